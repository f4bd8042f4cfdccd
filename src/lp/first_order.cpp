#include "lp/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace nadir::lp {
namespace {

double dot(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

double quadratic_form(std::span<const double> matrix, std::span<const double> v) {
  double sum = 0;
  for (std::size_t i = 0; i < v.size(); ++i) sum += v[i] * dot(matrix.subspan(i * v.size(), v.size()), v);
  return sum;
}

/// By Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix.
std::vector<double> inverse_of(std::vector<double> matrix, int order) {
  const auto at = [&](int i, int j) -> double& { return matrix[i * order + j]; };
  for (int k = 0; k < order; ++k) {
    const double scale = 1 / std::exchange(at(k, k), 1);
    for (int j = 0; j < order; ++j) at(k, j) *= scale;
    for (int i = 0; i < order; ++i) {
      const double factor = i == k ? 0 : std::exchange(at(i, k), 0);
      for (int j = 0; j < order; ++j) at(i, j) -= factor * at(k, j);
    }
  }
  return matrix;
}

std::vector<double> covariance_of(const System& system, std::span<const double> variance) {
  const int factors = system.factors;
  std::vector<double> covariance(static_cast<std::size_t>(factors) * factors);
  std::vector<double> weighted(system.columns());
  for (int f = 0; f < factors; ++f) {
    std::ranges::fill(weighted, 0);
    system.by_row.for_each_in_row(f, [&](int j, double entry) { weighted[j] = entry * variance[j]; });
    for (int g = 0; g <= f; ++g) {
      double sum = 0;
      system.by_row.for_each_in_row(g, [&](int j, double entry) { sum += entry * weighted[j]; });
      covariance[f * factors + g] = covariance[g * factors + f] = sum * system.row_scale[f] * system.row_scale[g];
    }
    // Factors may depend on each other, or on fixed columns alone.
    covariance[f * factors + f] += 1e-6 * covariance[f * factors + f] + 1e-12 * std::pow(system.row_scale[f], 2);
  }
  return covariance;
}

/// The largest eigenvalue of R A C A', for diagonal R and C, by power iteration.
double largest_eigenvalue(const System& system, std::span<const double> by_row, std::span<const double> by_column) {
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
    const double before = dot(v, activity);
    for (std::size_t i = 0; i < v.size(); ++i) v[i] = activity[i] * by_row[i];
    if (before > 0) eigenvalue = dot(v, activity) / before;
  }
  return std::max(eigenvalue, 1.0);
}

}  // namespace

StepSizes::StepSizes(const System& system) : by_row(system.rows()) {
  for (const Interval bounds : system.column_bounds) by_column.push_back(bounds.width() * bounds.width());
  covariance = covariance_of(system, by_column);
  precision = inverse_of(covariance, system.factors);
  for (int i = system.factors; i < system.rows(); ++i) {
    double squares = 0;
    system.by_row.for_each_in_row(i, [&](int j, double entry) { squares += entry * entry * by_column[j]; });
    by_row[i] = squares > 0 ? 1 / squares : 0;
  }

  // Unit variance leaves each column a cost near 1 / sqrt(columns), which should move it a fair part of its range.
  const double stride = 0.7 * std::sqrt(system.columns());
  for_weights = 0.8 / stride;
  const double row_share = 0.9 / (stride * largest_eigenvalue(system, by_row, by_column));
  for (double& step : by_column) step *= stride;
  for (double& step : by_row) step *= row_share;
}

FirstOrder::FirstOrder(const System& system, const StepSizes& steps)
    : system_(system), steps_(steps), certifier_(system), factors_(system.factors), costs_(system.columns()) {}

void FirstOrder::load(const State& state) {
  state_ = state;
  if (state.columns.empty()) {
    for (const Interval bounds : system_.column_bounds) state_.columns.push_back(bounds.middle());
    state_.multipliers.assign(system_.rows(), 0);
  }
  indices_.resize(system_.columns());
  std::iota(indices_.begin(), indices_.end(), 0);
  activity_.assign(system_.rows(), 0);
  system_.add_columns(activity_, indices_, state_.columns);
  read_factors();
  previous_factors_ = factors_;
}

void FirstOrder::read_factors() {
  for (int f = 0; f < system_.factors; ++f) factors_[f] = activity_[f] * system_.row_scale[f] + system_.constants[f];
}

