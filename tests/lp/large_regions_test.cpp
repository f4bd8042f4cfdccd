// The shortcuts for large regions, against exact solves by Clp.

#include <gtest/gtest.h>

#include <cmath>
#include <random>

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

TEST_F(LargeRegion, TheFirstOrderMethodNearsTheOptimumFromBelow) {
  const System system = make_system(-1, 0.5);
  const StepSizes steps(system);
  FirstOrder method(system, steps);
  std::vector<double> weights{1, -2};
  method.normalize(weights);
  const std::vector<Coefficient> goal{{0, weights[0]}, {1, weights[1]}};
  const double exact = optimum(system, goal);

  method.load({});
  for (int step = 0; step < 200; ++step) {
    method.step(weights, backend);
    EXPECT_LE(method.certify(weights, backend).side, exact);
  }
  EXPECT_NEAR(method.certify(weights, backend).side, exact, 1e-3 * std::abs(exact));

  for (const auto make : {make_dense_engine, make_clp_engine}) {
    const auto cold = make(system, control);
    const auto warm = make(system, control);
    solve(*cold, goal);
    EXPECT_NEAR(solve(*warm, goal, {}, warm->start_from(method.guess_basis())).bound, exact, 1e-8 * std::abs(exact));
    EXPECT_LT(warm->iterations(), cold->iterations() / 2);
  }
}

}  // namespace
}  // namespace nadir::lp
