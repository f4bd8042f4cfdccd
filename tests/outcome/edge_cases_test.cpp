// Poles, roots at zero and rays, where a rounding error could pass for a proof.

#include <gtest/gtest.h>

#include <cmath>

#include <nadir/solve.hpp>

namespace nadir {
namespace {

class EdgeCases : public ::testing::Test {
 protected:
  Variable add(double lower, double upper = infinity) {
    return model.add_variable("x" + std::to_string(model.variable_count()), {.lower = lower, .upper = upper});
  }

  void expect_optimum(double optimum) {
    const Result result = solve(model, {.gap = 1e-6});
    EXPECT_EQ(result.status, Status::optimal) << result.message;
    EXPECT_NEAR(result.objective.value_or(NAN), optimum, 2e-6 * std::max(1.0, std::abs(optimum)));
  }

  /// The proof may be out of reach, but nothing false may be claimed.
  void expect_nothing_below(double optimum) {
    const Result result = solve(model, {.gap = 1e-6});
    EXPECT_NEAR(result.objective.value_or(NAN), optimum, 1e-5);
    EXPECT_LE(result.bound.value_or(-infinity), optimum);
  }

  Model model;
};

// The rows force x = y and z = 1, so the first ratio is (1 - x) / x, which rises toward its pole.
TEST_F(EdgeCases, APoleThatOnlyRoundingErrorsCrossIsNotUnbounded) {
  const Variable x = add(0, 1);
  const Variable y = add(-1, 2);
  const Variable z = add(1, 2);
  model.add_constraint(2 * y - 2 * x - z == -1);
  model.add_constraint(x - 2 * y - z <= 0);
  model.add_constraint(y <= x);
  model.add_constraint(x + 2 * y + z >= 0);
  model.minimize((2 + z - 2 * x - y) / (2 * x + y) + (2 - 2 * x + y - 2 * z) / pow(y + 1, 2) - x - y - 1);
  expect_nothing_below(-3.25);
}

TEST_F(EdgeCases, ADenominatorThatIsAlwaysZeroLeavesNoPoint) {
  const Variable x = add(-2, 1);
  const Variable y = add(-2, 1);
  model.add_constraint(x + y <= 0);
  model.add_constraint(x + y >= 0);
  model.minimize((3 * x + 3 * y) / (x + y) + x * y);
  const Result result = solve(model);
  EXPECT_TRUE(result.status == Status::unknown || result.status == Status::infeasible);
}

TEST_F(EdgeCases, ATinyBoundKeepsAPoleAway) {
  const Variable x = add(1e-10, 1);
  const Variable y = add(1, 5);
  model.maximize(y / x);
  expect_optimum(5e10);
}

TEST_F(EdgeCases, APoleAtABoundIsUnboundedFromOneSideOnly) {
  const Variable x = add(0, 2);
  const Variable y = add(1, 2);
  model.minimize(y / x + x);
  expect_optimum(2);
  model.maximize(y / x + x);
  EXPECT_EQ(solve(model).status, Status::unbounded);
}

TEST_F(EdgeCases, ARatioOverAConeWithItsApex) {
  const Variable x = add(0, 1);
  const Variable y = add(0, 1);
  model.minimize((3 * x + 2 * y) / (x + 4 * y));
  expect_nothing_below(0.5);
}

TEST_F(EdgeCases, RootsThatLeaveOnePoint) {
  const Variable x = add(0, 3);
  const Variable y = add(-2, 0);
  model.add_constraint(x >= 1);
  model.minimize(sqrt(y + 2) - pow(-x - y - 1, 0.3) * sqrt(x - 1) - x - 2 * y - 1);
  expect_optimum(2);
}

TEST_F(EdgeCases, ALongProductThatIsFlatAtTheFirstVertex) {
  const std::vector<Variable> shares{add(0), add(0), add(0), add(0)};
  model.add_constraint(shares[0] + 2 * shares[1] + 4 * shares[2] + shares[3] <= 16);
  model.maximize(shares[0] * shares[1] * shares[2] * shares[3]);
  expect_optimum(4.0 * 2 * 1 * 4);
}

TEST_F(EdgeCases, ASquareOutgrowsALinearTerm) {
  const Variable x = add(-infinity);
  model.minimize(pow(x - 1000, 2) - 6 * x);
  expect_optimum(-6009);
}

TEST_F(EdgeCases, ARootDoesNotOutgrowALinearTerm) {
  const Variable x = add(0);
  model.minimize(1000 * sqrt(x) - x / 1000);
  EXPECT_EQ(solve(model).status, Status::unbounded);
}

TEST_F(EdgeCases, LeadingTermsThatCancelProveNothing) {
  const Variable x = add(0);
  model.minimize((x + 1) * (x + 2) - (x + 3) * (x - 1));
  expect_nothing_below(5);
}

}  // namespace
}  // namespace nadir
