#include "tests/runtime/input_error.hpp"
#include "tests/solve/random_models.hpp"

namespace nadir::testing {
namespace {

constexpr double gap = 1e-6;

/// At least 1 on the unit square.
Expression convex_factor(const std::vector<Variable>& x, Draws& draw) {
  const Expression tilt = draw.linear(x, -1, 1);
  const double kind = draw(0, 3);
  if (kind < 1) return exp(tilt) + draw.linear(x, 0, 2) + 1;
  const Expression bowl = pow(x[0] - draw(0, 1), 2) + pow(tilt, 2);
  return (kind < 2 ? 3 * bowl : sqrt(bowl + 0.1)) + draw.linear(x, 0, 4) + 1;
}

/// Likewise.
Expression concave_factor(const std::vector<Variable>& x, Draws& draw) {
  const Expression tilt = draw.linear(x, 0, 3);
  if (draw(0, 2) < 1) return log(tilt + 1) + draw.linear(x, -1, 0) + 3;
  return tilt - pow(draw.linear(x, -1, 1), 2) + 5;
}

/// The classes P_MG, Q_MG, P_FG and Q_FG in turn, over a disc and a half-plane.
Model random_model(unsigned seed) {
  Draws draw(seed);
  Model model;
  const std::vector<Variable> x = add_box(model, 2, 0, 1);
  const bool maximizes = seed % 2 == 1;
  const auto same = maximizes ? concave_factor : convex_factor;
  const auto opposite = maximizes ? convex_factor : concave_factor;
  Expression objective;
  for (int term = 0; term < 2; ++term) {
    const Expression first = same(x, draw);
    objective += seed % 4 < 2 ? first * same(x, draw) : first / opposite(x, draw);
  }
  maximizes ? model.maximize(objective) : model.minimize(objective);
  const Expression across = pow(x[0] - draw(0, 1), 2);
  model.add_constraint(across + pow(x[1] - draw(0, 1), 2) <= 0.2);
  model.add_constraint(draw.linear(x, -1, 1) >= 0);
  return model;
}

TEST(ConvexFactors, EveryClassAgreesWithAGridAndWithBranchingOnX) {
  int empty = 0;
  for (unsigned seed = 0; seed < 48; ++seed) {
    SCOPED_TRACE(seed);
    const Model model = random_model(seed);
    const double sampled = least_on_grid(model, 0, 1.0 / 60, 60);
    const double on_x = expect_proof(model, {.method = "spatial-bb", .gap = gap}, sampled);
    empty += on_x == infinity ? 1 : 0;
    for (const CutMethod cuts : {CutMethod::program, CutMethod::minmax}) {
      const double by_cuts = expect_proof(model, {.method = "outcome-cuts", .gap = gap, .cuts = cuts}, sampled);
      EXPECT_TRUE(by_cuts == on_x || std::abs(by_cuts - on_x) <= 3 * gap * std::max(1.0, std::abs(on_x)))
          << by_cuts << " " << on_x;
    }
  }
  EXPECT_GT(empty, 2);
  EXPECT_LT(empty, 24);
}

TEST(ConvexFactors, FreeVariablesAndEquations) {
  Model model;
  const std::vector<Variable> x = add_box(model, 20, -infinity, infinity);
  Expression total;
  Expression squares;
  for (const Variable& each : x) {
    total += each;
    squares += each * each;
  }
  model.add_constraint(total == 20);
  model.minimize((squares + 1) * exp(squares / 20));
  const Result result = solve(model, {.gap = gap});
  EXPECT_EQ(result.method, "outcome-cuts");
  EXPECT_EQ(result.status, Status::optimal) << result.message;
  EXPECT_NEAR(result.objective.value_or(NAN), 21 * std::exp(1), 1e-4);
}

TEST(ConvexFactors, ThreadsChangeNothing) {
  const Model model = parse_model(generate_instance("quadratic-products-min-2-4x12-1"), "model.mod");
  const Result alone = solve(model, {.gap = gap, .threads = 1});
  const Result shared = solve(model, {.gap = gap, .threads = 3});
  EXPECT_EQ(alone.status, Status::optimal);
  EXPECT_GT(alone.counts.nodes, 10);
  EXPECT_EQ(shared.point, alone.point);
  EXPECT_EQ(shared.counts.nodes, alone.counts.nodes);
}

class BrokenAssumption : public ::testing::Test {
 protected:
  void expect_other_route(const std::string& reason) {
    EXPECT_INPUT_ERROR(solve(model, {.method = "outcome-cuts"}), reason);
    const double sampled = least_on_grid(model, -2, 1.0 / 16, 64);
    EXPECT_LE(expect_proof(model, {.gap = gap}, sampled), sampled + 1e-5);
  }

  Model model;
  std::vector<Variable> x = add_box(model, 2, -2, 2);
};

TEST_F(BrokenAssumption, WrongCurvature) {
  model.minimize((x[0] + 3) / (exp(x[0]) + exp(x[1])) + (x[1] + 3) * (x[0] + 3));
  expect_other_route("exp(x0)");
}

TEST_F(BrokenAssumption, AFactorThatChangesSign) {
  model.minimize((exp(x[0]) + exp(-x[0]) + x[1] - 3) * (exp(x[1] - x[0]) + x[0] * x[0]));
  expect_other_route("may change sign");
}

TEST_F(BrokenAssumption, ADenominatorThatReachesZero) {
  model.minimize((x[0] + 3) / (2 - exp(x[0]) - x[1] * x[1]));
  EXPECT_INPUT_ERROR(solve(model, {.method = "outcome-cuts"}), "reaches zero");
  EXPECT_NE(solve(model, {.node_limit = 2000}).status, Status::optimal);
}

}  // namespace
}  // namespace nadir::testing
