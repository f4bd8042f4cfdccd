#include <nadir/solve.hpp>

#include <cmath>
#include <future>

#include <nadir/catalog.hpp>

#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

using namespace std::chrono_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Over the triangle x, y >= 0, x + y <= 4.
class Solve : public ::testing::Test {
 protected:
  Solve() { model.add_constraint(x + y <= 4, "budget"); }

  void expect_optimum(double optimum) {
    const Result result = solve(model, {.gap = 1e-7, .abs_gap = 1e-7});
    EXPECT_EQ(result.status, Status::optimal) << result.message;
    EXPECT_NEAR(result.objective.value_or(NAN), optimum, 1e-5);
    EXPECT_NEAR(result.bound.value_or(NAN), optimum, 1e-5);
  }

  Model model;
  Variable x = model.add_variable("x", {.lower = 0});
  Variable y = model.add_variable("y", {.lower = 0});
};

TEST_F(Solve, ALinearProgram) {
  model.maximize(x + 2 * y + 1);
  const Result result = solve(model, {.threads = 3, .seed = 5});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.value(y), 4, 1e-9);
  EXPECT_NEAR(result.value(x + y * y), 16, 1e-8);
  EXPECT_EQ(result.values(model.variables()), result.point);
  EXPECT_EQ(result.method, "simplex");
  EXPECT_EQ(result.threads, 3);
  EXPECT_EQ(result.seed, 5);
  EXPECT_GT(result.seconds.solve, 0);
}

TEST_F(Solve, NoObjective) {
  model.add_constraint(x >= 3);
  expect_optimum(0);
}

TEST_F(Solve, AProductThroughADefinedVariable) {
  const Variable area = model.add_variable("area");
  model.add_constraint(area == (x + 1) * (y + 2));
  model.maximize(area);
  expect_optimum(3.5 * 3.5);
}

TEST_F(Solve, AMinimaxThroughAnEpigraph) {
  const Variable z = model.add_variable("z");
  model.add_constraint(z >= 1 / (x + 1));
  model.add_constraint(z * (y + 1) >= 2);
  model.minimize(z);
  expect_optimum(0.5);
}

TEST_F(Solve, SeveralAtOnceOnOneModel) {
  model.maximize((x + 1) * (y + 2));
  auto other = std::async(std::launch::async, [this] { return solve(model); });
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.point, other.get().point);
}

TEST_F(Solve, EndsAtOnceWhenOutOfTimeOrCancelled) {
  model.minimize((x - 1) * (y - 2) + (x + 1) / (y + 1));
  EXPECT_EQ(solve(model, {.time_limit = 0s}).stop_reason, StopReason::time_limit);
  Cancellation cancellation;
  cancellation.request();
  EXPECT_EQ(solve(model, {.cancellation = &cancellation}).stop_reason, StopReason::interrupted);
}

TEST_F(Solve, CrossedBoundsAreInfeasible) {
  model.set_bounds(y, 2, 1);
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.message, HasSubstr("variable 'y'"));
  EXPECT_INPUT_ERROR(result.value(x), "no point");
}

TEST_F(Solve, ADivisionByZeroIsInfeasible) {
  model.minimize(x / 0);
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.message, HasSubstr("x/0, which is nowhere defined"));
}

TEST_F(Solve, RefusesWhatItCannotDo) {
  EXPECT_INPUT_ERROR(solve(model, {.method = "guess"}), "no method 'guess'; the methods are auto, simplex");
  EXPECT_INPUT_ERROR(solve(model, {.method = "outcome_bb"}), "did you mean 'outcome-bb'?");
  EXPECT_INPUT_ERROR(solve(model, {.gap = -1}), "option gap");
  model.minimize(sin(x));
  EXPECT_INPUT_ERROR(solve(model, {.method = "outcome-bb"}),
                     "outcome-bb cannot solve this model: the objective contains sin(x)");
  EXPECT_INPUT_ERROR(solve(model, {.method = "outcome-bb"}), "Try spatial-bb");
}

TEST_F(Solve, SaysWhyThereIsNoGpu) {
  const DeviceInfo gpu = device_table().back();
  if (gpu.usable) GTEST_SKIP() << "this machine has a GPU";
  EXPECT_INPUT_ERROR(solve(model, {.device = Device::cuda}), gpu.description);
}

TEST_F(Solve, InspectsWithoutSolving) {
  model.minimize(x / (y + 1) + y / (x + 1));
  Inspection seen = inspect(model);
  EXPECT_EQ(seen.variables, 2);
  EXPECT_EQ(seen.nonzeros, 2);
  EXPECT_EQ(seen.structure, "sum of 2 ratios");
  EXPECT_EQ(seen.method, "outcome-bb");
  EXPECT_EQ(seen.refusal, "");

  model.add_constraint(x * y >= 1, "hyperbola");
  EXPECT_EQ(inspect(model).method, "spatial-bb");
  static_cast<void>(model.add_variables("z", 20));
  seen = inspect(model);
  EXPECT_EQ(seen.constraints, 2);
  EXPECT_EQ(seen.nonlinear_constraints, 1);
  EXPECT_EQ(seen.method, "spatial-bb");
}

TEST(SolveWithoutColumns, NoVariablesAtAll) {
  Model model;
  model.maximize(3);
  model.add_objective(Sense::minimize, 4);
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, 3);
  EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("2 objectives")));
  model.add_constraint(Expression(1) <= 0);
  EXPECT_EQ(solve(model).status, Status::infeasible);
}

TEST(SolveWithoutColumns, EveryVariableDefined) {
  Model model;
  const Variable x = model.add_variable("x", {.lower = 0});
  model.add_constraint(2 * x == 3);
  model.minimize(x * x);
  const Result result = solve(model);
  EXPECT_EQ(result.objective, 2.25);
  EXPECT_THAT(result.point, ElementsAre(1.5));
  EXPECT_INPUT_ERROR(result.value(Model().add_variable("x")), "another model");
  model.set_bounds(x, 0, 1);
  EXPECT_EQ(solve(model).status, Status::infeasible);
  EXPECT_INPUT_ERROR(result.value(model.add_variable("late")), "after the model was solved");
}

}  // namespace
}  // namespace nadir
