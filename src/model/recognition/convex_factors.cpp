#include "model/recognition/convex_factors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/affine_product.hpp"
#include "model/alike.hpp"
#include "model/convexity/analysis.hpp"
#include "model/convexity/quadratic.hpp"
#include "model/excerpt.hpp"

namespace nadir::recognition {
namespace {

using convexity::Shape;

/// Nothing deeper is lifted. This bounds the recursion, and the work on a graph that shares nodes heavily.
constexpr int deepest = 12;

bool is_multiplicative(const Node& node) {
  return node.operation == Operation::product || node.operation == Operation::quotient || constant_exponent(node);
}

bool is_extremum(const Node& node) { return node.operation == Operation::min || node.operation == Operation::max; }
bool is_single_node(const Sum& sum) { return sum.nodes.size() == 1 && sum.affine == Affine{}; }

/// Whether it is a product of powers of affine functions, or a min, max or abs of such.
bool has_only_affine_factors(const Node& node, int depth = 0) {
  const bool is_choice = depth == 0 && (is_extremum(node) || node.operation == Operation::abs);
  if (depth > 4 * deepest || !(is_choice || is_multiplicative(node))) return false;
  const Node* visited = nullptr;
  return std::ranges::all_of(node.operands(), [&](const Sum& operand) {
    if (operand.nodes.empty()) return true;
    if (!is_single_node(operand)) return false;
    const Node* inner = operand.nodes[0].node.get();
    return std::exchange(visited, inner) == inner || has_only_affine_factors(*inner, depth + 1);
  });
}

int sign(double value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }
int presumed_sign(const Shape& shape) { return shape.range.upper <= 0 ? -1 : 1; }

/// A `direction` is 1 for a part that the objective wants small, and -1 for one that it wants large.
class Lifter {
 public:
  Lifter(const Sum& whole, LiftedModel& lifted) : lifted_(lifted), analysis_(whole, lifted.box) {}

  Sum rewrite(const Sum& sum, int direction, int depth = 0) {
    if (sum.nodes.empty() || direction == 0 || depth > deepest) return sum;
    const Shape shape = analysis_.shape(sum);
    const bool stands_alone = depth == 0 || is_single_node(sum);
    if (stands_alone && sum.nodes.size() == 1 && has_only_affine_factors(*sum.nodes[0].node.get())) return sum;
    if (depth > 0 && shape.curves(direction)) return lift(sum, shape, direction);

    Sum rest{.model = sum.model, .affine = sum.affine};
    Sum gathered;
    const std::vector<bool> is_gathered = suitable_terms(sum, shape, direction);
    for (std::size_t k = 0; k < sum.nodes.size(); ++k) {
      const NodeTerm& term = sum.nodes[k];
      if (is_gathered[k]) {
        gathered.nodes.push_back(term);
      } else {
        rest.nodes.push_back({term.weight, rewrite(term.node, direction * sign(term.weight), depth)});
      }
    }
    if (rest.nodes.empty()) return lift(sum, shape, direction);
    if (depth > 0 && !is_single_node(sum)) note_misfit(excerpt(sum, names()), shape, direction);
    if (!gathered.nodes.empty()) rest.add(lift(gathered, analysis_.shape(gathered), direction), 1);
    rest.normalize();
    return rest;
  }

 private:
  [[nodiscard]] const Names& names() const { return lifted_.rest.variable_names; }

  /// The terms that together make a convex or concave part. One that the form holds as it stands is not worth a row.
  [[nodiscard]] std::vector<bool> suitable_terms(const Sum& sum, const Shape& whole, int direction) const {
    const bool all_products = whole.curves(direction) || quadratic_part_curves(sum, direction);
    std::vector<bool> suits(sum.nodes.size());
    std::vector<std::size_t> squares;
    std::size_t other_products = 0;
    for (std::size_t k = 0; k < suits.size(); ++k) {
      const Node& node = *sum.nodes[k].node.get();
      const int wanted = direction * sign(sum.nodes[k].weight);
      if (const auto product = as_affine_product(node)) {
        suits[k] = all_products;
        if (product->is_square() && wanted > 0) {
          squares.push_back(k);
        } else {
          ++other_products;
        }
      } else {
        const bool is_kinked = is_extremum(node) || node.operation == Operation::abs;
        suits[k] = analysis_.shape(node).curves(wanted) && !(is_kinked && has_only_affine_factors(node));
      }
    }
    // Of an indefinite quadratic, the squares are worth taking only if they are most of its factors.
    if (squares.size() > 2 * other_products) {
      for (const std::size_t k : squares) suits[k] = true;
    }
    if (std::count(suits.begin(), suits.end(), true) == 1) {
      const auto only = std::find(suits.begin(), suits.end(), true);
      *only = !has_only_affine_factors(*sum.nodes[only - suits.begin()].node.get());
    }
    return suits;
  }

