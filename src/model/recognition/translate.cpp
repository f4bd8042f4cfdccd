#include "model/recognition/translate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/excerpt.hpp"
#include "model/recognition/errors.hpp"
#include "model/recognition/extrema.hpp"
#include "model/recognition/powers.hpp"
#include "model/recognition/products.hpp"

namespace nadir::recognition {
namespace {

constexpr std::size_t most_choices = 100'000;

Formula fold(Operation operation, const std::vector<Formula>& operands) {
  std::vector<double> values;
  for (const Formula& operand : operands) {
    if (!operand.is_constant()) {
      if (operation == Operation::power) throw OutsideClass("its exponent is not a constant");
      throw OutsideClass(std::string(symbol(operation)) + " is not a sum, product, ratio, power, min, max or abs");
    }
    values.push_back(operand.base.affine.constant);
  }
  const double value = compute(operation, values);
  if (std::isnan(value)) throw NowhereDefined("its value is not a finite number");
  return Formula::constant(value);
}

Formula combine(Operation operation, std::vector<Formula> operands, Factors& factors) {
  Formula& first = operands.front();
  Formula& last = operands.back();
  switch (operation) {
    case Operation::product:
      return multiply(std::move(first), std::move(last), factors);
    case Operation::quotient:
      return multiply(std::move(first), raise(std::move(last), -1, factors), factors);
    case Operation::power:
      if (!last.is_constant()) break;
      return raise(std::move(first), last.base.affine.constant, factors);
    case Operation::abs:
      return absolute(std::move(first), factors);
    case Operation::min:
      return extremum(Extremum::Kind::smallest, std::move(operands));
    case Operation::max:
      return extremum(Extremum::Kind::largest, std::move(operands));
    default:
      break;
  }
  return fold(operation, operands);
}

class Translator {
 public:
  Translator(std::optional<int> row, Rewriting& rewriting) : row_(row), rewriting_(rewriting) {}

  Formula run(const Sum& whole) {
    const std::vector<const Node*> order = nodes_in_order(whole);
    count_uses(whole);
    for (const Node* node : order) {
      for (const Sum& operand : node->operands()) count_uses(operand);
    }
    for (const Node* node : order) nodes_[node].formula = formula_of(*node);
    return formula_of(whole);
  }

 private:
  /// The last user of a node takes its formula, so that a long chain is not copied at every link.
  struct Translated {
    Formula formula;
    int uses_left = 0;
  };

  void count_uses(const Sum& sum) {
    for (const NodeTerm& term : sum.nodes) ++nodes_[term.node.get()].uses_left;
  }

  Formula formula_of(const Node& node) {
    std::vector<Formula> operands;
    operands.reserve(node.operands().size());
    for (const Sum& operand : node.operands()) {
      operands.push_back(is_ready_factor(operand, node.operation) ? borrow(operand.affine) : formula_of(operand));
    }
    try {
      return combine(node.operation, std::move(operands), rewriting_.factors);
    } catch (const OutsideClass& error) {
      throw OutsideClass(locate(node) + ", and " + error.what() + rewriting_.remark(row_));
    } catch (const NowhereDefined& error) {
      throw NowhereDefined(locate(node) + ", which is nowhere defined: " + error.what());
    }
  }

  /// Copying the long factors of a typical model would take a good part of its whole solve.
  [[nodiscard]] bool is_ready_factor(const Sum& operand, Operation user) const {
    return (user == Operation::product || user == Operation::quotient || user == Operation::power) &&
           operand.nodes.empty() && operand.affine.terms.size() > 1 && rewriting_.defined.empty();
  }

  Formula borrow(const Affine& factor) {
    return {.base = {.terms = {term_of(rewriting_.factors.intern_borrowed(factor))}}};
  }

  Formula formula_of(const Sum& sum) {
    Formula formula{.base = {.affine = sum.affine}};
    const bool substituted = substitute(sum.affine, formula);
    for (const NodeTerm& term : sum.nodes) {
      Translated& node = nodes_.at(term.node.get());
      formula.add(--node.uses_left == 0 ? std::move(node.formula) : Formula(node.formula), term.weight);
    }
    if (formula.choices.size() > most_choices) throw OutsideClass(place() + " has too many min, max and abs terms");
    if (substituted || !sum.nodes.empty()) formula.base.normalize();
    return formula;
  }

  /// `formula` starts as a copy of `affine`.
  bool substitute(const Affine& affine, Formula& formula) const {
    if (rewriting_.defined.empty()) return false;
    for (std::size_t k = 0; k < affine.terms.size(); ++k) {
      if (rewriting_.region.has_column(affine.terms[k].variable)) continue;
      formula.base.affine.terms[k].coefficient = 0;
      formula.add(rewriting_.defined.at(affine.terms[k].variable), affine.terms[k].coefficient);
    }
    return true;
  }

  [[nodiscard]] std::string place() const { return row_ ? rewriting_.describe_row(*row_) : "the objective"; }

  [[nodiscard]] std::string locate(const Node& node) const {
    return place() + " contains " + excerpt(node, rewriting_.model.variable_names);
  }

  std::optional<int> row_;
  Rewriting& rewriting_;
  std::unordered_map<const Node*, Translated> nodes_;
};

}  // namespace

Formula translate(const Sum& sum, std::optional<int> row, Rewriting& rewriting) {
  return Translator(row, rewriting).run(sum);
}

}  // namespace nadir::recognition
