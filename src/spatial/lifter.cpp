// From the expression graph to monomials.

#include "spatial/lifter.hpp"

#include <numbers>

#include "model/affine_product.hpp"

namespace nadir::spatial {
namespace {

bool is_natural(double exponent) { return exponent > 0 && exponent == std::floor(exponent); }

/// Whether the product of two weights underflows or overflows, which that of their terms need not do.
bool lose_their_product(double a, double b) { return a != 0 && b != 0 && !std::isnormal(a * b); }

/// 1, unless all its numbers are so small that its column would be lost in an LP's tolerances. Then a power of two, by
/// which they can be divided exactly.
double unit_of(const Affine& value) {
  double largest = std::abs(value.constant);
  for (const auto& [column, weight] : value.terms) largest = std::max(largest, std::abs(weight));
  return std::isnormal(largest) && largest < 0x1p-20 ? std::ldexp(1.0, std::ilogb(largest)) : 1;
}

}  // namespace

Affine Lifter::lift(const Sum& sum) {
  // A node that is translated whole needs the pointer that owns it.
  std::unordered_map<const Node*, const NodePtr*> owners;
  const std::vector<const Node*> order = nodes_in_order(sum);
  const auto note_owners = [&owners](const Sum& user) {
    for (const NodeTerm& term : user.nodes) owners.emplace(term.node.get(), &term.node);
  };
  note_owners(sum);
  for (const Node* node : order) std::ranges::for_each(node->operands(), note_owners);

  for (const Node* node : order) {
    if (!nodes_.contains(node)) nodes_.emplace(node, translate(*owners.at(node)));
  }
  return affine_of(sum);
}

Affine Lifter::lift_whole(const Sum& sum) { return {{{add_link(make_formula_link(Tape(sum)), Integrality::real), 1}}}; }

Affine Lifter::affine_of(const Sum& sum) {
  Affine value = sum.affine;
  for (const auto& [weight, node] : sum.nodes) {
    const Monomial& term = nodes_.at(node.get());
    value.add(lose_their_product(weight, term.weight) ? affine_of(with_unit_weight(term)) : affine_of(term), weight);
  }
  value.normalize();
  return value;
}

Lifter::Monomial Lifter::monomial_of(const Sum& sum) {
  if (sum.nodes.size() == 1 && sum.affine == Affine{} && sum.nodes[0].weight != 0) {
    return times({sum.nodes[0].weight}, nodes_.at(sum.nodes[0].node.get()));
  }
  Affine value = affine_of(sum);
  if (value.terms.empty() && value.constant != 0) return {value.constant};
  if (value.terms.size() == 1 && value.constant == 0)
    return {value.terms[0].coefficient, {{value.terms[0].variable, 1}}};
  const double unit = unit_of(value);
  value.scale(1 / unit);
  return {unit, {{column_of(value), 1}}};
}

bool Lifter::has_positive_columns(const Monomial& monomial) const {
  return std::ranges::all_of(monomial.exponents, [this](auto factor) { return is_positive(factor.first); });
}

/// The same value as a column of its own. A constant stays as it is.
Lifter::Monomial Lifter::with_unit_weight(const Monomial& monomial) {
  return monomial.exponents.empty() ? monomial : Monomial{1, {{column_of(monomial), 1}}};
}

/// Exponents add up only where that hides no pole and no edge of a domain.
Lifter::Monomial Lifter::times(Monomial left, Monomial right) {
  if (lose_their_product(left.weight, right.weight)) {
    left = with_unit_weight(left);
    right = with_unit_weight(right);
  }
  left.weight *= right.weight;
  for (const auto& [column, exponent] : right.exponents) {
    const double sum = left.exponents[column] += exponent;
    if (sum == 0) left.exponents.erase(column);
  }
  return left;
}

/// Only a positive column gets an exponent that is not a natural number, which is what lets `times` add them.
Lifter::Monomial Lifter::raised(const Monomial& base, double exponent) {
  const double weight = std::pow(base.weight, exponent);

  // A high power of a ratio or of a scaled variable is tame where its parts are not.
  const bool is_high = std::abs(exponent) > 2;
  const bool keeps_weight = !std::isnormal(weight) || (is_high && std::abs(std::log10(std::abs(weight))) > 4);
  const bool stays_whole = !base.exponents.empty() && (keeps_weight || (is_high && base.exponents.size() > 1));
  if (stays_whole || !std::isnormal(weight) || !(is_natural(exponent) || has_positive_columns(base))) {
    const int operand = column_of(Monomial{keeps_weight ? base.weight : 1, base.exponents});
    if (exponent == 0) return {};
    return {keeps_weight ? 1 : weight, {{curve_of(Curve::power(exponent), operand), 1}}};
  }
  Monomial result{weight};
  for (const auto& [column, own] : base.exponents) {
    if (exponent != 0) result.exponents[column] = own * exponent;
  }
  return result;
}

Lifter::Monomial Lifter::divided(const Monomial& above, const Monomial& below) {
  if (has_positive_columns(below) || above.exponents.empty()) return times(above, raised(below, -1));
  const bool keeps_weights = !std::isnormal(above.weight / below.weight);
  const int numerator = column_of(Monomial{keeps_weights ? above.weight : 1, above.exponents});
  const int denominator = column_of(Monomial{keeps_weights ? below.weight : 1, below.exponents});
  return {keeps_weights ? 1 : above.weight / below.weight, {{quotient_of(numerator, denominator), 1}}};
}

/// max(a, b) = (a + b + |a - b|) / 2, one pair at a time.
Lifter::Monomial Lifter::extremum(const Node& node) {
  const double sign = node.operation == Operation::max ? 1 : -1;
  int best = column_of(affine_of(node.operands().front()));
  for (const Sum& operand : std::span(node.operands()).subspan(1)) {
    const int other = column_of(affine_of(operand));
    if (other == best) continue;
    const std::array ranges{formulation_.box[best], formulation_.box[other]};
    const auto [first, second] = std::minmax(best, other);
    const int distance = curve_of(Curve::of(Operation::abs), column_of(Affine{{{first, 1}, {second, -1}}}));
    Affine value{{{first, 0.5}, {second, 0.5}, {distance, sign / 2}}};
    best = column_of(value);
    formulation_.box[best].intersect(enclose(node.operation, ranges).range);
  }
  return {1, {{best, 1}}};
}

/// A division by a whole number stays with the step, since multiplying by its reciprocal could miss an edge.
Lifter::Monomial Lifter::step(const Node& node) {
  Curve curve = Curve::of(node.operation);
  const Sum* operand = &node.operands().front();
  if (operand->nodes.size() == 1 && operand->nodes[0].weight == 1 && operand->affine == Affine{}) {
    const Node& inner = *operand->nodes[0].node.get();
    const Sum& below = inner.operands().back();
    if (inner.operation == Operation::quotient && below.is_constant() && is_natural(below.affine.constant)) {
      curve.divisor = below.affine.constant;
      operand = &inner.operands().front();
    }
  }
  return {1, {{curve_of(curve, column_of(affine_of(*operand))), 1}}};
}

Lifter::Monomial Lifter::general_power(const NodePtr& pointer) {
  const std::vector<Sum>& operands = pointer.get()->operands();
  const int base = column_of(affine_of(operands[0]));
  if (!is_positive(base)) {
    Sum alone;
    alone.nodes.push_back({1, pointer});
    return {1, {{column_of(lift_whole(alone)), 1}}};
  }
  const Monomial rate = operands[0].is_constant() ? Monomial{std::log(operands[0].affine.constant)}
                                                  : Monomial{1, {{curve_of(Curve::of(Operation::log), base), 1}}};
  return {1, {{curve_of(Curve::of(Operation::exp), column_of(times(rate, monomial_of(operands[1])))), 1}}};
}

Lifter::Monomial Lifter::translate(const NodePtr& pointer) {
  const Node& node = *pointer.get();
  const Sum& first = node.operands().front();
  const Sum& last = node.operands().back();
  switch (node.operation) {
    case Operation::product: {
      const Monomial left = monomial_of(first);
      return times(left, monomial_of(last));
    }
    case Operation::quotient: {
      const Monomial above = monomial_of(first);
      return divided(above, monomial_of(last));
    }
    case Operation::power:
      if (const auto exponent = constant_exponent(node)) return raised(monomial_of(first), *exponent);
      return general_power(pointer);
    case Operation::min:
    case Operation::max:
      return extremum(node);
    case Operation::floor:
    case Operation::ceil:
      return step(node);
    case Operation::log10:
      return {std::numbers::log10e, {{curve_of(Curve::of(Operation::log), column_of(affine_of(first))), 1}}};
    default:
      return {1, {{curve_of(Curve::of(node.operation), column_of(affine_of(first))), 1}}};
  }
}

}  // namespace nadir::spatial
