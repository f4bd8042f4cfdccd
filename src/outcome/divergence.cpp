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
constexpr double on_row = 1e-12;

/// (coefficient + o(1)) * s^degree as s grows. For a factor or a term it is the value, and for a sum an upper bound.
struct Growth {
  double coefficient = 0;
  double degree = -infinity;
};

using FactorGrowths = std::vector<std::optional<Growth>>;

/// A factor's value at a point, or its change along a ray.
struct Reading {
  Summed sum;
  double size = 0;  ///< As Problem::factor_size.

  [[nodiscard]] bool is_zero() const { return sum.is_within(vanishing); }
  [[nodiscard]] bool is_nonzero() const { return std::abs(sum.value) > doubtful * std::max(size, sum.size); }
};

Reading read_at(const Problem& problem, int factor, std::span<const double> x) {
  return {value_at(problem.form.factors[factor], x), problem.factor_size(factor, x)};
}

Reading read_along(const Problem& problem, int factor, std::span<const double> ray) {
  return {change_along(problem.form.factors[factor], ray), problem.factor_size(factor, ray)};
}

/// The first of two readings that is not zero gives the growth.
std::optional<Growth> leading(const Reading& first, double first_degree, const Reading& second) {
  if (first.is_nonzero()) return Growth{first.sum.value, first_degree};
  if (!first.is_zero()) return std::nullopt;
  if (second.is_nonzero()) return Growth{second.sum.value, first_degree - 1};
  return second.is_zero() ? std::optional(Growth{}) : std::nullopt;
}

bool has_same_degree(Growth a, Growth b) { return a.degree == b.degree || std::abs(a.degree - b.degree) < vanishing; }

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
  return total->coefficient < 0 && total->degree > vanishing;
}

/// Moves a point into its bounds, or a direction into those that it can follow for ever, and drops rounding residue.
std::vector<double> cleaned(const Problem& problem, std::span<const double> x, bool is_ray = false) {
  const Polyhedron& region = problem.form.region;
  const std::vector<double>& scale = problem.system.column_scale;
  double largest = 0;
  for (std::size_t j = 0; j < x.size(); ++j) largest = std::max(largest, std::abs(x[j]) / scale[j]);
  std::vector<double> result(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    const auto end = [&](double bound) { return is_ray && std::isfinite(bound) ? 0 : bound; };
    const double value = std::abs(x[j]) < vanishing * largest * scale[j] ? 0 : x[j];
    result[j] = std::clamp(value, end(region.lower[j]), end(region.upper[j]));
  }
  return result;
}

bool is_whole(const Problem& problem, std::span<const double> x) {
  return std::ranges::all_of(problem.form.integers, [&](int column) { return x[column] == std::round(x[column]); });
}

}  // namespace

// With rational data, a ray from a whole point passes through whole points for ever. A curved row may end it, though.
bool falls_along_ray(const Problem& problem, std::span<const double> x, std::span<const double> direction) {
  const std::vector<double> start = cleaned(problem, x);
  if (problem.is_curved() || !is_whole(problem, start)) return false;
  const std::vector<double> ray = cleaned(problem, direction, true);
  FactorGrowths factors;
  factors.reserve(problem.factors());
  for (int f = 0; f < problem.factors(); ++f)
    factors.push_back(leading(read_along(problem, f, ray), 1, read_at(problem, f, start)));
  const Polyhedron& region = problem.form.region;
  return falls(problem.form, factors) && holds_closely(region, start, on_row) &&
         holds_closely(region, ray, vanishing, true);
}

bool falls_toward_pole(const Problem& problem, std::span<const double> start, std::span<const double> pole,
                       std::span<const std::vector<double>> others) {
  const std::vector<double> from = cleaned(problem, start);
  const std::vector<double> to = cleaned(problem, pole);
  const auto stays = [&](int column) { return from[column] == to[column]; };
  if (problem.is_curved() || !is_whole(problem, from) || !std::ranges::all_of(problem.form.integers, stays))
    return false;
  FactorGrowths factors;
  factors.reserve(problem.factors());
  for (int f = 0; f < problem.factors(); ++f)
    factors.push_back(leading(read_at(problem, f, to), 0, read_at(problem, f, from)));
  const Polyhedron& region = problem.form.region;
  if (!falls(problem.form, factors) || !holds_closely(region, from, on_row) || !holds_closely(region, to, on_row))
    return false;

  // A denominator that takes both signs surely has a zero. One that only touches zero must do so exactly.
  for (int f = 0; f < problem.factors(); ++f) {
    if (!problem.restrictions[f].nonzero || !factors[f] || factors[f]->degree >= 0) continue;
    const auto is_across = [&](const std::vector<double>& other) {
      const std::vector<double> x = cleaned(problem, other);
      const Reading reading = read_at(problem, f, x);
      return reading.is_nonzero() && reading.sum.value * factors[f]->coefficient < 0 &&
             holds_closely(region, x, on_row);
    };
    if (std::ranges::any_of(others, is_across)) continue;
    if (read_at(problem, f, to).sum.value != 0 || !holds_closely(region, to, 0)) return false;
  }
  return true;
}

}  // namespace nadir::outcome
