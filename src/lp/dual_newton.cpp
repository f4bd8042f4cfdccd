#include "lp/dual_newton.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/host/shares.hpp"

namespace nadir::lp {

bool DualNewton::suits(const System& system) {
  return !system.by_row.is_sparse() && system.columns() >= 5 * (system.rows() - system.factors);
}

RoughLp::Habits DualNewton::habits() const {
  return {.turns = 5,
          .agility = 1,
          .aims = 2,
          .depth = 0.3,
          .gain = 0.4,
          .blur = 0.1 * system().rows() / system().columns()};
}

void DualNewton::turn_to(algebra::View weights) {
  std::ranges::copy(weights, duals().begin());
  renew_costs();
  step(4, {});
  step(3, {});
}

// The weights stay on the sphere of deviation 1, which bends the depth as much as the target is far.
void DualNewton::aim_at(algebra::View target) {
  const double columns = system().columns();
  const double depth = estimate() - algebra::dot(weights(), target);
  Leeway leeway{{target.begin(), target.end()}, metric().covariance};
  algebra::scale(leeway.stiffness.values, std::max(depth, 0.0) + 0.05 * std::sqrt(columns));
  const algebra::Vector outward = metric().covariance.times(weights());
  leeway.stiffness.add_outer(1e4 * columns, outward, outward);
  step(3, leeway);

  const double deviation = metric().deviation(weights());
  if (!std::isnormal(deviation)) return;
  algebra::scale(duals(), 1 / deviation);
  algebra::scale(costs(), 1 / deviation);
}

BasisGuess DualNewton::guess_basis(const Control& control) {
  for (const double crossers : {2.0, 1.5, 1.2}) {
    if (!control.stop_reason()) step(crossers, {});
  }
  move_columns(0, steepness_);
  return basis_after_move(steepness_);
}

void DualNewton::step(double crossers, const Leeway& leeway) {
  const auto held = std::count_if(duals().begin() + system().factors, duals().end(),
                                  [](double multiplier) { return multiplier != 0; });
  const auto unknowns = static_cast<double>(held + std::ssize(leeway.target) + 4);
  const double columns = system().columns();
  steepness_ = steepness_for(held == 0 ? columns / 3 : std::min(crossers * unknowns, 0.7 * columns));
  move_columns(0, steepness_);
  list_unknowns(leeway);
  if (!factor_curvature(leeway) || !find_change()) return;
  price(change_, cost_change_);
  const double length = choose_length(leeway);
  algebra::add_to(duals(), length, change_);
  algebra::add_to(costs(), length, cost_change_);
}

double DualNewton::steepness_for(double crossers) {
  // The first guess is right if the costs have a normal distribution.
  const double columns = system().columns();
  double window = 1.6 * kernels::sum_of_magnitudes(costs()) * crossers / (columns * columns);
  for (int round = 0; round < 4; ++round) {
    const double ratio = crossers / (kernels::count_within(costs(), window) + 1);
    window *= std::clamp(ratio, 0.2, 5.0);
    if (ratio > 0.7 && ratio < 1.4) break;
  }
  return std::isnormal(window) ? 1 / window : 0;
}

void DualNewton::list_unknowns(const Leeway& leeway) {
  unknowns_.clear();
  for (int f = 0; f < std::ssize(leeway.target); ++f) unknowns_.push_back({f, 0, factors()[f] - leeway.target[f]});
  for (int row = system().factors; row < system().rows(); ++row) {
    const Interval bounds = system().row_bounds[row];
    const double activity = state().activity[row];
    const double pull = duals()[row] != 0 ? duals()[row] : bounds.clamp(activity) - activity;
    if (pull == 0) continue;
    const double side = pull > 0 ? bounds.lower : bounds.upper;
    unknowns_.push_back({row, bounds.width() == 0 ? 0 : std::copysign(1.0, pull), side - activity});
  }
}

bool DualNewton::factor_curvature(const Leeway& leeway) {
  const int order = static_cast<int>(unknowns_.size());
  curvature_.reset(order);
  scratch_.clear();
  for (const Unknown& unknown : unknowns_) scratch_.push_back(gain(unknown.row) * std::sqrt(steepness_));
  for (int j = 0; j < system().columns(); ++j) {
    if (std::abs(state().shares[j]) == 1) continue;
    const algebra::View entries = system().by_column.row_values(j);
    const std::span<double> effects = curvature_.add_vector();
    const double reach = radius(j);
    for (int k = 0; k < order; ++k) effects[k] = reach * scratch_[k] * entries[unknowns_[k].row];
  }

  // So few columns are a noisy sample of those that a step will cross, and may miss a row altogether.
  algebra::Dense& sum = curvature_.sum();
  const int weights = leeway.stiffness.rows;
  double mean = 0;
  for (int i = weights; i < order; ++i) mean += sum(i, i) / (order - weights);
  for (int i = weights; i < order; ++i) sum(i, i) += 0.1 * sum(i, i) + 1e-3 * mean;
  for (int i = 0; i < weights; ++i) algebra::add_to(sum.row(i).first(weights), 1, leeway.stiffness.row(i));
  return curvature_.factor();
}

bool DualNewton::find_change() {
  scratch_.clear();
  for (const Unknown& unknown : unknowns_) scratch_.push_back(unknown.slope);
  change_.assign(system().rows(), 0);
  curvature_.solve(scratch_, [this](int k, double change) {
    const int row = unknowns_[k].row;
    return change_[row] = (duals()[row] + change) * unknowns_[k].sign < 0 ? -duals()[row] : change;
  });
  return algebra::is_finite(change_);
}

/// Secant steps on the slope along the change, until it no longer overshoots by much.
double DualNewton::choose_length(const Leeway& leeway) {
  double start = 0;
  for (const Unknown& unknown : unknowns_) start += unknown.slope * change_[unknown.row];
  if (!(start > 0)) return 0;
  const algebra::View turn = algebra::View(change_).first(leeway.target.size());
  const double bend = algebra::dot(turn, leeway.stiffness.times(turn));
  double length = 1;
  for (int round = 0; round < 3; ++round) {
    const double slope =
        start + kernels::slope_change(state().shares, costs(), cost_change_, length, steepness_) - length * bend;
    if (!(slope < -0.2 * start)) break;
    length *= start / (start - slope);
  }
  return length;
}

}  // namespace nadir::lp
