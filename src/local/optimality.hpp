// The first-order and second-order conditions at a point whose derivatives have been filled.

#pragma once

#include "local/evaluator.hpp"

namespace nadir::local {

/// The gradient of the objective, minus the sum of multiplier * the gradient of a row.
Vector reduced_costs(const Problem& problem, const Point& point, View multipliers);

/// What a rate of change gains by the time that the value has moved as far as it may.
inline double gain_from(double rate, double value, Interval range) {
  const double room = rate > 0 ? value - range.lower : range.upper - value;
  return std::abs(rate) * std::clamp(room, 0.0, size_of(value));
}

/// What could still be gained, to first order, by moving one variable or by giving up one row's slack. A variable may
/// move by `size_of` its value, but not beyond its bounds.
struct Stationarity {
  double gain = 0;
  double free_gain = 0;  ///< The same without the rows.
  double objective = 0;

  /// What results report, and what `locally_optimal` promises to be within the tolerance.
  [[nodiscard]] double residual() const { return gain / std::max({1.0, free_gain, std::abs(objective)}); }

  /// What a method aims for while it still makes progress: a constant in the objective does not ease it.
  [[nodiscard]] double strict_residual() const { return gain / std::max(1.0, free_gain); }
};

Stationarity stationarity(const Problem& problem, std::span<const Interval> bounds, const Point& point,
                          View multipliers);

inline Stationarity stationarity(const Evaluator& evaluator, const Point& point, View multipliers) {
  return stationarity(evaluator.problem(), evaluator.bounds(), point, multipliers);
}

/// The multipliers that come closest to the conditions, by least squares with the right signs.
Vector fit_multipliers(const Evaluator& evaluator, const Point& point);

struct SecondOrder {
  enum class Verdict { minimum, saddle, undecided };

  Verdict verdict = Verdict::undecided;
  Vector descent{};  ///< At a saddle: a direction along the active constraints in which the Lagrangian curves down.
};

/// For a stationary point. It works on dense matrices.
SecondOrder second_order(Evaluator& evaluator, const Point& point, View multipliers);

/// Whether a method can afford to look for a saddle at its end. A Hessian from differences costs n^2 evaluations.
inline bool affords_second_order(const Problem& problem) {
  return problem.variables() <= (problem.values_per_gradient > 1 ? 10 : 100);
}

}  // namespace nadir::local