void FirstOrder::step(std::span<const double> weights, kernels::Backend& backend) {
  indices_.clear();
  values_.clear();
  for (int row = 0; row < system_.rows(); ++row) {
    const double weight = row < system_.factors ? weights[row] * system_.row_scale[row] : -state_.multipliers[row];
    if (weight == 0) continue;
    indices_.push_back(row);
    values_.push_back(weight);
  }
  kernels::PricingTask task{.count = static_cast<int>(indices_.size()),
                            .rows = indices_.data(),
                            .weights = values_.data(),
                            .reduced_costs = costs_.data()};
  backend.price(system_.pricing_columns(), task);

  // Most columns stay at a bound, so the rows are updated from the few that move.
  indices_.resize(system_.columns());
  values_.resize(system_.columns());
  std::size_t moved = 0;
  for (int j = 0; j < system_.columns(); ++j) {
    const double next = system_.column_bounds[j].clamp(state_.columns[j] - steps_.by_column[j] * costs_[j]);
    indices_[moved] = j;
    values_[moved] = next - std::exchange(state_.columns[j], next);
    moved += values_[moved] != 0 ? 1 : 0;
  }
  previous_activity_ = activity_;
  system_.add_columns(activity_, std::span(indices_).first(moved), std::span(values_).first(moved));
  previous_factors_ = factors_;
  read_factors();

  for (int row = system_.factors; row < system_.rows(); ++row) {
    const double step = steps_.by_row[row];
    if (step == 0) continue;
    const double pushed = 2 * activity_[row] - previous_activity_[row] - state_.multipliers[row] / step;
    state_.multipliers[row] = step * (system_.row_bounds[row].clamp(pushed) - pushed);
  }
}

void FirstOrder::aim_at(std::span<const double> target, std::span<double> weights) const {
  for (int f = 0; f < system_.factors; ++f) {
    for (int g = 0; g < system_.factors; ++g) {
      weights[f] += steps_.for_weights * steps_.precision[f * system_.factors + g] *
                    (2 * factors_[g] - previous_factors_[g] - target[g]);
    }
  }
  if (quadratic_form(steps_.covariance, weights) > 1) normalize(weights);
}

void FirstOrder::normalize(std::span<double> weights) const {
  const double deviation = std::sqrt(quadratic_form(steps_.covariance, weights));
  for (double& weight : weights) weight = std::isnormal(deviation) ? weight / deviation : 0;
}

double FirstOrder::distance(std::span<const double> a, std::span<const double> b) const {
  std::vector<double> difference(system_.factors);
  for (int f = 0; f < system_.factors; ++f) difference[f] = a[f] - b[f];
  return std::sqrt(std::max(quadratic_form(steps_.precision, difference), 0.0));
}

const Support& FirstOrder::certify(std::span<const double> weights, kernels::Backend& backend) {
  Multipliers multipliers;
  std::vector<Coefficient> goal(system_.factors);
  for (int f = 0; f < system_.factors; ++f) goal[f] = {f, weights[f]};
  for (int row = system_.factors; row < system_.rows(); ++row)
    multipliers.rows.push_back({row, state_.multipliers[row]});
  certifier_.bound(
      {.box = std::vector<Interval>(system_.factors), .scale = std::vector(system_.factors, 1.0), .cuts = {}}, goal,
      multipliers, backend);
  return certifier_.support();
}

BasisGuess FirstOrder::guess_basis() const {
  using Place = BasisGuess::Place;
  BasisGuess guess{.columns = {}, .rows = std::vector(system_.rows(), Place::basic), .doubtful = {}};
  int active = 0;
  for (int row = system_.factors; row < system_.rows(); ++row) {
    if (state_.multipliers[row] == 0) continue;
    guess.rows[row] = state_.multipliers[row] > 0 ? Place::at_lower : Place::at_upper;
    ++active;
  }

  // A column is the likelier to be basic the deeper it lies in its range, and the less its cost pushes it out.
  std::vector<std::pair<double, int>> ranking;
  for (int j = 0; j < system_.columns(); ++j) {
    const Interval bounds = system_.column_bounds[j];
    const double x = state_.columns[j];
    guess.columns.push_back(x > bounds.middle() ? Place::at_upper : Place::at_lower);
    const double depth = std::min(x - bounds.lower, bounds.upper - x) - steps_.by_column[j] * std::abs(costs_[j]);
    if (bounds.width() > 0) ranking.emplace_back(-depth / bounds.width(), j);
  }
  const auto count = std::min<std::ptrdiff_t>(2 * active + 16, std::ssize(ranking));
  std::ranges::partial_sort(ranking, ranking.begin() + count);
  for (int k = 0; k < count; ++k) {
    if (k < active) {
      guess.columns[ranking[k].second] = Place::basic;
    } else {
      guess.doubtful.push_back(ranking[k].second);
    }
  }
  return guess;
}

}  // namespace nadir::lp