  static bool quadratic_part_curves(const Sum& sum, int direction) {
    const auto is_product = [](const NodeTerm& term) { return as_affine_product(*term.node.get()).has_value(); };
    if (std::ranges::all_of(sum.nodes, is_product)) return false;  // The whole sum has been tried.
    const convexity::Quadratic quadratic(sum);
    return direction > 0 ? quadratic.is_convex() : quadratic.is_concave();
  }

  NodePtr rewrite(const NodePtr& pointer, int direction, int depth) {
    const Node& node = *pointer.get();
    if (direction == 0 || has_only_affine_factors(node)) return pointer;
    const auto key = std::pair(&node, direction);
    if (const auto known = rewritten_.find(key); known != rewritten_.end()) return known->second;

    if (!is_multiplicative(node) && !is_extremum(node) && node.operation != Operation::abs) {
      note_misfit(excerpt(node, names()), analysis_.shape(node), direction);
      return pointer;
    }
    std::vector<Sum> operands;
    operands.reserve(node.operands().size());
    for (const Sum& operand : node.operands()) {
      operands.push_back(rewrite(operand, direction * trend(node, operands.size()), depth + 1));
    }
    return rewritten_.try_emplace(key, node.operation, std::move(operands)).first->second;
  }

  /// 1 if the node grows with its operand k, -1 if it falls, and 0 if that depends.
  [[nodiscard]] int trend(const Node& node, std::size_t k) const {
    if (is_extremum(node)) return 1;
    const Shape first = analysis_.shape(node.operands().front());
    if (node.operation == Operation::abs) return first.range.changes_sign() ? 0 : presumed_sign(first);
    if (const auto exponent = constant_exponent(node)) {
      return sign(*exponent) * (std::fmod(*exponent, 2) == 0 ? presumed_sign(first) : 1);
    }
    if (k == 0) return presumed_sign(analysis_.shape(node.operands().back()));
    return node.operation == Operation::quotient ? -presumed_sign(first) : presumed_sign(first);
  }

  Sum lift(const Sum& part, const Shape& shape, int direction) {
    const auto is_same = [&](const Lift& known) { return known.direction == direction && are_alike(known.part, part); };
    auto known = std::ranges::find_if(lifts_, is_same);
    if (known == lifts_.end()) {
      known = lifts_.insert(known, {part, direction, lifted_.add_lift(part, shape.range, direction)});
    }
    return as_sum(known->variable);
  }

  /// The innermost part comes first, and is the one at fault.
  void note_misfit(const std::string& text, const Shape& shape, int direction) {
    const auto word = [](int side) { return side > 0 ? "convex" : "concave"; };
    const std::string found = shape.curves(-direction) ? fmt::format("is {}", word(-direction))
                                                       : "is not proved convex or concave over the bounds";
    lifted_.remarks.try_emplace(
        std::nullopt, fmt::format("the factor '{}' {}, but must be {} where it stands", text, found, word(direction)));
  }

  struct Lift {
    Sum part;
    int direction;
    int variable;
  };

  LiftedModel& lifted_;
  convexity::Analysis analysis_;
  std::vector<Lift> lifts_;
  std::map<std::pair<const Node*, int>, NodePtr> rewritten_;
};

}  // namespace

bool has_only_affine_factors(const Sum& sum) {
  return std::ranges::all_of(sum.nodes, [](const NodeTerm& term) { return has_only_affine_factors(*term.node.get()); });
}

void lift_convex_factors(const Objective& objective, LiftedModel& lifted) {
  if (objective.sum.nodes.empty()) return;
  const int direction = objective.sense == Sense::minimize ? 1 : -1;
  lifted.rest.objectives.front().sum = Lifter(objective.sum, lifted).rewrite(objective.sum, direction);
}

}  // namespace nadir::recognition
