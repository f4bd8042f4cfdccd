#include "lp/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nadir::lp {
namespace {

constexpr int steps_per_aim = 8;

/// The largest eigenvalue of R A C A', for diagonal R and C, by power iteration.
double largest_eigenvalue(const System& system, algebra::View by_row, algebra::View by_column) {
  constexpr int iterations = 6;
  std::vector<int> rows(system.rows());
  std::vector<int> columns(system.columns());
  std::iota(rows.begin(), rows.end(), 0);
  std::iota(columns.begin(), columns.end(), 0);
  std::vector<double> v(by_row.size());
  std::ranges::transform(by_row, v.begin(), [](double step) { return std::sqrt(step); });
  std::vector<double> costs(columns.size());
  std::vector<double> activity;
  double eigenvalue = 1;
  for (int k = 0; k < iterations; ++k) {
    kernels::PricingTask task{
        .count = system.rows(), .rows = rows.data(), .weights = v.data(), .reduced_costs = costs.data()};
    kernels::HostBackend().price(system.pricing_columns(), task);
    for (std::size_t j = 0; j < costs.size(); ++j) costs[j] *= by_column[j];
    activity.assign(v.size(), 0);
    system.add_columns(activity, columns, costs);
    const double before = algebra::dot(v, activity);
    for (std::size_t i = 0; i < v.size(); ++i) v[i] = activity[i] * by_row[i];
    if (before > 0) eigenvalue = algebra::dot(v, activity) / before;
  }
  return std::max(eigenvalue, 1.0);
}

/// A deviation of 1 leaves each column a cost near 1 / sqrt(columns), which should move it a fair part of its range.
double stride_for(const System& system) { return 0.7 * std::sqrt(system.columns()); }

}  // namespace

StepSizes::StepSizes(const System& system)
    : for_shares(4 * stride_for(system)), for_weights(0.8 / stride_for(system)), by_row(system.rows()) {
  std::vector<double> by_column;
  for (const Interval bounds : system.column_bounds) by_column.push_back(bounds.width() * bounds.width());
  for (int i = system.factors; i < system.rows(); ++i) {
    double squares = 0;
    system.by_row.for_each_in_row(i, [&](int j, double entry) { squares += entry * entry * by_column[j]; });
    by_row[i] = squares > 0 ? 1 / squares : 0;
  }
  algebra::scale(by_row, 0.9 / (stride_for(system) * largest_eigenvalue(system, by_row, by_column)));
}

RoughLp::Habits FirstOrder::habits() const {
  return {.turns = 300, .agility = 0.3, .aims = budget() / steps_per_aim, .depth = 0.5, .gain = 0.3, .blur = 0.02};
}

void FirstOrder::step() {
  overshoot_ = state().activity;
  move_columns(1, steps_.for_shares);
  for (int row = 0; row < system().rows(); ++row) {
    overshoot_[row] = 2 * state().activity[row] - overshoot_[row];
    const double size = steps_.by_row[row];
    if (size == 0) continue;
    const double pushed = overshoot_[row] - duals()[row] / size;
    duals()[row] = size * (system().row_bounds[row].clamp(pushed) - pushed);
  }
}

void FirstOrder::turn_to(algebra::View weights) {
  step();
  std::ranges::copy(weights, duals().begin());
  renew_costs();
}

void FirstOrder::aim_at(algebra::View target) {
  const std::span<double> weights = duals().first(system().factors);
  algebra::Vector miss(system().factors);
  for (int k = 0; k < steps_per_aim; ++k) {
    step();
    for (int f = 0; f < system().factors; ++f) miss[f] = overshoot_[f] * gain(f) + system().constants[f] - target[f];
    algebra::add_to(weights, steps_.for_weights, metric().precision.times(miss));
    if (metric().deviation(weights) > 1) metric().normalize(weights);
    renew_costs();
  }
}

BasisGuess FirstOrder::guess_basis(const Control& control) {
  algebra::Vector settled(weights().begin(), weights().end());
  metric().normalize(settled);
  for (int k = 0; k < budget() && !control.stop_reason(); ++k) turn_to(settled);
  return basis_after_move(steps_.for_shares);
}

}  // namespace nadir::lp
