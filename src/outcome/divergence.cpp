#include "outcome/divergence.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <nadir/variable.hpp>

#include "outcome/objective.hpp"
#include "outcome/rounding.hpp"

namespace nadir::outcome {
namespace {

// A sum this small for its terms is zero. One below `doubtful` might be, and so proves nothing.
constexpr double vanishing = 1e-14;
constexpr double doubtful = 1e-8;

/// (coefficient + o(1)) * s^degree as s grows. For a factor or a term it is the value, and for a sum an upper bound.
struct Growth {
  double coefficient = 0;
  double degree = -infinity;
};

using FactorGrowths = std::vector<std::optional<Growth>>;

/// The first of two sums that is not zero gives the growth.
std::optional<Growth> leading(const Summed& first, double first_degree, const Summed& second) {
  if (!first.is_within(doubtful)) return Growth{first.value, first_degree};
  if (!first.is_within(vanishing)) return std::nullopt;
  if (!second.is_within(doubtful)) return Growth{second.value, first_degree - 1};
  return second.is_within(vanishing) ? std::optional(Growth{}) : std::nullopt;
}

bool has_same_degree(Growth a, Growth b) { return a.degree == b.degree || std::abs(a.degree - b.degree) < doubtful; }

Growth operator+(Growth a, Growth b) {
  if (!has_same_degree(a, b)) return a.degree > b.degree ? a : b;
  constexpr double margin = 1e-6;
  const double doubt = margin * (std::abs(a.coefficient) + std::abs(b.coefficient));
  return {a.coefficient + b.coefficient + doubt, std::min(a.degree, b.degree)};
}

bool ends_below(Growth a, Growth b) {
  if (has_same_degree(a, b)) return a.coefficient < b.coefficient;
  return a.degree > b.degree ? a.coefficient < 0 : b.coefficient > 0;
}

/// Nothing if the sum is undefined along the path, or may be.
std::optional<Growth> growth_of(const TermSum& sum, const FactorGrowths& factors) {
  Growth total = sum.constant == 0 ? Growth{} : Growth{sum.constant, 0};
  for (const Term& term : sum.terms) {
    Growth product{term.weight, 0};
    for (const auto [factor, power] : term.powers) {
      const std::optional<Growth>& base = factors[factor];
      if (!base) return std::nullopt;
      product.coefficient *= std::pow(base->coefficient, power);
      product.degree += power * base->degree;
    }
    if (!std::isfinite(product.coefficient)) return std::nullopt;
    if (product.coefficient != 0) total = total + product;
  }
  return total;
}

bool falls(const OutcomeForm& form, const FactorGrowths& factors) {
  std::optional<Growth> total = growth_of(form.sum, factors);
  if (!total) return false;
  for (const Extremum& extremum : form.extrema) {
    std::vector<Growth> pieces;
    for (const TermSum& piece : extremum.pieces) {
      const std::optional<Growth> growth = growth_of(piece, factors);
      if (!growth) return false;
      pieces.push_back(*growth);
    }
    const auto [least, most] = std::ranges::minmax(pieces, ends_below);
    total = *total + (extremum.kind == Extremum::Kind::largest ? most : least);
  }
  return total->coefficient < 0 && total->degree > doubtful;
}

/// Moves a point into its bounds, or a direction into those that it can follow for ever, and drops rounding residue.
std::vector<double> cleaned(const Polyhedron& region, std::span<const double> x, bool is_ray = false) {
  double largest = 0;
  for (const double value : x) largest = std::max(largest, std::abs(value));
  std::vector<double> result(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    const auto end = [&](double bound) { return is_ray && std::isfinite(bound) ? 0 : bound; };
    const double value = is_ray && std::abs(x[j]) < vanishing * largest ? 0 : x[j];
    result[j] = std::clamp(value, end(region.lower[j]), end(region.upper[j]));
  }
  return result;
}

}  // namespace

bool falls_along_ray(const OutcomeForm& form, std::span<const double> x, std::span<const double> direction) {
  const std::vector<double> start = cleaned(form.region, x);
  const std::vector<double> ray = cleaned(form.region, direction, true);
  FactorGrowths factors;
  for (const AffineFactor& factor : form.factors)
    factors.push_back(leading(change_along(factor, ray), 1, value_at(factor, start)));
  return falls(form, factors) && holds_closely(form.region, start) && holds_closely(form.region, ray, true);
}

bool falls_toward_pole(const OutcomeForm& form, std::span<const double> start, std::span<const double> pole) {
  const std::vector<double> from = cleaned(form.region, start);
  const std::vector<double> to = cleaned(form.region, pole);
  FactorGrowths factors;
  for (const AffineFactor& factor : form.factors)
    factors.push_back(leading(value_at(factor, to), 0, value_at(factor, from)));
  return falls(form, factors) && holds_closely(form.region, from) && holds_closely(form.region, to);
}

}  // namespace nadir::outcome
