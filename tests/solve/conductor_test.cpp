// What auto chooses, and what it says when it cannot close the gap.

#include <gmock/gmock.h>

#include <cmath>

#include <nadir/nadir.hpp>

#include "tests/io/from_text.hpp"

namespace nadir {
namespace {

using ::testing::HasSubstr;

TEST(Auto, SendsIntegersAndGeneralConstraintsToSpatialBb) {
  EXPECT_EQ(
      inspect(from_text("var x{1..9} binary; maximize f: sum{i in 1..9} i*x[i]; c: sum{i in 1..9} x[i] <= 3;")).method,
      "spatial-bb");
  EXPECT_EQ(inspect(from_text("var x{1..20} >= 0, <= 1; minimize f: sum{i in 1..20} -(x[i] - 0.3)^2;")).method,
            "spatial-bb");
  EXPECT_EQ(inspect(from_text("var x{1..60} binary; maximize f: (sum{i in 1..60} x[i])*(sum{i in 1..60} sin(i)*x[i]);"))
                .method,
            "outcome-bb");
}

TEST(Auto, HandsOverWhenTheFirstMethodGetsNowhere) {
  const Model model = from_text("var x; var y; minimize f: 2*x^2 - 1.05*x^4 + x^6/6 - x*y + y^2;");
  EXPECT_EQ(inspect(model).method, "outcome-bb");
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.method, "spatial-bb");
  EXPECT_NEAR(result.objective.value_or(NAN), 0, 1e-6);

  const Result limited = solve(model, {.node_limit = 50});
  EXPECT_EQ(limited.stop_reason, StopReason::node_limit);
  EXPECT_LE(limited.counts.nodes, 50);
}

TEST(Auto, NamesWhatStandsInTheWay) {
  const Result far = solve(from_text("var x >= 0, <= 1; var reach >= 1; minimize f: sin(x) - log(reach);"));
  EXPECT_EQ(far.status, Status::feasible);
  EXPECT_FALSE(far.bound);
  EXPECT_THAT(far.message, HasSubstr("'reach' needs a bound"));

  const Result pole = solve(from_text("var x >= 0, <= 1; var gap >= -1, <= 2; minimize f: (2 + sin(x))/(gap - 0.5);"));
  EXPECT_EQ(pole.status, Status::feasible);
  EXPECT_THAT(pole.message, HasSubstr("'gap' reaches zero"));
}

// The objective is (x - y)^2 - 1e-6 x, and far out its terms are 1e18 times their sum.
TEST(Auto, ProvesNothingFromRoundingErrors) {
  const std::string objective = "minimize f: x^2 - 2*x*y + y^2 - 1e-6*x;";
  EXPECT_EQ(solve(from_text("var x >= 0; var y;" + objective), {.node_limit = 500}).status, Status::unbounded);
  EXPECT_EQ(solve(from_text("var x <= -1e6; var y; minimize f: x^2 - 2*x*y + y^2 + 1e-6*x + 2e9;"), {.node_limit = 500})
                .status,
            Status::unbounded);
  EXPECT_FALSE(solve(from_text("var x >= 0; var y;" + objective), {.method = "spatial-bb", .node_limit = 300}).bound);
  const Result boxed = solve(from_text("var x >= 0, <= 1e9; var y >= 0, <= 1e9;" + objective), {.node_limit = 500});
  EXPECT_EQ(boxed.status, Status::feasible);
  EXPECT_LE(boxed.bound.value_or(-infinity), -1000);
}

TEST(Auto, SearchesWhereThereIsNoFormula) {
  Model model;
  const Variables n = model.add_variables("n", 2, {.lower = -9, .upper = 9, .integer = true});
  model.minimize(call({.value = [](std::span<const double> x) { return std::hypot(x[0] - 3.2, x[1] + 4.9); }}, n));
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_THAT(result.point, ::testing::ElementsAre(3, -5));
}

}  // namespace
}  // namespace nadir
