#include "tests/kernels/kernel_checks.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "tests/kernels/random_tableau.hpp"
#include "tests/kernels/textbook_simplex.hpp"

namespace nadir::kernels::testing {
namespace {

constexpr double tolerance = 1e-7;

/// That a point or a direction, given by id, satisfies the equations that `start` stands for.
void expect_on_equations(const Tableau& start, const std::vector<double>& by_id) {
  for (int i = 0; i < start.rows; ++i) {
    const double sum = std::inner_product(start.row(i), start.row(i) + start.columns, by_id.begin() + start.rows, 0.0);
    EXPECT_NEAR(by_id[i], sum, tolerance);
  }
}

void expect_equivalent(const Tableau& start, const Tableau& end) {
  std::vector<double> point(end.rows + end.columns);
  for (int i = 0; i < end.rows; ++i) point.at(end.basic.id[i]) = end.basic.value[i];
  for (int j = 0; j < end.columns; ++j) point.at(end.nonbasic.id[j]) = end.nonbasic.value[j];
  expect_on_equations(start, point);
  for (int j = 0; j < end.columns; ++j) {
    std::vector<double> edge(point.size());
    edge[end.nonbasic.id[j]] = 1;
    for (int i = 0; i < end.rows; ++i) edge[end.basic.id[i]] = end.row(i)[j];
    expect_on_equations(start, edge);
  }
}

void expect_within_bounds(const TableauSide& side, int size) {
  for (int k = 0; k < size; ++k) {
    EXPECT_GE(side.value[k], side.lower[k] - tolerance);
    EXPECT_LE(side.value[k], side.upper[k] + tolerance);
  }
}

void expect_unreachable(const Tableau& t, int row) {
  const double sign = t.basic.value[row] < t.basic.lower[row] ? 1 : -1;
  double best = sign * t.basic.value[row];
  for (int j = 0; j < t.columns; ++j) {
    const double rate = sign * t.row(row)[j];
    const double end = rate > 0 ? t.nonbasic.upper[j] : t.nonbasic.lower[j];
    if (std::abs(rate) > tolerance) best += rate * (end - t.nonbasic.value[j]);
  }
  EXPECT_LT(best, sign > 0 ? t.basic.lower[row] : -t.basic.upper[row]);
}

void expect_endless_descent(const Tableau& t, int column) {
  ASSERT_NE(t.row(0)[column], 0);
  const double sign = t.row(0)[column] < 0 ? 1 : -1;
  const auto is_open = [](const TableauSide& side, int k, double rate) {
    return std::abs(rate) < tolerance || std::isinf(rate > 0 ? side.upper[k] : side.lower[k]);
  };
  EXPECT_TRUE(is_open(t.nonbasic, column, sign));
  for (int i = 0; i < t.rows; ++i) EXPECT_TRUE(is_open(t.basic, i, sign * t.row(i)[column]));
}

double uniform(std::mt19937& engine) { return std::ldexp(static_cast<double>(engine()), -31) - 1; }

}  // namespace

SimplexState check_simplex(Backend& backend, unsigned seed, int most_rows) {
  SCOPED_TRACE(::testing::Message() << "simplex, seed " << seed);
  std::mt19937 engine(seed);
  const int rows = 1 + static_cast<int>(engine() % most_rows);
  const int columns = 1 + static_cast<int>(engine() % (2 * most_rows));
  RandomTableau start(seed, rows, columns);
  RandomTableau solved = start;

  SimplexTask task{.tableau = solved.view(), .step_limit = seed % 2 == 0 ? 1000 : 3};
  for (int call = 0; call < 300; ++call) {
    backend.solve(task);
    EXPECT_LE(task.steps, task.step_limit);
    if (task.state != SimplexState::dual && task.state != SimplexState::primal) break;
  }

  const Verdict verdict = solve_by_textbook(start.view());
  const Tableau end = solved.view();
  EXPECT_EQ(task.state, verdict.state);
  expect_equivalent(start.view(), end);
  expect_within_bounds(end.nonbasic, end.columns);
  if (task.state == SimplexState::infeasible) {
    expect_unreachable(end, task.witness);
    return task.state;
  }
  expect_within_bounds(end.basic, end.rows);
  if (task.state == SimplexState::unbounded) {
    expect_endless_descent(end, task.witness);
  } else {
    EXPECT_NEAR(end.basic.value[0], verdict.optimum, tolerance);
  }
  return task.state;
}

RandomColumns::RandomColumns(unsigned seed, int rows, int columns, Storage storage)
    : rows_(rows, std::vector<double>(columns)) {
  std::mt19937 engine(seed);
  const bool is_sparse = storage == Storage::sparse;
  if (is_sparse) starts_.push_back(0);
  for (std::vector<double>& row : rows_) {
    for (int j = 0; j < columns; ++j) {
      if (is_sparse && engine() % 4 != 0) continue;
      row[j] = uniform(engine);
      values_.push_back(row[j]);
      if (is_sparse) indices_.push_back(j);
    }
    if (is_sparse) starts_.push_back(values_.size());
  }
  for (int j = 0; j < columns; ++j) {
    lower_.push_back(5 * uniform(engine));
    upper_.push_back(lower_.back() + 5 * std::max(uniform(engine), 0.0));
  }
}

PricingColumns RandomColumns::view() const {
  return {.rows = static_cast<int>(rows_.size()),
          .columns = static_cast<int>(lower_.size()),
          .values = values_.data(),
          .indices = starts_.empty() ? nullptr : indices_.data(),
          .starts = starts_.empty() ? nullptr : starts_.data(),
          .lower = lower_.data(),
          .upper = upper_.data()};
}

void RandomColumns::check_pricing(Backend& backend, unsigned seed) const {
  SCOPED_TRACE(::testing::Message() << "pricing, seed " << seed);
  std::mt19937 engine(seed);
  std::vector<int> rows(rows_.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::shuffle(rows, engine);
  rows.resize(engine() % (rows.size() + 1));
  std::vector<double> weights(rows.size());
  std::ranges::generate(weights, [&] { return uniform(engine) / 3; });

  std::vector<double> costs(lower_.size(), std::nan(""));
  PricingTask task{.count = static_cast<int>(rows.size()),
                   .rows = rows.data(),
                   .weights = weights.data(),
                   .reduced_costs = costs.data()};
  backend.price(view(), task);

  long double least = 0;
  for (std::size_t j = 0; j < costs.size(); ++j) {
    long double cost = 0;
    for (std::size_t k = 0; k < rows.size(); ++k) cost += static_cast<long double>(weights[k]) * rows_[rows[k]][j];
    EXPECT_NEAR(costs[j], static_cast<double>(cost), 1e-13);
    least += cost * (cost > 0 ? lower_[j] : upper_[j]);
  }
  EXPECT_LE(task.least, least);
  EXPECT_GE(task.least, least - 1e-9);
}

}  // namespace nadir::kernels::testing
