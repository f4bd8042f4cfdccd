// Integer models, against trying every point.

#include "tests/solve/random_models.hpp"

namespace nadir::testing {
namespace {

void expect_best_point(const Model& model, int upper, std::initializer_list<const char*> methods) {
  const double least = least_on_grid(model, 0, 1, upper);
  for (const char* method : methods) {
    const double found = expect_proof(model, {.method = method, .gap = 1e-7}, least);
    EXPECT_TRUE(found == least || std::abs(found - least) <= 1e-6 * std::max(1.0, std::abs(least))) << method;
  }
}

TEST(Integers, ZeroOneFractionalPrograms) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Draws draw(seed);
    Model model;
    const std::vector<Variable> x = add_box(model, 9, 0, 1, true);
    Expression objective;
    for (unsigned term = 0; term <= seed % 3; ++term) {
      const Expression numerator = draw.linear(x, -3, 10) + 1;
      objective += numerator / (draw.linear(x, 0, 10) + 1);
    }
    seed % 2 == 0 ? model.minimize(objective) : model.maximize(objective);
    model.add_constraint(draw.linear(x, 1, 10) <= 20);
    model.add_constraint(draw.linear(x, 1, 10) >= 10 + seed);
    expect_best_point(model, 1, {"outcome-bb", "outcome-cuts", "spatial-bb"});
  }
}

TEST(Integers, NashProducts) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Draws draw(seed);
    Model model;
    const std::vector<Variable> x = add_box(model, 4, 0, 5, true);
    Expression product = 1;
    for (int player = 0; player < 3; ++player) product *= draw.linear(x, -1, 4) + 1;
    model.maximize(product);
    model.add_constraint(draw.linear(x, 1, 3) <= 12);
    expect_best_point(model, 5, {"outcome-bb", "outcome-cuts", "outcome-enum", "spatial-bb"});
  }
}

// Equal gains are best, and there is enough to give each of the eight players three units above the disagreement point.
TEST(Integers, ANashProductWhoseGainsOnlyRowsKeepNonnegative) {
  Model model;
  Expression product = 1;
  Expression total;
  for (const Variable& share : add_box(model, 8, 0, infinity, true)) {
    model.add_constraint(0.7 * share >= 1.4);
    product *= 0.7 * share - 1.4;
    total += share;
  }
  model.add_constraint(total <= 40.5);
  model.maximize(product);
  const Result result = solve(model, {.node_limit = 2000});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective.value_or(NAN), std::pow(2.1, 8), 1e-6);
}

TEST(Integers, ConvexFactorsInABall) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Draws draw(seed);
    Model model;
    const std::vector<Variable> x = add_box(model, 3, 0, 6, true);
    const auto distance = [&] {
      Expression squares;
      for (const Variable& each : x) squares += pow(each - draw(0, 6), 2);
      return squares;
    };
    const Expression first = distance() + 1;
    model.minimize(first * (distance() + 2));
    model.add_constraint(distance() <= 0.2 + seed);
    expect_best_point(model, 6, {"outcome-cuts", "spatial-bb"});
  }
}

TEST(Integers, BesideContinuousVariables) {
  Model model;
  const Variable ships = model.add_variable("ships", {.lower = 1, .upper = 20, .integer = true});
  const Variable load = model.add_variable("load", {.lower = 0});
  model.add_constraint(load <= 4 * ships);
  model.add_constraint(load <= 10.5);
  model.maximize(load / (ships + 5));
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.value(ships), 3);
  EXPECT_NEAR(result.objective.value_or(NAN), 10.5 / 8, 1e-9);
}

TEST(Integers, APoleBetweenWholeNumbersIsNoPole) {
  Model model;
  const Variable k = model.add_variable("k", {.lower = -3, .upper = 3, .integer = true});
  model.minimize(1 / (k - 0.25));
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective.value_or(NAN), -4, 1e-9);
}

}  // namespace
}  // namespace nadir::testing
