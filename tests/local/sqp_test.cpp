// SQP, multistart, and what is said of their points.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include <nadir/nadir.hpp>

#include "tests/io/from_text.hpp"

namespace nadir {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

/// Hock and Schittkowski's problem 71, with the bound of its inequality as a parameter.
Model hs71(double least_product) {
  Model model;
  const Variables x = model.add_variables("x", 4, {.lower = 1, .upper = 5, .start = 3});
  model.minimize(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);
  model.add_constraint(x[0] * x[1] * x[2] * x[3] >= least_product);
  model.add_constraint(x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3] == 40);
  return model;
}

class Sqp : public testing::TestWithParam<Hessian> {
 protected:
  static Result run(const Model& model) { return solve(model, {.method = "sqp", .hessian = GetParam()}); }

  static void expect_minimum(std::string_view text, double objective) {
    const Result result = run(from_text(text));
    EXPECT_EQ(result.status, Status::locally_optimal) << text << result.message;
    EXPECT_NEAR(result.objective.value_or(NAN), objective, 1e-6 * std::max(1.0, std::abs(objective))) << text;
    EXPECT_LE(result.kkt_residual.value_or(NAN), 1e-6) << text;
  }
};

TEST_P(Sqp, ShadowPricesAreTheSlopesOfTheOptimum) {
  const Result result = run(hs71(25));
  ASSERT_EQ(result.status, Status::locally_optimal);
  EXPECT_NEAR(result.objective.value_or(NAN), 17.0140173, 1e-6);
  EXPECT_FALSE(result.bound);
  const double rise = run(hs71(25.01)).objective.value_or(NAN) - run(hs71(24.99)).objective.value_or(NAN);
  EXPECT_NEAR(result.shadow_prices.at(0), rise / 0.02, 1e-4);

  const Result most = run(from_text("var x; var y <= 1; maximize f: 2*x + 5*y; c: x^2 + y <= 5;"));
  EXPECT_THAT(most.shadow_prices, Pointwise(DoubleNear(1e-5), {0.5}));
  EXPECT_THAT(most.reduced_costs, Pointwise(DoubleNear(1e-5), {0.0, 4.5}));
}

TEST_P(Sqp, GetsPastTheUsualTraps) {
  expect_minimum("var x := -1.2; var y := 1; minimize f: 100*(y - x^2)^2 + (1 - x)^2;", 0);
  // A saddle at the start, and a constraint that is flat there.
  expect_minimum("var x; var y; minimize f: x*y; c: x^2 + y^2 <= 25;", -12.5);
  expect_minimum("var x; var y; minimize f: x^2 + 2*y^2; c: x^2 + y^2 >= 1;", 1);
  // Linearized rows that contradict each other, and rows that repeat each other.
  expect_minimum("var x := 1; minimize f: -x; a: x^2 >= 4; b: x <= 2.2; c: x >= 0;", -2.2);
  expect_minimum("var x; var y; minimize f: x^2 + y^2; a: x + y = 2; b: 2*x + 2*y = 4;", 2);
  // Maratos's example, bad scaling, an undefined start, and a fixed variable.
  expect_minimum("var x := 0.8; var y := 0.6; minimize f: 2*(x^2 + y^2 - 1) - x; c: x^2 + y^2 = 1;", -1);
  expect_minimum("var x := 3e6; var y := 1; minimize f: (x/1e6 - 1)^2 + (1e3*y - 2)^2 + 1e4;", 1e4);
  expect_minimum("var x; minimize f: x*log(x);", -1 / std::numbers::e);
  expect_minimum("var x >= 2, <= 2; var y; minimize f: (y - x)^2 + x; c: x^2 <= 4;", 2);
}

TEST_P(Sqp, ClaimsNothingWhereThereIsNoMinimum) {
  EXPECT_EQ(run(from_text("var x; minimize f: x; c: x^2 <= -1;")).status, Status::unknown);
  EXPECT_EQ(run(from_text("var x; var y; minimize f: -x - y; c: y <= x;")).status, Status::feasible);
  EXPECT_NE(run(from_text("var x >= -1, <= 1; minimize f: -abs(x);")).point.at(0), 0);
}

TEST_P(Sqp, EndsWhereTheCurvatureOverflows) {
  const Model model = from_text("var x := 354; var y; minimize f: exp(2*x) - y^2; c: y^2 <= 1;");
  EXPECT_LE(run(model).objective.value_or(NAN), std::exp(708.0));
}

