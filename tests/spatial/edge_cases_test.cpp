// Models on which a proof is easily false, or easily missed.

#include <gtest/gtest.h>

#include <cmath>

#include <nadir/nadir.hpp>

namespace nadir {
namespace {

void expect_optimum(std::string_view text, double objective, LpEngine engine = LpEngine::automatic) {
  const Result result =
      solve(parse_model(text, "test.mod"), {.method = "spatial-bb", .node_limit = 5000, .lp = engine});
  EXPECT_EQ(to_string(result.status), "optimal") << text << result.message;
  EXPECT_NEAR(result.objective.value_or(NAN), objective, 2e-4 * std::max(1.0, std::abs(objective))) << text;
}

TEST(EdgeCases, EquationsThatHoldOnlyInDecimals) {
  expect_optimum(
      "var x >= -3, <= 3; var n integer >= 0, <= 9; minimize f: x + n; a: 5.7*n - 1.3*x = 18.9; b: 2300*n - 0.1*x = "
      "9199.7;",
      7);
  expect_optimum(R"(
      var x >= -2.9e-9, <= 0.0010000021; var y >= 3e-7, <= 6.3e-6; var m integer >= -4, <= 6; var n integer >= -2, <= 8;
      maximize f: 2e9*x + 1.5e6*y - n - 2.5*m;
      a: 7e5*y - 0.3*n + 1.5e9*x - 2.5e9*m <= -2499999996.84;
      b: -1e9*x - 3e5*y - 3*m + 2*n = 0.51;
      c: 7e5*y - 0.3*m >= 0.61;
      d: 0.7*n - 1e6*y - 3e8*x - 2.5*m >= -3.43;
      e: 7e8*x + 2e6*y + n <= 11.07;
      g: m <= 1;)",
                 0.65);
}

TEST(EdgeCases, StepsAfterADivision) {
  expect_optimum("var n integer >= 49, <= 200; minimize f: floor(n/49);", 1);
  expect_optimum("var n integer >= 0, <= 200; maximize f: n mod 49;", 48);
  expect_optimum("var x >= 0, <= 49; maximize f: floor(x/49);", 1);
  expect_optimum("var n integer >= 0, <= 30; maximize f: n - 100*ceil(0.1*n - 3);", 300);
  expect_optimum("var n integer >= 0, <= 100; minimize f: if n/49 >= 1 then n else 1000;", 49);
}

TEST(EdgeCases, OptimaAtTheEdgeOfAJump) {
  expect_optimum("var x >= 0, <= 10; var y >= 0, <= 10; minimize f: (if x > 0 then 5 + x else 0) + 2*y; c: x + y >= 3;",
                 6);
  expect_optimum("var n integer >= 0, <= 15; maximize f: if 10^n <= 1e9 then n else 0;", 9);
}

TEST(EdgeCases, HighPowersKeepTheirBases) {
  expect_optimum("var x >= 0, <= 1100; minimize f: (x/1000)^100 - x/1000;", -0.99 * std::pow(0.01, 1 / 99.0));
  expect_optimum("var x >= 1, <= 3; var y >= 1, <= 3; minimize f: (x/y)^12 - 2*(x/y)^6;", -1);
}

TEST(EdgeCases, TinyNumeratorsUnderHugeWeights) {
  const Model model = parse_model(
      "var x >= 0, <= 4; var y >= 0, <= 4; subject to c: x + y >= 1;"
      "minimize f: 1e13*((3e-13*x + 1e-13*y + 1e-13)/(x + 3*y + 3) + (1e-13*x + 4e-13*y + 1e-13)/(5*x + y + 2));",
      "test.mod");
  const Result expected = solve(model, {.method = "outcome-bb"});
  const Result result = solve(model, {.method = "spatial-bb", .node_limit = 500});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective.value(), expected.objective.value(), 2e-4 * expected.objective.value());
}

TEST(EdgeCases, ProductsWhoseWeightsUnderflow) {
  const auto expect_true_bound = [](const std::string& text, double largest) {
    const Result result = solve(parse_model(text, "test.mod"), {.node_limit = 20});
    EXPECT_GE(result.bound.value_or(infinity), largest * (1 - 1e-9)) << text;
    EXPECT_NEAR(result.objective.value_or(NAN), largest, 2e-4 * largest) << text;
  };
  const double largest = std::pow(1.1, 110) - 1.1;
  expect_true_bound("var x >= 0, <= 1100; maximize f: (x/1000)^110 - x/1000;", largest);
  expect_true_bound("var x{1..110} >= 900, <= 1100; maximize f: prod{i in 1..110} (x[i]/1000) - x[1]/1000;", largest);
  expect_true_bound("var x{1..2} >= -1, <= 2; maximize f: (1e150*x[1])*(1e150*x[2])*1e-170*1e-170*1e40;", 4);
  expect_true_bound("var x{1..2} >= -1, <= 2; maximize f: (1e150*x[1])*(1e150*x[2])/1e170/1e170*1e40;", 4);
}

TEST(EdgeCases, ClpTakesAnLpWithoutRowsAndHugeBounds) {
  expect_optimum("var x{1..3} >= 0, <= 1; minimize f: sum{i in 1..3} (x[i]^3 - 0.75*x[i]);", -0.75, LpEngine::clp);
  expect_optimum("var x >= -1, <= 200; minimize f: exp(x) - x + sin(x)^2;", 1, LpEngine::clp);
}

}  // namespace
}  // namespace nadir
