#include "outcome/objective.hpp"

#include <algorithm>
#include <cmath>

#include <nadir/variable.hpp>

namespace nadir::outcome {
namespace {

double raised(double base, double power) {
  if (power == 1) return base;
  if (power == 0) return 1;
  return power == -1 ? 1 / base : std::pow(base, power);
}

}  // namespace

std::vector<Restriction> restrictions_of(const OutcomeForm& form) {
  std::vector<Restriction> restrictions(form.factors.size());
  for_each_term(form, [&](const Term& term) {
    for (const auto [factor, power] : term.powers) {
      if (power != std::floor(power)) restrictions[factor].nonnegative = true;
      if (power < 0) restrictions[factor].nonzero = true;
    }
  });
  return restrictions;
}

double value_of(const TermSum& sum, std::span<const double> factors) {
  double total = sum.constant;
  for (const Term& term : sum.terms) {
    double product = term.weight;
    for (const auto [factor, power] : term.powers) product *= raised(factors[factor], power);
    total += product;
  }
  return total;
}

double objective_at(const OutcomeForm& form, std::span<const double> factors) {
  double total = value_of(form.sum, factors);
  for (const Extremum& extremum : form.extrema) {
    const double sign = extremum.kind == Extremum::Kind::largest ? 1 : -1;
    double largest = -infinity;
    for (const TermSum& piece : extremum.pieces) {
      const double value = value_of(piece, factors);
      if (!std::isfinite(value)) return infinity;
      largest = std::max(largest, sign * value);
    }
    total += sign * largest;
  }
  return std::isfinite(total) ? total : infinity;
}

const TermSum& active_piece(const Extremum& extremum, std::span<const double> factors) {
  const double sign = extremum.kind == Extremum::Kind::largest ? 1 : -1;
  return *std::ranges::max_element(extremum.pieces, {},
                                   [&](const TermSum& piece) { return sign * value_of(piece, factors); });
}

void add_gradient(const TermSum& sum, std::span<const double> factors, std::span<double> gradient) {
  for (const Term& term : sum.terms) {
    if (term.weight == 0) continue;
    for (const FactorPower& varied : term.powers) {
      double slope = term.weight * varied.power;
      for (const FactorPower& each : term.powers)
        slope *= raised(factors[each.factor], each.power - (&each == &varied ? 1 : 0));
      gradient[varied.factor] += slope;
    }
  }
}

void add_gradient(const OutcomeForm& form, std::span<const double> factors, std::span<double> gradient) {
  add_gradient(form.sum, factors, gradient);
  for (const Extremum& extremum : form.extrema) add_gradient(active_piece(extremum, factors), factors, gradient);
}

}  // namespace nadir::outcome