TEST_P(Sqp, StaysSparseWithManyVariables) {
  constexpr int count = 3000;
  Model model;
  const Variables x = model.add_variables("x", count, {.lower = 0, .start = 3});
  Expression objective;
  for (int j = 0; j + 1 < count; ++j) {
    objective += pow(x[j] - x[j + 1], 2) + x[j] / 2 + x[j + 1] / 2;
    model.add_constraint(x[j] * x[j + 1] >= 1);
  }
  model.minimize(objective);
  const Result result = run(model);
  EXPECT_EQ(result.status, Status::locally_optimal) << result.message;
  EXPECT_NEAR(result.objective.value_or(NAN), count - 1, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(Each, Sqp, testing::Values(Hessian::automatic, Hessian::exact, Hessian::bfgs),
                         [](const auto& test) { return std::string(to_string(test.param)); });

TEST(LocalSolve, ObeysLimitsAndRefusesIntegers) {
  const Result cut_short = solve(hs71(25), {.method = "sqp", .evaluation_limit = 3});
  EXPECT_EQ(cut_short.stop_reason, StopReason::evaluation_limit);
  EXPECT_LE(cut_short.counts.evaluations, 3);
  EXPECT_NE(cut_short.status, Status::locally_optimal);
  EXPECT_LE(solve(hs71(25), {.method = "multistart", .evaluation_limit = 100}).counts.evaluations, 100);

  const Model whole = from_text("var n integer >= 0, <= 5; minimize f: sin(n);");
  EXPECT_THAT([&] { (void)solve(whole, {.method = "sqp"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("Try spatial-bb")));
  EXPECT_THROW((void)solve(hs71(25), {.method = "multistart", .local_method = "ga"}), InputError);
}

TEST(LocalSolve, CallsNoSaddleOptimal) {
  const Result result =
      solve(from_text("var x := 1; var y; minimize f: x; c: x^2 + y^2 = 1;"), {.method = "dual-ascent"});
  EXPECT_TRUE(result.status != Status::locally_optimal || result.objective.value_or(NAN) < -0.999);
}

TEST(Multistart, ListsHimmelblausFourMinimaOnAnyNumberOfThreads) {
  const Model model =
      from_text("var x >= -5, <= 5; var y >= -5, <= 5; maximize f: -(x^2 + y - 11)^2 - (x + y^2 - 7)^2 + x/100;");
  const Result one = solve(model, {.method = "multistart", .threads = 1});
  ASSERT_EQ(one.minima.size(), 4);
  const std::array expected_x{3.5844, 3.0, -2.8051, -3.7793};
  for (std::size_t k = 0; k < 4; ++k) {
    EXPECT_NEAR(one.minima[k].point[0], expected_x[k], 1e-3);
    EXPECT_NEAR(one.minima[k].objective, expected_x[k] / 100, 1e-5);
  }
  const Result many = solve(model, {.method = "multistart", .threads = 4});
  EXPECT_EQ(many.point, one.point);
  EXPECT_EQ(many.counts.evaluations, one.counts.evaluations);
}

TEST(Classify, TellsTheKindsOfPointsApart) {
  const auto kind = [](std::string_view text, const std::vector<double>& point) {
    return classify(from_text(text), point).kind;
  };
  const std::string_view disc = "var x; var y; minimize f: x*y; c: x^2 + y^2 <= 2;";
  EXPECT_EQ(kind(disc, {2, 2}), PointKind::infeasible);
  EXPECT_EQ(kind(disc, {1, 1}), PointKind::feasible);
  EXPECT_EQ(kind(disc, {0, 0}), PointKind::saddle);
  EXPECT_EQ(kind(disc, {1, -1}), PointKind::minimum);
  // The curvature of the constraint decides.
  EXPECT_EQ(kind("var x; var y; minimize f: (x - 1)^2 + y^2; c: x <= y^2/4;", {0, 0}), PointKind::minimum);
  EXPECT_EQ(kind("var x; var y; minimize f: (x - 1)^2 + y^2; c: x <= y^2;", {0, 0}), PointKind::saddle);
  EXPECT_EQ(kind("var x; minimize f: x^3;", {0}), PointKind::stationary);
  EXPECT_EQ(kind("var x >= 0; var y >= 0; minimize f: x*y;", {0, 0}), PointKind::stationary);
  EXPECT_EQ(kind("var x; minimize f: x^2 - abs(x);", {0}), PointKind::stationary);
}

}  // namespace
}  // namespace nadir
