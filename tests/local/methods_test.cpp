// Every local method on the problems of its class, through the public interface.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include <nadir/nadir.hpp>

#include "tests/io/from_text.hpp"

#include "local/method.hpp"

namespace nadir {
namespace {

using testing::HasSubstr;
using Names = std::set<std::string>;

void expect_minimum(const Model& model, const Options& options, double objective) {
  SCOPED_TRACE(options.method);
  const Result result = solve(model, options);
  EXPECT_EQ(result.status, Status::locally_optimal) << result.message;
  EXPECT_NEAR(result.objective.value_or(NAN), objective, 2e-5 * std::max(1.0, std::abs(objective)));
}

void expect_solves(const std::string& folder, const Options& options, const Names& skipped = {}) {
  const auto place = std::filesystem::path(NADIR_SOURCE_DIR) / "tests/problems" / folder;
  const auto expected = nlohmann::json::parse(std::ifstream(place / "expected.json"));
  for (const auto& [name, entry] : expected.items()) {
    SCOPED_TRACE(name);
    if (!skipped.contains(name)) expect_minimum(read_model(place / (name + ".mod")), options, entry.at("objective"));
  }
}

/// The names of the local methods that take a model.
std::vector<std::string> takers_of(const Model& model) {
  std::vector<std::string> names;
  for (const local::Method& method : local::methods()) {
    try {
      (void)solve(model, {.method = std::string(method.name), .evaluation_limit = 1});
      names.emplace_back(method.name);
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), HasSubstr("cannot solve this model"));
    }
  }
  return names;
}

const std::string_view valley_text = "var x := -1.2; var y := 1; minimize f: 100*(y - x^2)^2 + (1 - x)^2;";
const Names not_squares{"entropy", "mccormick"};

TEST(LocalMethods, AllSolveModelsInOneVariable) {
  const auto methods = takers_of(from_text("var x; minimize f: exp(x) - x;"));
  EXPECT_EQ(methods.size(), local::methods().size() - 2);
  for (const std::string& method : methods) expect_solves("one-variable", {.method = method});
}

TEST(LocalMethods, SolveModelsWithBoundsOnly) {
  // Methods that learn no curvature crawl along curved or flat valleys.
  std::map<std::string, Names> skipped{{"gauss-newton", not_squares},
                                       {"levenberg-marquardt", not_squares},
                                       {"steepest-descent", {"powell_singular"}},
                                       {"slp", {"powell_singular", "rosenbrock", "wood"}},
                                       {"nfdna", {"rosenbrock"}}};
  for (const std::string& method : takers_of(from_text(valley_text))) {
    expect_solves("bounds-only", {.method = method}, skipped[method]);
  }
}

TEST(LocalMethods, TakeEveryLineSearch) {
  using enum LineSearch;
  for (const LineSearch search : {wolfe, backtracking, golden, quadratic, cubic, newton, newton_fd}) {
    SCOPED_TRACE(to_string(search));
    for (const char* method : {"bfgs", "newton", "powell"}) {
      expect_solves("bounds-only", {.method = method, .line_search = search});
    }
  }
}

TEST(LocalMethods, SolveSmoothConstrainedModels) {
  // From their starts, hs055 and hs061 may lead to either of their two minima.
  for (const char* method : {"grg", "slp", "auglag", "quadratic-penalty", "barrier", "log-barrier", "ied"}) {
    expect_solves("hyperbolic", {.method = method}, {"hs055", "hs061"});
  }
  expect_solves("hyperbolic", {.method = "hyperbolic"});
  expect_solves("hyperbolic", {.method = "hyperbolic-lagrangian"}, {"hs055", "hs081"});
  for (const char* method : {"hyperbolic-two-phase", "dual-ascent"})
    expect_solves("strictly-convex", {.method = method});
}

TEST(LocalMethods, AgreeOnShadowPrices) {
  // The minimum is at (1, 1), where the gradient (-2, 0) is -2/3 of each of the first two normals.
  const Model model = from_text(
      "var x := 3; var y := -2; minimize f: (x - 2)^2 + (y - 1)^2; a: x^2 - y <= 0; b: -5 <= x + y <= 2; c: x >= -4;");
  for (const std::string& method : takers_of(model)) {
    const Result result = solve(model, {.method = method});
    EXPECT_EQ(result.status, Status::locally_optimal) << method;
    EXPECT_NEAR(result.objective.value_or(NAN), 1, 1e-5) << method;
    EXPECT_THAT(result.shadow_prices, testing::Pointwise(testing::DoubleNear(1e-4), {-2.0 / 3, -2.0 / 3, 0.0}))
        << method;
  }
}

TEST(LocalMethods, LeaveASaddleOnTheConstraints) {
  const Model model = from_text("var x; var y; minimize f: (x - 1)^2 + y^2; c: x <= y^2;");
  for (const char* method : {"grg", "slp", "auglag", "hyperbolic", "ied"})
    expect_minimum(model, {.method = method}, 0.75);
}

