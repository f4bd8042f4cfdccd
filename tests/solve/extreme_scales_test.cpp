// Numbers so large or so small that a real difference looks like a rounding error.

#include <gtest/gtest.h>

#include <cmath>

#include <nadir/nadir.hpp>

namespace nadir {
namespace {

Result solve_text(const std::string& text) { return solve(parse_model(text, "model.mod"), {.method = "outcome-bb"}); }

/// The proof may be out of reach, but nothing false may be claimed.
void expect_no_bound_below(const std::string& text, double maximum) {
  const Result result = solve_text(text);
  EXPECT_TRUE(result.has_point()) << text;
  EXPECT_GE(result.bound.value_or(infinity), maximum * (1 - 1e-6)) << text;
}

TEST(ExtremeScales, AFarBoundIsStillABound) {
  expect_no_bound_below(
      "var x >= 0, <= 1e8; var y >= 0, <= 1e8; maximize f: max(x/(x - y), 8e10); s.t. c: x - y >= 1e-3;", 1e11);
  expect_no_bound_below("var x >= 0, <= 1e10; var y >= 0, <= 1e10; maximize f: x/(x - y); s.t. c: x - y >= 1;", 1e10);
  expect_no_bound_below("var x >= 0, <= 1e11; var y >= 0, <= 1e11; maximize f: 1.00000000001*y - x; s.t. c: x >= y;",
                        0.99);
}

TEST(ExtremeScales, NearlyUnboundedIsNotUnbounded) {
  expect_no_bound_below("var x >= 0, <= 1e6; var y >= 0, <= 1e6; maximize f: x/(x - y + 1e-9); s.t. c: x >= y;", 1e15);
  expect_no_bound_below("var x >= 0, <= 1; var y >= 0, <= 1; maximize f: x/(x - y); s.t. c: x - y >= 1e-12;", 1e12);
  expect_no_bound_below("var x; var y >= 0; maximize f: x*y; s.t. c: x >= y; s.t. d: x - 0.9999999999999*y <= 1;",
                        9e25);
  expect_no_bound_below("var x >= 1; maximize f: 2*x - x^1.000000001;", 1e300);
}

TEST(ExtremeScales, ATinySlopeOfAConvexFunctionIsStillASlope) {
  const auto by_cuts = [](const std::string& text) {
    return solve(parse_model(text, "model.mod"), {.method = "outcome-cuts", .node_limit = 20});
  };
  EXPECT_NE(by_cuts("var x >= 0; var y; minimize f: y^2 + 1; s.t. c: exp(-x/1e10) + exp(y) + exp(-y) <= 2.5;").status,
            Status::infeasible);
  EXPECT_LE(by_cuts("var x; var y; minimize f: ((x/1e11 - 1)^2 + (y - 1)^2 + 1)*(exp(y) + 1);").bound.value_or(0),
            3.2717);
}

TEST(ExtremeScales, LargeSidesChangeOnlyTheUnits) {
  const auto optimum = [](const std::string& unit) {
    const Result result = solve_text("param u := " + unit + R"(; var x >= 0; var y >= 0;
        minimize f: (x + 2*y + u)*(3*x + y + u); s.t. c: 0.3*x + 0.7*y >= 10*u; s.t. d: 0.7*x + 0.1*y >= 10*u;)");
    EXPECT_EQ(result.status, Status::optimal) << unit;
    return result.objective.value_or(NAN) / std::pow(std::stod(unit), 2);
  };
  EXPECT_NEAR(optimum("1e8"), optimum("1"), 0.2);
  EXPECT_NEAR(optimum("1e12"), optimum("1"), 0.2);
}

}  // namespace
}  // namespace nadir
