// The shortcuts for large regions, against exact solves by Clp.

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "lp/dual_newton.hpp"
#include "lp/first_order.hpp"

namespace nadir::lp {
namespace {

constexpr int rows = 24;
constexpr int columns = 200;

class LargeRegion : public ::testing::Test {
 protected:
  /// Entries in [least, 1], over the unit cube.
  System make_system(double least, double side) {
    const auto entries = [&](int count) {
      std::vector<double> values(count);
      for (double& value : values) value = least + (1 - least) * std::ldexp(static_cast<double>(engine_()), -32);
      return values;
    };
    const auto matrix = std::make_shared<Matrix>(Matrix{rows, columns, entries(rows * columns), {}, {}});
    const Polyhedron region{matrix, std::vector(rows, -infinity), std::vector(rows, side), std::vector(columns, 0.0),
                            std::vector(columns, 1.0)};
    return {region, std::vector<AffineFactor>{{entries(columns), 1}, {entries(columns), -2}}};
  }

  Solution solve(Engine& engine, LinearForm goal, Shortcuts shortcuts = {}, const WarmStart& start = {}) {
    engine.load(std::vector<Interval>(2), std::vector(2, 1.0), start, backend);
    return engine.minimize(goal, shortcuts);
  }

  double optimum(const System& system, LinearForm goal) {
    return value_of(goal, solve(*make_clp_engine(system, control), goal).outcomes);
  }

  Control control{{}};
  kernels::HostBackend backend;

 private:
  std::mt19937 engine_{1};
};

TEST_F(LargeRegion, OnlyRowsThatShareOutTheColumnsHaveASurrogate) {
  EXPECT_TRUE(make_system(0.01, 1).surrogate);
  EXPECT_FALSE(make_system(-1, 1).surrogate);
}

TEST_F(LargeRegion, TheSurrogateAloneGivesATrueAndFairBound) {
  System system = make_system(0.01, 1);
  const std::vector<Coefficient> goal{{0, -1}};
  const double bound = solve(*make_dense_engine(system, control), goal, {.skip_idle_rows = true}).bound;
  const double with_surrogate = optimum(system, goal);
  system.row_bounds.back() = {};
  const double exact = optimum(system, goal);
  EXPECT_NEAR(with_surrogate, exact, 1e-9);
  EXPECT_LT(bound, exact);
  EXPECT_GT(bound, 1.5 * exact);
}

/// Each rough method, on a region that the columns' signs cancel in.
class RoughMethod : public LargeRegion, public ::testing::WithParamInterface<bool> {
 protected:
  RoughMethod() { method->load(method->middle(), backend); }

  System system = make_system(-1, 0.5);
  FactorMetric metric{system};
  StepSizes steps{system};
  std::unique_ptr<RoughLp> method = GetParam() ? std::unique_ptr<RoughLp>(std::make_unique<DualNewton>(system, metric))
                                               : std::make_unique<FirstOrder>(system, metric, steps);
};

TEST_P(RoughMethod, NearsTheOptimumFromBelow) {
  std::vector<double> weights{1, -2};
  metric.normalize(weights);
  const std::vector<Coefficient> goal = form_of(weights);
  const double exact = optimum(system, goal);

  for (int turn = 0; turn < 2 * method->habits().turns; ++turn) {
    method->turn_to(weights);
    EXPECT_LE(method->certify().side, exact);
    EXPECT_NEAR(method->certify().side, method->estimate(), 1e-9);
  }
  const BasisGuess guess = method->guess_basis(control);
  EXPECT_NEAR(method->certify().side, exact, 1e-3 * std::abs(exact));

  for (const auto make : {make_dense_engine, make_clp_engine}) {
    const auto cold = make(system, control);
    const auto warm = make(system, control);
    solve(*cold, goal);
    EXPECT_NEAR(solve(*warm, goal, {}, warm->start_from(guess)).bound, exact, 1e-8 * std::abs(exact));
    EXPECT_LT(warm->iterations(), cold->iterations() / 2);
  }
}

// A target that lies along the normal from a vertex is nearest to that vertex.
TEST_P(RoughMethod, FindsTheDeepestCut) {
  constexpr double distance = 3;
  std::vector<double> normal{1, 1};
  metric.normalize(normal);
  const Solution vertex = solve(*make_clp_engine(system, control), form_of(normal));
  const std::vector<double> target = algebra::plus(vertex.outcomes, -distance, metric.covariance.times(normal));

  std::vector<double> weights{1, 0};
  metric.normalize(weights);
  method->turn_to(weights);
  for (int aim = 0; aim < 4 * method->habits().aims; ++aim) method->aim_at(target);
  const Support support = method->certify();
  EXPECT_LE(support.side, optimum(system, support.weights));
  EXPECT_NEAR(support.side - value_of(support.weights, target), distance, 0.02 * distance);
}

INSTANTIATE_TEST_SUITE_P(, RoughMethod, ::testing::Bool(),
                         [](const auto& is_newton) { return is_newton.param ? "Newton" : "FirstOrder"; });

}  // namespace
}  // namespace nadir::lp