TEST(LocalMethods, SolveModelsWithKinks) {
  using enum IedPenalty;
  for (const IedPenalty penalty : {l1, l2, linf, exp_l1, exp_l2, exp_linf, max_square}) {
    SCOPED_TRACE(to_string(penalty));
    expect_solves("nonsmooth", {.method = "ied", .ied_penalty = penalty});
    expect_minimum(from_text("var x >= 0; var y; minimize f: abs(x - 9) + 2*abs(y - 9); a: x^2 + y^2 = 25; b: y <= 4;"),
                   {.method = "ied", .ied_penalty = penalty}, 16);
  }
  for (const IedInner inner : {IedInner::nfdna, IedInner::nelder_mead}) {
    expect_solves("nonsmooth", {.method = "ied", .ied_inner = inner});
  }
  for (const char* method : {"dsg", "exact-penalty"}) {
    expect_solves("nonsmooth", {.method = method});
    expect_solves("strictly-convex", {.method = method});
  }
  for (const char* method : {"nfda", "nfdna", "nelder-mead"}) {
    expect_solves("nonsmooth", {.method = method}, {"kinked_constraint"});
  }
}

TEST(LocalMethods, ClaimNoMinimumOnARidge) {
  // No step along an axis leads down from the start, and hardly one in a random direction does.
  const Model ridge = from_text(
      "var a := 1; var b := 1; var c := 1; var d := 1;"
      "minimize f: 50*(abs(a - b) + abs(b - c) + abs(c - d)) + (a + b + c + d)^2/16;");
  // On this function a simplex can collapse at the origin (McKinnon, 1998).
  const Model mckinnon = from_text("var x; var y; minimize f: 6*max(x, 0)^2 + 360*min(x, 0)^2 + y + y^2 + 0.25;");
  for (const Model* model : {&ridge, &mckinnon}) {
    for (const std::string& method : takers_of(*model)) {
      const Result result = solve(*model, {.method = method, .evaluation_limit = 50'000});
      EXPECT_TRUE(result.status == Status::feasible || result.objective < 1e-5) << method;
    }
  }
}

TEST(LocalMethods, ClaimNothingWhereThereIsNoMinimum) {
  for (const char* text : {"var x; minimize f: -x;", "var x; var y; minimize f: y^2 - x;",
                           "var x; minimize f: x; c: x^2 <= -1;", "var x; var y; minimize f: -x - y; c: y <= x;"}) {
    const Model model = from_text(text);
    for (const std::string& method : takers_of(model)) {
      EXPECT_NE(solve(model, {.method = method, .evaluation_limit = 100'000}).status, Status::locally_optimal)
          << method << " on " << text;
    }
  }
}

TEST(LocalMethods, TakeModelsWithNothingToMove) {
  const Model model = from_text("var x >= 2, <= 2; minimize f: x^2;");
  for (const std::string& method : takers_of(model)) expect_minimum(model, {.method = method}, 4);
}

TEST(LocalMethods, StayWithinBoundsAndLimits) {
  const auto with_gradient = [](std::span<const double> x, std::span<double> gradient) {
    EXPECT_TRUE(x[0] >= -3.001 && x[0] <= 0.501) << x[0];  // Differences for a Hessian may step a little outside.
    gradient[0] = std::exp(x[0]) - 2;
    return std::exp(x[0]) - 2 * x[0];
  };
  Model model;
  model.minimize(call({.with_gradient = with_gradient}, model.add_variables("x", 1, {.lower = -3, .upper = 0.5})));
  for (const std::string& method : takers_of(model)) {
    expect_minimum(model, {.method = method, .threads = 1}, std::exp(0.5) - 1);
    const Result result = solve(model, {.method = method, .evaluation_limit = 2, .threads = 1});
    EXPECT_EQ(result.stop_reason, StopReason::evaluation_limit) << method;
    EXPECT_LE(result.counts.evaluations, 2) << method;
  }
}

TEST(LocalMethods, RefuseWhatIsOutsideTheirClassAndNameOneThatFits) {
  const auto expect_refusal = [](const Model& model, const std::string& method, const std::string& words) {
    EXPECT_THAT([&] { (void)solve(model, {.method = method}); }, testing::ThrowsMessage<InputError>(HasSubstr(words)));
  };
  const Model circle = from_text("var x; var y; minimize f: x; c: x^2 + y^2 = 1;");
  expect_refusal(circle, "bfgs", "sqp");
  expect_refusal(circle, "hyperbolic-two-phase", "hyperbolic-bands");
  expect_refusal(from_text(valley_text), "golden-section", "2 variables");
  for (const char* objective : {"x^2 + x", "x^2 - (x - 1)^4", "x^3", "x*(x + 1)"}) {
    expect_refusal(from_text(std::string("var x; minimize f: ") + objective + ";"), "gauss-newton", "sum of squares");
  }
  Model wide;
  wide.minimize(pow(wide.add_variables("x", 5000)[0], 2));
  expect_refusal(wide, "bfgs", "lbfgs");
}

TEST(LocalMethods, RunTenThousandVariablesInLinearMemory) {
  constexpr int count = 10'000;
  Model model;
  const Variables x = model.add_variables("x", count, {.lower = 0, .start = 3});
  Expression objective;
  for (int j = 0; j < count; ++j) objective += pow(x[j] - x[(j + 1) % count], 2) + pow(x[j] - (j % 2 == 0 ? 4 : -4), 2);
  model.minimize(objective);
  // Each pair costs 2 (a - b)^2 + (a - 4)^2 + (b + 4)^2: least at (4/3, 0), and in a disc at (1, 0).
  for (const char* method : {"lbfgs", "conjugate-gradient"})
    expect_minimum(model, {.method = method}, count * 40.0 / 3);
  for (int j = 0; j < count; j += 2) model.add_constraint(x[j] * x[j] + x[j + 1] * x[j + 1] <= 1);
  expect_minimum(model, {.method = "auglag"}, count * 13.5);
}

}  // namespace
}  // namespace nadir
