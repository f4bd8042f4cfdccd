#include "model/recognition/formula.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/recognition/errors.hpp"

namespace nadir::recognition {
namespace {

using Kind = Extremum::Kind;

double extreme(Kind kind, double a, double b) { return kind == Kind::largest ? std::max(a, b) : std::min(a, b); }
double neutral(Kind kind) { return kind == Kind::largest ? -infinity : infinity; }

bool precedes(const Term& a, const Term& b) {
  const auto key = [](const FactorPower& power) { return std::pair(power.factor, power.power); };
  return std::ranges::lexicographical_compare(a.powers, b.powers, {}, key, key);
}

double value_at(const Signomial& signomial, const Factors& factors, std::span<const double> point) {
  double total = signomial.affine.value(point);
  for (const Term& term : signomial.terms) {
    double product = term.weight;
    for (const auto& [factor, power] : term.powers) {
      const double base = factors[factor].value(point);
      product *= std::pow(is_integer(power) ? base : std::max(base, 0.0), power);
    }
    total += product;
  }
  return total;
}

void append_variables(const Affine& affine, std::vector<int>& variables) {
  for (const LinearTerm& term : affine.terms) variables.push_back(term.variable);
}

void append_variables(const std::vector<Term>& terms, const Factors& factors, std::vector<int>& variables) {
  for (const Term& term : terms) {
    for (const FactorPower& power : term.powers) append_variables(factors[power.factor], variables);
  }
}

std::vector<int> distinct(std::vector<int> variables) {
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

}  // namespace

double checked_weight(double weight) {
  if (std::abs(weight) < std::numeric_limits<double>::min()) {
    throw OutsideClass("a coefficient underflows when it is multiplied out");
  }
  return weight;
}

void Signomial::add(Signomial other, double weight) {
  other.scale(weight);
  affine.add(other.affine, 1);
  std::ranges::move(other.terms, std::back_inserter(terms));
}

void Signomial::scale(double weight) {
  if (weight == 0) *this = {};
  affine.scale(weight);
  for (Term& term : terms) term.weight = checked_weight(term.weight * weight);
}

void Signomial::normalize() {
  affine.normalize();
  std::ranges::stable_sort(terms, precedes);
  std::vector<Term> merged;
  for (Term& term : terms) {
    if (merged.empty() || precedes(merged.back(), term)) {
      merged.push_back(std::move(term));
    } else {
      merged.back().weight += term.weight;
    }
  }
  std::erase_if(merged, [](const Term& term) { return term.weight == 0; });
  terms = std::move(merged);
}

Kind opposite(Kind kind) { return kind == Kind::largest ? Kind::smallest : Kind::largest; }

void Choice::scale(double weight) {
  if (weight == 1) return;
  if (weight < 0) kind = opposite(kind);
  for (Signomial& piece : pieces) piece.scale(weight);
}

void Formula::add(Formula other, double weight) {
  other.scale(weight);
  base.add(std::move(other.base), 1);
  std::ranges::move(other.choices, std::back_inserter(choices));
}

void Formula::scale(double weight) {
  if (weight == 0) choices.clear();
  base.scale(weight);
  for (Choice& choice : choices) choice.scale(weight);
}

Interval range(const Signomial& signomial, const Factors& factors) {
  Interval total = factors.region().range(signomial.affine);
  for (const Term& term : signomial.terms) {
    Interval product{term.weight, term.weight};
    for (const auto& [factor, power] : term.powers) product = product * raised(factors.range(factor), power);
    total = total + product;
  }
  return total;
}

Interval range(const Formula& formula, const Factors& factors) {
  Interval total = range(formula.base, factors);
  for (const auto& [kind, pieces] : formula.choices) {
    Interval chosen{neutral(kind), neutral(kind)};
    for (const Signomial& piece : pieces) {
      const Interval values = range(piece, factors);
      chosen = {extreme(kind, chosen.lower, values.lower), extreme(kind, chosen.upper, values.upper)};
    }
    total = total + chosen;
  }
  return total;
}

double value_at(const Formula& formula, const Factors& factors, std::span<const double> point) {
  double total = value_at(formula.base, factors, point);
  for (const auto& [kind, pieces] : formula.choices) {
    double chosen = neutral(kind);
    for (const Signomial& piece : pieces) chosen = extreme(kind, chosen, value_at(piece, factors, point));
    total += chosen;
  }
  return total;
}

std::vector<int> nonlinear_variables(const Formula& formula, const Factors& factors) {
  std::vector<int> variables;
  append_variables(formula.base.terms, factors, variables);
  for (const Choice& choice : formula.choices) {
    for (const Signomial& piece : choice.pieces) {
      append_variables(piece.affine, variables);
      append_variables(piece.terms, factors, variables);
    }
  }
  return distinct(std::move(variables));
}

std::vector<int> all_variables(const Formula& formula, const Factors& factors) {
  std::vector<int> variables = nonlinear_variables(formula, factors);
  append_variables(formula.base.affine, variables);
  return distinct(std::move(variables));
}

}  // namespace nadir::recognition
