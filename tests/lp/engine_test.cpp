// What both engines promise, against exact answers on tiny LPs and against each other on larger ones.

#include "lp/engine.hpp"

#include <gtest/gtest.h>

#include <map>

#include "kernels/host/host_backend.hpp"
#include "lp/safe_sum.hpp"
#include "tests/lp/solution_checks.hpp"
#include "tests/lp/vertex_enumeration.hpp"

namespace nadir::lp::testing {
namespace {

constexpr Shape tiny{.rows = 3, .columns = 3, .factors = 2, .auxiliaries = 1, .openness = 0.5, .hostility = 0.08};
constexpr Shape dense{.rows = 40, .columns = 90, .factors = 4, .auxiliaries = 2, .hostility = 0.02};
constexpr Shape tall{.rows = 150, .columns = 30, .factors = 3, .auxiliaries = 2, .hostility = 0.002};
constexpr Shape sparse{.rows = 110, .columns = 200, .factors = 3, .auxiliaries = 2, .density = 0.04};

/// An engine with an LP loaded, and a record of what that LP has become.
class Loaded {
 public:
  Loaded(LpEngine kind, const Lp& start, const Options& options = {})
      : lp(start), system(lp.region, lp.factors), control(options) {
    engine = kind == LpEngine::dense ? make_dense_engine(system, control) : make_clp_engine(system, control);
    load({});
    add_cuts(start.master.cuts);
  }

  void load(const WarmStart& start) {
    lp.master.cuts = start.cuts;
    engine->load(lp.master.box, lp.master.scale, start, backend_);
  }

  void add_cuts(const Cuts& cuts) {
    engine->add_cuts(cuts);
    for (int cut = 0; cut < cuts.size(); ++cut) lp.master.cuts.add_from(cuts, cut);
  }

  /// Changes the goal, the box or the cuts, or goes through a warm start, which may come with other cuts.
  void change(RandomLps& random) {
    const int choice = random.integer(0, 6);
    if (choice == 0) lp.goal = random.form();
    if (choice == 1) add_cuts(random.cuts(2));
    if (choice == 2 || choice == 3) lp.master.box = random.box();
    if (choice == 2) engine->set_box(lp.master.box);
    if (choice == 3 || choice == 4) load(engine->save());
    if (choice == 6) load({random.cuts(random.integer(0, 2)), engine->save().basis});
    if (choice == 5) {
      lp.master.cuts = engine->save().cuts;
      engine->shed();
    }
  }

  Solution solve() {
    const Solution& solution = engine->minimize(lp.goal, {});
    expect_evidence(lp, system, *engine, solution);
    return solution;
  }

  Lp lp;
  System system;
  Control control;
  std::unique_ptr<Engine> engine;

 private:
  kernels::HostBackend backend_;
};

/// What SafeSum takes off a bound for one rounding error in the cost of a column that has no end.
double horizon_charge(const System& system, const Solution& solution) {
  double terms = 0;
  for (const auto [factor, weight] : solution.support.weights) terms += std::abs(weight) * system.row_scale[factor];
  return system.far_columns.empty() ? 0 : SafeSum::horizon * 0x1p-52 * terms;
}

void expect_true(const Solution& solution, const Truth& truth, double charge = 0) {
  ASSERT_EQ(solution.status, truth.status);
  EXPECT_LE(solution.bound, truth.optimum);
  EXPECT_GE(solution.bound + charge,
            truth.optimum - (std::isfinite(truth.optimum) ? 1e-7 * std::max(10.0, std::abs(truth.optimum)) : 0));
}

void expect_same(const Solution& a, const Solution& b) {
  ASSERT_EQ(a.status, b.status);
  if (a.status != LpStatus::optimal) return;
  EXPECT_NEAR(a.bound, b.bound, 1e-6 * (1 + std::abs(a.bound)));
}

/// Feasible and bounded, and takes many steps from a cold start.
Lp boxed_lp(RandomLps& random) {
  Lp lp = random.draw({.rows = 40, .columns = 90, .factors = 4, .auxiliaries = 0, .openness = 0});
  lp.master.box.assign(4, {});
  lp.master.cuts.clear();
  return lp;
}

class Engines : public ::testing::TestWithParam<LpEngine> {
 protected:
  static LpEngine other() { return GetParam() == LpEngine::dense ? LpEngine::clp : LpEngine::dense; }

  static void compare_with_other(const Shape& shape, unsigned seeds) {
    for (unsigned seed = 0; seed < seeds && !HasFailure(); ++seed) {
      RandomLps random(seed);
      Loaded warm(GetParam(), random.draw(shape));
      for (int step = 0; step < 6; ++step) {
        SCOPED_TRACE(::testing::Message() << "seed " << seed << ", step " << step);
        expect_same(warm.solve(), Loaded(other(), warm.lp).solve());
        warm.change(random);
      }
    }
  }
};

TEST_P(Engines, AgreeWithVertexEnumeration) {
  std::map<LpStatus, int> seen;
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Lp lp = RandomLps(seed).draw(tiny);
    const Truth truth = enumerate_vertices(lp);
    const Solution solution = Loaded(GetParam(), lp).solve();
    ASSERT_NO_FATAL_FAILURE(expect_true(solution, truth));
    for (const auto& vertex : truth.vertices) expect_valid_slopes(lp, solution.bound, solution.slopes, vertex);
    ++seen[truth.status];
  }
  for (const LpStatus status : {LpStatus::optimal, LpStatus::infeasible, LpStatus::unbounded}) {
    EXPECT_GE(seen[status], 20);
  }
}

TEST_P(Engines, AreNotMisledByUnits) {
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    RandomLps random(seed);
    const Lp lp = random.draw(tiny);
    Loaded loaded(GetParam(), random.in_odd_units(lp, 10));
    const Solution solution = loaded.solve();
    expect_true(solution, enumerate_vertices(lp), horizon_charge(loaded.system, solution));
  }
}

