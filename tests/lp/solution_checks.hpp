// What Solution promises, checked on the LP as it was written.

#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <span>

#include "tests/lp/random_lp.hpp"

namespace nadir::lp::testing {

enum class Kind { point, ray };

/// A sum that knows how large its terms were, so that it can be compared in any units.
class Activity {
 public:
  /// `unit` is the size of a typical term.
  explicit Activity(double unit) : size_(unit) {}

  void add(double term) {
    sum_ += term;
    size_ += std::abs(term);
  }

  void expect_in(Interval range, Kind kind, const char* what) const {
    if (kind == Kind::ray) range = {std::isinf(range.lower) ? -infinity : 0, std::isinf(range.upper) ? infinity : 0};
    EXPECT_GE(sum_, range.lower - 1e-7 * size_) << what;
    EXPECT_LE(sum_, range.upper + 1e-7 * size_) << what;
  }

 private:
  double sum_ = 0;
  double size_;
};

/// That a point satisfies every constraint, or that a ray is blocked by none.
inline void expect_feasible(const Lp& lp, const System& system, std::span<const double> x,
                            std::span<const double> outcomes, Kind kind) {
  const Polyhedron& region = lp.region;
  const auto expect_value_in = [&](double value, double unit, Interval range, const char* what) {
    Activity activity(unit);
    activity.add(value);
    activity.expect_in(range, kind, what);
  };
  const auto product = [&](std::span<const double> row, double unit) {
    Activity activity(unit);
    for (int j = 0; j < region.columns(); ++j) activity.add(row[j] * x[j]);
    return activity;
  };

  for (int j = 0; j < region.columns(); ++j) {
    expect_value_in(x[j], system.column_scale[j], {region.lower[j], region.upper[j]}, "a column");
  }
  for (int i = 0; i < region.rows(); ++i) {
    product(region.matrix->row_values(i), system.row_scale[system.factors + i])
        .expect_in({region.row_lower[i], region.row_upper[i]}, kind, "a row");
  }
  for (int f = 0; f < system.factors; ++f) {
    Activity difference = product(lp.factors[f].coefficients, system.row_scale[f]);
    difference.add(-outcomes[f]);
    difference.expect_in({-lp.factors[f].constant, -lp.factors[f].constant}, kind, "a factor's definition");
  }
  for (int o = 0; o < std::ssize(outcomes); ++o) {
    expect_value_in(outcomes[o], lp.master.scale[o], lp.master.box[o], "the box");
  }
  const Cuts& cuts = lp.master.cuts;
  for (int cut = 0; cut < cuts.size(); ++cut) {
    double unit = 0;
    for (const auto [o, value] : cuts.form(cut)) unit += std::abs(value) * lp.master.scale[o];
    expect_value_in(value_of(cuts.form(cut), outcomes), unit,
                    {cuts.side(cut), cuts.is_equation(cut) ? cuts.side(cut) : infinity}, "a cut");
  }
}

/// That a solution carries the evidence for its own status.
inline void expect_evidence(const Lp& lp, const System& system, const Engine& engine, const Solution& solution) {
  ASSERT_NE(solution.status, LpStatus::failed);
  if (solution.status == LpStatus::infeasible) {
    EXPECT_EQ(solution.bound, infinity);
    return;
  }
  expect_feasible(lp, system, engine.point(), solution.outcomes, Kind::point);
  if (solution.status == LpStatus::optimal) {
    EXPECT_NEAR(solution.bound, value_of(lp.goal, solution.outcomes), 1e-6 * (1 + std::abs(solution.bound)));
    EXPECT_TRUE(std::isfinite(solution.bound));
  } else {
    EXPECT_EQ(solution.bound, -infinity);
    EXPECT_LT(value_of(lp.goal, solution.ray), 0);
    expect_feasible(lp, system, engine.direction(), solution.ray, Kind::ray);
  }
}

/// That the bound, raised by the slopes, stays below the goal at a feasible point.
inline void expect_valid_slopes(const Lp& lp, double bound, std::span<const double> slopes,
                                std::span<const double> outcomes) {
  double size = 1;
  for (int o = 0; o < std::ssize(outcomes); ++o) {
    const Interval range = lp.master.box[o];
    if (slopes[o] != 0) bound += slopes[o] * (outcomes[o] - (slopes[o] > 0 ? range.lower : range.upper));
    size += std::abs(outcomes[o]);
  }
  EXPECT_LE(bound, value_of(lp.goal, outcomes) + 1e-10 * size);
}

}  // namespace nadir::lp::testing
