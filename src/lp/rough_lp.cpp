#include "lp/rough_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "kernels/host/shares.hpp"

namespace nadir::lp {

RoughLp::RoughLp(const System& system, const FactorMetric& metric)
    : system_(system),
      metric_(metric),
      certifier_(system),
      middle_{.duals = algebra::Vector(system.rows()),
              .shares = std::vector<float>(system.columns()),
              .activity = algebra::Vector(system.rows())},
      factors_(system.factors),
      indices_(system.columns()) {
  for (const Interval bounds : system.column_bounds) {
    values_.push_back(bounds.middle());
    radius_.push_back(bounds.width() / 2);
  }
  std::iota(indices_.begin(), indices_.end(), 0);
  system.add_columns(middle_.activity, indices_, values_);
}

void RoughLp::load(const State& state, kernels::Backend& backend) {
  backend_ = &backend;
  state_ = state;
  read_factors();
  renew_costs();
}

void RoughLp::read_factors() {
  for (int f = 0; f < system_.factors; ++f) factors_[f] = state_.activity[f] * gain(f) + system_.constants[f];
}

void RoughLp::price(algebra::View duals, std::vector<double>& costs) {
  indices_.clear();
  values_.clear();
  for (int row = 0; row < system_.rows(); ++row) {
    if (duals[row] == 0) continue;
    indices_.push_back(row);
    values_.push_back(duals[row] * gain(row));
  }
  if (indices_.empty()) return costs.assign(system_.columns(), 0);
  costs.resize(system_.columns());
  kernels::PricingTask task{.count = static_cast<int>(indices_.size()),
                            .rows = indices_.data(),
                            .weights = values_.data(),
                            .reduced_costs = costs.data()};
  backend_->price(system_.pricing_columns(), task);
  for (std::size_t j = 0; j < costs.size(); ++j) costs[j] *= radius_[j];
}

void RoughLp::move_columns(double inertia, double steepness) {
  const int columns = system_.columns();
  indices_.resize(columns);
  values_.resize(columns);
  kernels::move_shares(state_.shares, costs_, radius_, inertia, steepness, values_);

  // Most columns stay at a bound, so the rows are updated from the few that move.
  std::size_t moved = 0;
  for (int j = 0; j < columns; ++j) {
    const double move = values_[j];
    indices_[moved] = j;
    values_[moved] = move;
    moved += std::abs(move) > 0 ? 1 : 0;
  }
  system_.add_columns(state_.activity, std::span(indices_).first(moved), std::span(values_).first(moved));
  read_factors();
}

Multipliers RoughLp::multipliers() const {
  Multipliers multipliers;
  for (int row = system_.factors; row < system_.rows(); ++row) {
    if (state_.duals[row] != 0) multipliers.rows.push_back({row, state_.duals[row]});
  }
  return multipliers;
}

double RoughLp::estimate() const {
  double sum = -kernels::sum_of_magnitudes(costs_);
  for (int row = 0; row < system_.rows(); ++row) {
    const double dual = state_.duals[row];
    const Interval bounds = system_.row_bounds[row];
    const double side = row < system_.factors ? system_.constants[row] : dual > 0 ? bounds.lower : bounds.upper;
    if (dual != 0) sum += dual * (gain(row) * middle_.activity[row] + side);
  }
  return sum;
}

const Support& RoughLp::certify() {
  const Master free{
      .box = std::vector<Interval>(system_.factors), .scale = std::vector(system_.factors, 1.0), .cuts = {}};
  certifier_.bound(free, form_of(weights()), multipliers(), *backend_);
  return certifier_.support();
}

BasisGuess RoughLp::basis_after_move(double steepness) const {
  using Stand = BasisGuess::Place;
  BasisGuess guess{.columns = {}, .rows = std::vector(system_.rows(), Stand::basic), .doubtful = {}};
  const std::vector<Coefficient> active = multipliers().rows;
  for (const auto [row, multiplier] : active) guess.rows[row] = multiplier > 0 ? Stand::at_lower : Stand::at_upper;

  // A column is the likelier to be basic the deeper it lies in its range, and the less its cost pushes it out.
  std::vector<std::pair<double, int>> ranking;
  for (int j = 0; j < system_.columns(); ++j) {
    guess.columns.push_back(state_.shares[j] > 0 ? Stand::at_upper : Stand::at_lower);
    if (radius_[j] > 0) ranking.emplace_back(std::abs(state_.shares[j]) + steepness * std::abs(costs_[j]), j);
  }
  const auto count = std::min(2 * std::ssize(active) + 16, std::ssize(ranking));
  std::ranges::partial_sort(ranking, ranking.begin() + count);
  for (int k = 0; k < count; ++k) {
    if (k < std::ssize(active)) {
      guess.columns[ranking[k].second] = Stand::basic;
    } else {
      guess.doubtful.push_back(ranking[k].second);
    }
  }
  return guess;
}

}  // namespace nadir::lp
