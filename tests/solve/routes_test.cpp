// Which way a model goes, and that every way leads to the same optimum.

#include "tests/solve/random_models.hpp"

namespace nadir::testing {
namespace {

Model generated(const std::string& name) {
  return parse_model(generate_instance(name), name + std::string(instance_extension(name)));
}

double optimum_by(const Model& model, const std::string& method) {
  const Result result = solve(model, {.method = method, .gap = 1e-7});
  EXPECT_EQ(result.status, Status::optimal) << method << ": " << result.message;
  return result.objective.value_or(NAN);
}

TEST(Routes, TheOutcomeMethodsAgree) {
  for (const char* name : {"products-min-1-130x150-1", "products-min-3-70x50-1", "products-max-3-70x50-1",
                           "ratios-min-3-80x100-1", "ratios-max-2-30x50-1"}) {
    const Model model = generated(name);
    const double optimum = optimum_by(model, "outcome-bb");
    for (const char* method : {"outcome-cuts", "outcome-enum"})
      EXPECT_NEAR(optimum_by(model, method), optimum, 1e-6 * optimum) << name;
  }
}

TEST(Routes, TheScanOfLinkedRatiosFindsTheOptimum) {
  for (const char* name : {"ratios-linked-3-10x20-1", "ratios-linked-5-20x50-2"}) {
    const double optimum = optimum_by(generated(name), "auto");
    EXPECT_NEAR(scan_instance(name).value_or(NAN), optimum, 1e-6 * optimum);
  }
  EXPECT_FALSE(scan_instance("ratios-min-3-10x20-1"));
}

TEST(Routes, ManyRatiosInFewVariablesAreBranchedOnX) {
  const Model model = generated("ratios-min-14-5x2-1");
  EXPECT_EQ(inspect(model).method, "spatial-bb");
  EXPECT_NEAR(optimum_by(model, "auto"), optimum_by(model, "outcome-bb"), 1e-5);
  EXPECT_EQ(inspect(generated("ratios-min-14-5x200-1")).method, "outcome-bb");
}

TEST(Routes, ALowRankQuadraticIsSolvedAsItsSquares) {
  Draws draw(1);
  std::vector<std::vector<double>> directions(3, std::vector<double>(40));
  for (std::vector<double>& direction : directions) std::ranges::generate(direction, [&] { return draw(-1, 1); });
  const auto build = [&](bool multiplied_out) {
    Model model;
    const std::vector<Variable> x = add_box(model, 40, -1, 2);
    Expression objective = Draws(2).linear(x, -5, 5);
    for (int k = 0; k < 3; ++k) {
      Expression form;
      for (int i = 0; i < 40; ++i) form += directions[k][i] * x[i];
      if (!multiplied_out) objective += (k - 1.5) * pow(form, 2);
      for (int ij = 0; multiplied_out && ij < 40 * 40; ++ij) {
        objective += (k - 1.5) * directions[k][ij / 40] * directions[k][ij % 40] * x[ij / 40] * x[ij % 40];
      }
    }
    model.minimize(objective);
    model.add_constraint(Draws(3).linear(x, 0, 1) <= 3);
    return model;
  };
  const Result result = solve(build(true), {.gap = 1e-7, .node_limit = 2000});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective.value_or(NAN), optimum_by(build(false), "outcome-bb"), 1e-3);
}

TEST(Routes, RewrittenQuadraticsAgreeWithAGrid) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Draws draw(seed);
    Model model;
    const std::vector<Variable> x = add_box(model, 3, -2, 2);
    Expression objective;
    for (int term = 0; term < 6; ++term) {
      const Expression first = draw.linear(x, -1, 1) + 1;
      objective += first * (draw.linear(x, -1, 1) - 2);
    }
    model.minimize(objective);
    model.add_constraint(draw.linear(x, -1, 1) <= 0.5);
    expect_proof(model, {.method = "outcome-bb", .gap = 1e-6}, least_on_grid(model, -2, 0.25, 16));
  }
}

TEST(Routes, AnotherMethodMayCloseWhatTheFirstCannot) {
  Model model;
  const std::vector<Variable> x = add_box(model, 2, -infinity, infinity);
  model.minimize(x[0] * x[0] + x[1] * x[1] + x[0] * x[1] - x[0]);
  EXPECT_NEAR(optimum_by(model, "auto"), -1.0 / 3, 1e-6);
}

}  // namespace
}  // namespace nadir::testing
