#include "outcome/best_point.hpp"

#include <algorithm>
#include <cmath>

#include "outcome/repair.hpp"
#include "outcome/rounding.hpp"

namespace nadir::outcome {

void BestPoint::reset(double incumbent) {
  best_ = {.objective = incumbent, .point = {}};
  cutoff_ = tree::cutoff_for(incumbent, problem_.control.options());
  evaluations_ = 0;
}

double BestPoint::evaluate(std::span<const double> factors) {
  ++evaluations_;
  return objective_at(problem_.form, factors);
}

bool BestPoint::offer(const lp::Solution& solution, const lp::Engine& engine) {
  factors_.assign(solution.outcomes.begin(), solution.outcomes.begin() + problem_.factors());
  for (int f = 0; f < problem_.factors(); ++f) {
    if (problem_.restrictions[f].nonnegative) factors_[f] = std::max(factors_[f], 0.0);
  }
  constexpr double rounding = 1e-13;
  const double objective = evaluate(factors_);
  return objective + rounding * std::abs(objective) < best_.objective && offer(engine.point());
}

bool BestPoint::offer(std::vector<double> x, double snap) {
  if (x.empty()) return false;
  snap_to_bounds(x, snap);
  for (const int column : problem_.form.integers) x[column] = std::round(x[column]) + 0.0;
  for (int repairs = 0;; ++repairs) {
    if (!settle_curved_rows(x) || !enter_domain(x)) return false;
    const Fit fit = fit_to_rows(x);
    if (fit == Fit::holds) break;
    if (fit == Fit::violates || repairs == 3) return false;
    repair(problem_, x);
  }
  for (int f = 0; f < problem_.factors(); ++f) {
    if (problem_.restrictions[f].nonnegative) factors_[f] = value_at(problem_.form.factors[f], x).value;
  }
  const double objective = evaluate(factors_);
  if (!(objective < best_.objective) || !is_clear_of_poles(x, objective)) return false;
  best_ = {objective, std::move(x)};
  best_factors_ = factors_;
  cutoff_ = tree::cutoff_for(objective, problem_.control.options());
  return true;
}

void BestPoint::snap_to_bounds(std::vector<double>& x, double snap) const {
  const Polyhedron& region = problem_.form.region;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double near = snap * problem_.system.column_scale[j];
    if (x[j] <= region.lower[j] + near) {
      x[j] = region.lower[j];
    } else if (x[j] >= region.upper[j] - near) {
      x[j] = region.upper[j];
    }
  }
}

/// Gives the lifted columns their true values. Returns whether the other curved rows hold.
bool BestPoint::settle_curved_rows(std::vector<double>& x) const {
  const double tolerance = std::min(problem_.control.options().feasibility_tolerance / 2, 1e-7);
  for (const CurvedRow& row : problem_.form.curved_rows) {
    if (row.lifted_column >= 0) x[row.lifted_column] = 0;
    const double value = row.function->value(x);
    if (!std::isfinite(value) || (row.lifted_column < 0 && value > tolerance)) return false;
    if (row.lifted_column >= 0) x[row.lifted_column] = -row.lifted_sign * value;
  }
  return true;
}

// The model may sum a factor in another order, and a root of what comes out must exist in every order.
bool BestPoint::enter_domain(std::vector<double>& x) const {
  constexpr int attempts = 4;
  for (int attempt = 0;; ++attempt) {
    bool moved = false;
    for (int f = 0; f < problem_.factors(); ++f) {
      if (!problem_.restrictions[f].nonnegative) continue;
      const Summed factor = value_at(problem_.form.factors[f], x);
      const double margin = factor.is_exact() ? 0 : kernels::summation_error(factor.terms) * factor.size;
      if (factor.value >= margin) continue;
      const double rise = 2 * (margin - factor.value) + 0x1p-52 * factor.size;
      if (attempt < attempts && nudge(problem_.form.factors[f], rise, x)) {
        moved = true;
      } else if (factor.value < 0) {
        return false;
      }
    }
    if (!moved) return true;
  }
}

