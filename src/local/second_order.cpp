// The curvature of the Lagrangian along the active constraints, in variables that are scaled by their sizes.

#include "local/optimality.hpp"

namespace nadir::local {
namespace {

using algebra::Dense;

/// The normals of the active constraints. A weak one has no multiplier, and may be left toward its inside.
struct ActiveSet {
  Dense strong;
  Dense weak;  ///< Pointing inward.

  ActiveSet(const Evaluator& evaluator, const Point& point, View multipliers) {
    const Problem& problem = evaluator.problem();
    const int n = problem.variables();
    strong.columns = weak.columns = n;
    const double tolerance = 10 * evaluator.options().optimality_tolerance;
    const double least_force = tolerance * std::max(1.0, stationarity(evaluator, point, multipliers).free_gain);
    Vector normal(n);
    const auto classify = [&](double value, Interval range, double multiplier) {
      const double length = algebra::norm(normal);
      const double slack = std::min(value - range.lower, range.upper - value);
      if (length > 0 && slack <= tolerance * length) {
        algebra::scale(normal, (value - range.lower == slack ? 1 : -1) / length);
        Dense& set = range.lower == range.upper || std::abs(multiplier) * length > least_force ? strong : weak;
        set.values.insert(set.values.end(), normal.begin(), normal.end());
        ++set.rows;
      }
      std::ranges::fill(normal, 0);
    };

    const Vector costs = reduced_costs(problem, point, multipliers);
    for (int j = 0; j < n; ++j) {
      normal[j] = size_of(point.x[j]);
      classify(point.x[j], evaluator.bounds()[j], costs[j]);
    }
    for (int i = 0; i < problem.rows(); ++i) {
      problem.for_each_slope(point.jacobian, i, [&](int j, double slope) { normal[j] = slope * size_of(point.x[j]); });
      classify(point.rows[i], problem.row_bounds[i], multipliers[i]);
    }
  }

  /// Turns a direction so that it leaves the weak constraints inward, if it can. If not, the worst becomes strong.
  bool admits(Vector& direction) {
    if (weak.rows == 0) return true;
    Vector inward = weak.times(direction);
    if (std::ranges::max(inward) < -std::ranges::min(inward)) {
      algebra::scale(direction, -1);
      algebra::scale(inward, -1);
    }
    const auto worst = std::ranges::min_element(inward);
    if (*worst > -1e-8) return true;
    const View normal = weak.row(static_cast<int>(worst - inward.begin()));
    strong.values.insert(strong.values.end(), normal.begin(), normal.end());
    ++strong.rows;
    return false;
  }
};

Dense restricted_to(const Dense& basis, const Dense& hessian) {
  Dense reduced(basis.rows, basis.rows);
  for (int i = 0; i < basis.rows; ++i)
    std::ranges::copy(basis.times(hessian.times(basis.row(i))), reduced.row(i).begin());
  return reduced;
}

}  // namespace

SecondOrder second_order(Evaluator& evaluator, const Point& point, View multipliers) {
  using enum SecondOrder::Verdict;
  const int n = evaluator.problem().variables();
  ActiveSet active(evaluator, point, multipliers);
  Dense basis = algebra::null_space(active.strong);
  if (basis.rows == 0) return {minimum};

  Dense hessian = evaluator.hessian(point.x, 1, multipliers);
  if (!algebra::is_finite(hessian.values)) return {undecided};
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) hessian(i, j) *= size_of(point.x[i]) * size_of(point.x[j]);
  }
  const double flat = 1e-8 * std::max(1.0, algebra::max_norm(hessian.values));
  Dense shifted = restricted_to(basis, hessian);
  for (int i = 0; i < shifted.rows; ++i) shifted(i, i) -= flat;
  if (algebra::factor_cholesky(shifted)) return {minimum};

  for (int tries = active.weak.rows; basis.rows > 0 && tries >= 0; --tries) {
    const algebra::Spectrum spectrum = algebra::spectrum_of(restricted_to(basis, hessian));
    if (spectrum.values.front() > -100 * flat) break;
    Vector direction = basis.transposed_times(spectrum.vectors.row(0));
    if (active.admits(direction)) {
      for (int j = 0; j < n; ++j) direction[j] *= size_of(point.x[j]);
      return {saddle, direction};
    }
    basis = algebra::null_space(active.strong);
  }
  return {undecided};
}

}  // namespace nadir::local