TEST_P(Engines, NeverOverstateABoundEvenInAbsurdUnits) {
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    RandomLps random(seed);
    const Lp lp = random.draw(tiny);
    const Loaded loaded(GetParam(), random.in_odd_units(lp, 25));
    EXPECT_LE(loaded.engine->minimize(loaded.lp.goal, {}).bound, enumerate_vertices(lp).optimum) << seed;
  }
}

TEST_P(Engines, StayRightThroughChanges) {
  for (unsigned seed = 0; seed < 150 && !HasFailure(); ++seed) {
    RandomLps random(seed);
    Loaded loaded(GetParam(), random.draw(tiny));
    for (int step = 0; step < 8; ++step) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", step " << step);
      expect_true(loaded.solve(), enumerate_vertices(loaded.lp));
      loaded.change(random);
    }
  }
}

TEST_P(Engines, AgreeOnDenseLps) { compare_with_other(dense, 12); }
TEST_P(Engines, AgreeOnTallLps) { compare_with_other(tall, 12); }

TEST_P(Engines, AgreeOnSparseLps) {
  ASSERT_TRUE(Loaded(GetParam(), RandomLps(0).draw(sparse)).system.by_row.is_sparse());
  compare_with_other(sparse, 6);
}

TEST_P(Engines, ResumeFromAWarmStartInFewSteps) {
  RandomLps random(1);
  const Lp lp = boxed_lp(random);
  Loaded cold(GetParam(), lp);
  const Solution first = cold.solve();
  Loaded warm(GetParam(), lp);
  warm.load(cold.engine->save());
  expect_same(warm.solve(), first);
  EXPECT_LT(warm.engine->iterations(), cold.engine->iterations() / 10);
}

TEST_P(Engines, TakeAWarmStartThatKnowsFewerOutcomes) {
  RandomLps random(2);
  Loaded loaded(GetParam(), boxed_lp(random));
  const double optimum = loaded.solve().bound;
  const WarmStart start = loaded.engine->save();

  // A new outcome that must lie 1 above the old goal.
  const int added = static_cast<int>(loaded.lp.master.box.size());
  loaded.lp.master.box.emplace_back();
  loaded.lp.master.scale.push_back(4);
  loaded.load(start);
  std::vector<Coefficient> excess{{added, 1}};
  for (const auto [outcome, value] : loaded.lp.goal) excess.push_back({outcome, -value});
  Cuts cuts;
  cuts.add(excess, 1);
  loaded.add_cuts(cuts);
  loaded.lp.goal = {{added, 1}};
  EXPECT_NEAR(loaded.solve().bound, optimum + 1, 1e-6);
}

TEST_P(Engines, ForgetTheirPastOnLoad) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    RandomLps random(seed);
    const Lp lp = random.draw(dense);
    Loaded used(GetParam(), lp);
    for (int step = 0; step < 5; ++step) {
      used.solve();
      used.change(random);
    }
    const WarmStart start = used.engine->save();
    used.lp.master.box = random.box();
    Loaded fresh(GetParam(), used.lp);
    used.load(start);
    fresh.load(start);

    const std::int64_t steps_before = used.engine->iterations();
    EXPECT_EQ(used.solve().bound, fresh.solve().bound) << seed;
    EXPECT_EQ(used.engine->point(), fresh.engine->point()) << seed;
    EXPECT_EQ(used.engine->iterations() - steps_before, fresh.engine->iterations()) << seed;
  }
}

TEST_P(Engines, KeepTheBoundValidWhenLessIsEnough) {
  RandomLps random(3);
  const Lp lp = boxed_lp(random);
  const double optimum = Loaded(GetParam(), lp).solve().bound;
  const Loaded loaded(GetParam(), lp);
  const Solution& solution = loaded.engine->minimize(lp.goal, {.enough = optimum + 10});
  EXPECT_EQ(solution.status, LpStatus::optimal);
  EXPECT_LE(value_of(lp.goal, solution.outcomes), optimum + 10);
  EXPECT_LE(solution.bound, optimum + 1e-6);
}

TEST_P(Engines, StopWhenCancelledAndCanGoOnLater) {
  RandomLps random(4);
  const Lp lp = boxed_lp(random);
  Cancellation cancellation;
  Loaded loaded(GetParam(), lp, {.cancellation = &cancellation});
  cancellation.request();
  const Solution stopped = loaded.engine->minimize(lp.goal, {});
  EXPECT_EQ(stopped.status, LpStatus::failed);
  EXPECT_EQ(stopped.bound, -infinity);
  EXPECT_EQ(loaded.engine->iterations(), 0);
  cancellation.reset();
  expect_same(loaded.solve(), Loaded(other(), lp).solve());
}

TEST_P(Engines, SolveWithoutRowsAndPrintNothing) {
  ::testing::internal::CaptureStdout();
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Lp lp = RandomLps(seed).draw({.rows = 0, .columns = 2, .factors = 1, .auxiliaries = 1, .hostility = 0.1});
    expect_true(Loaded(GetParam(), lp).solve(), enumerate_vertices(lp));
  }
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
}

INSTANTIATE_TEST_SUITE_P(Both, Engines, ::testing::Values(LpEngine::dense, LpEngine::clp),
                         [](const auto& test) { return std::string(to_string(test.param)); });

}  // namespace
}  // namespace nadir::lp::testing
