// What the methods for models with rows have in common.

#pragma once

#include <optional>

#include "local/descent/descent.hpp"

namespace nadir::local {

/// The units in which a penalty measures: the steepest slope of each function at the start, but at least 1.
struct Scaling {
  Scaling(const Evaluator& evaluator, const Point& start);

  /// One that changes nothing.
  explicit Scaling(int row_count) : rows(row_count, 1) {}

  /// Whether a minimization has gone far from the rows, since its penalty was too weak against the objective.
  [[nodiscard]] bool has_strayed(const Problem& problem, const Point& from, const Point& to) const;

  double objective = 1;
  Vector rows;
};

/// Whether the Hessian is small and cheap.
bool suits_newton(const Problem& problem);

/// By Newton's method where that suits, and otherwise by a quasi-Newton method in linear memory.
Descent minimize_penalized(Surface& surface, Sample start, double residual);

/// Minimizes the squared violations of the rows, after narrowing each inequality by `margin` in its unit.
Point approach_rows(Evaluator& evaluator, Point start, double margin);

/// The given multipliers, or else the best fit, if with them a differentiated point is well within the tolerances.
std::optional<Vector> converged_multipliers(const Evaluator& evaluator, const Point& point, View multipliers);

/// A differentiated point near this one, for where slopes vanish and show no way to the constraints.
std::optional<Point> shaken(Evaluator& evaluator, View x, int number);

/// Runs a method, and again from where it met an obstacle. A Scaling from a poor start can be far off at the end.
Outcome with_rescaling(Evaluator& evaluator, Point start, const std::function<Outcome(Point)>& run);

/// Runs a method, and again from beside its end for as long as that is a saddle and the objective falls.
Outcome past_saddles(Evaluator& evaluator, Point start, Solver solver);

}  // namespace nadir::local
