#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "model/access.hpp"
#include "model/model_data.hpp"
#include "spatial/links/mean_value.hpp"
#include "tests/solve/random_models.hpp"

namespace nadir::testing {
namespace {

const Options spatial{.method = "spatial-bb", .gap = 1e-6};

Expression wavy(const std::vector<Variable>& x, Draws& draw) {
  const Expression wave = sin(draw.linear(x, -3, 3));
  const Expression kink = abs(draw.linear(x, -1, 1));
  return wave * x[0] + kink / (2 + x[1] * x[1]) + exp(draw.linear(x, -1, 1));
}

TEST(MeanValueForm, EnclosesTheFunctionEverMoreTightly) {
  Draws draw(1);
  Model model;
  const std::vector<Variable> x = add_box(model, 2, -2, 2);
  model.minimize(sin(3 * x[0]) * x[1] + x[0] / (2 + x[1] * x[1]));
  const Tape tape(Access::data(model).objective().sum);
  Tape::Workspace workspace;
  for (const double radius : {1.0, 1e-2, 1e-4}) {
    const std::vector<Interval> box{{0.3 - radius, 0.3 + radius}, {-0.7 - radius, -0.7 + radius}};
    const auto [form, offset] = spatial::mean_value_form(tape, box, workspace);
    EXPECT_LT(offset.width(), 100 * radius * radius);
    for (int trial = 0; trial < 200; ++trial) {
      const std::vector<double> point{draw(box[0].lower, box[0].upper), draw(box[1].lower, box[1].upper)};
      EXPECT_TRUE(offset.contains(evaluate(model, point).objective.value_or(NAN) - lp::value_of(form, point)));
    }
  }
}

TEST(SpatialBb, AgreesWithAGrid) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Draws draw(seed);
    Model model;
    const std::vector<Variable> x = add_box(model, 2, -2, 2);
    seed % 2 == 0 ? model.minimize(wavy(x, draw)) : model.maximize(wavy(x, draw));
    model.add_constraint(wavy(x, draw) <= 0.2 * seed - 1.5);
    model.add_constraint(draw.linear(x, -1, 1) <= 0.5);
    expect_proof(model, spatial, least_on_grid(model, -2, 1.0 / 16, 64));
  }
}

TEST(SpatialBb, MeetsANonlinearEquation) {
  Model model;
  const std::vector<Variable> x = add_box(model, 2, -2, 2);
  model.minimize(x[0] + x[1]);
  model.add_constraint(x[0] * x[0] + x[1] * x[1] == 1);
  EXPECT_NEAR(expect_proof(model, spatial, -std::numbers::sqrt2), -std::numbers::sqrt2, 1e-5);
}

TEST(SpatialBb, KeepsToWhereTheFormulaIsDefined) {
  Model model;
  const Variable x = model.add_variable("x", {.lower = -5, .upper = 5});
  model.minimize(x + sqrt(x - 1));
  const Result result = solve(model, spatial);
  EXPECT_NEAR(result.objective.value_or(NAN), 1, 1e-4);
  EXPECT_LE(result.bound.value_or(NAN), 1);
  model.add_constraint(x <= 0.5);
  EXPECT_EQ(solve(model, spatial).status, Status::infeasible);
}

TEST(SpatialBb, ProvesNothingAcrossAPole) {
  Model model;
  model.minimize(tan(model.add_variable("x", {.lower = 0, .upper = 3})));
  const Result result = solve(model, spatial);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_FALSE(result.bound);
}

}  // namespace
}  // namespace nadir::testing