/// Raises a factor through the column that has the most effect on it. Returns false if none has room.
bool BestPoint::nudge(const AffineFactor& factor, double rise, std::vector<double>& x) const {
  const Polyhedron& region = problem_.form.region;
  int best = -1;
  double best_effect = 0;
  for (int j = 0; j < std::ssize(x); ++j) {
    const double effect = std::abs(factor.coefficients[j]) * problem_.system.column_scale[j];
    if (effect <= best_effect || std::ranges::binary_search(problem_.form.integers, j)) continue;
    if (!Interval{region.lower[j], region.upper[j]}.contains(x[j] + rise / factor.coefficients[j])) continue;
    best = j;
    best_effect = effect;
  }
  if (best >= 0) x[best] += rise / factor.coefficients[best];
  return best >= 0;
}

/// Also computes `factors_`.
BestPoint::Fit BestPoint::fit_to_rows(std::span<const double> x) {
  const lp::System& system = problem_.system;
  support_.clear();
  scaled_.clear();
  double size = 1;
  for (int j = 0; j < std::ssize(x); ++j) {
    if (x[j] == 0) continue;
    support_.push_back(j);
    scaled_.push_back(x[j] / system.column_scale[j]);
    size = std::max(size, std::abs(scaled_.back()));
  }
  activity_.assign(system.rows(), 0);
  system.add_columns(activity_, support_, scaled_);

  factors_.resize(system.factors);
  for (int f = 0; f < system.factors; ++f) factors_[f] = activity_[f] * system.row_scale[f] + system.constants[f];

  // A point that used up the user's tolerance could look better than the optimum, so the LP's own applies too.
  const double lp_tolerance = 4 * kernels::primal_tolerance * size;
  const double tolerance = problem_.control.options().feasibility_tolerance / 2;
  const double doubt = kernels::summation_error(static_cast<int>(support_.size())) * size;
  Fit fit = Fit::holds;
  for (int row = system.factors; row < system.surrogate.value_or(system.rows()); ++row) {
    const Interval bounds = system.row_bounds[row];
    const double excess = std::max(bounds.lower - activity_[row], activity_[row] - bounds.upper);
    if (!(excess <= lp_tolerance)) return Fit::violates;
    if ((excess + doubt) * system.row_scale[row] <= tolerance) continue;

    // This close to the tolerance, the order of the sum matters. The model goes from left to right.
    const Polyhedron& region = problem_.form.region;
    const int i = row - system.factors;
    double activity = 0;
    region.matrix->for_each_in_row(i, [&](int j, double entry) { activity += entry * x[j]; });
    if (std::max(region.row_lower[i] - activity, activity - region.row_upper[i]) > tolerance) fit = Fit::nearly;
  }
  return fit;
}

// Next to a pole, a rounding error or a slightly violated row can give the objective any value at all.
bool BestPoint::is_clear_of_poles(std::span<const double> x, double objective) const {
  constexpr double near = 1e-3;
  constexpr double too_near = 1e-8;
  const auto is_near = [&](int f) {
    return problem_.restrictions[f].nonzero &&
           std::abs(factors_[f]) < near * std::max(problem_.factor_size(f, x), problem_.natural_size[f]);
  };
  bool any_is_near = false;
  for (int f = 0; f < problem_.factors(); ++f) any_is_near = any_is_near || is_near(f);
  if (!any_is_near) return true;

  std::vector<double> gradient(problem_.factors());
  add_gradient(problem_.form, factors_, gradient);
  double sensitivity = 0;
  for (int f = 0; f < problem_.factors(); ++f) {
    // The bounds hold exactly, so a factor that they keep off zero suffers only from its own rounding.
    const bool is_kept_off = is_near(f) && !problem_.system.factor_range(f).contains(0);
    const double size = is_kept_off ? value_at(problem_.form.factors[f], x).size : problem_.factor_size(f, x);
    if (is_near(f) && !(std::abs(factors_[f]) > too_near * size)) return false;
    if (std::isfinite(gradient[f])) sensitivity += std::abs(gradient[f]) * size;
  }
  return too_near * sensitivity <= std::max(1.0, std::abs(objective)) && holds_closely(problem_.form.region, x, 1e-12);
}

}  // namespace nadir::outcome
