// Searches with real trees: every way to run one must reach the same optimum, and every limit must leave a true bound.

#include <gtest/gtest.h>

#include <chrono>
#include <cmath>

#include "outcome/expander.hpp"
#include "outcome/outcome_bb.hpp"
#include "outcome/root.hpp"
#include "tests/model/form_reference.hpp"
#include "tests/outcome/random_form.hpp"

namespace nadir::testing {
namespace {

constexpr double search_gap = 1e-6;

SearchResult search(const OutcomeForm& form, Options options, decltype(&solve_outcome_bb) method = solve_outcome_bb) {
  Workers workers(options.threads);
  Control control(std::move(options));
  return method(form, control, workers, kernels::cuda_opener(0));
}

void expect_same_optimum(const SearchResult& a, const SearchResult& b) {
  ASSERT_EQ(a.status, Status::optimal);
  ASSERT_EQ(b.status, Status::optimal);
  const double rounding = 1e-8 * std::abs(a.objective);
  EXPECT_LE(a.bound, b.objective + rounding);
  EXPECT_LE(b.bound, a.objective + rounding);
}

TEST(Search, TheOutlineAndTheRowsGiveTheSameOptimum) {
  for (unsigned seed = 0; seed < seeds(6); ++seed) {
    SCOPED_TRACE(seed);
    const bool suits_newton = seed % 3 != 0;
    const OutcomeForm form = boxed_problem(2, seed % 2 == 0 ? 1 : -1, suits_newton ? 12 : 26, 120, seed);
    Control control({});
    ASSERT_FALSE(outcome::Problem(form, control, outcome::RegionView::automatic).uses_outline);
    const outcome::Problem outlined(form, control, outcome::RegionView::outline);
    ASSERT_TRUE(outlined.metric);
    ASSERT_EQ(!outlined.step_sizes, suits_newton);
    const SearchResult by_rows = search(form, {.gap = search_gap, .threads = 1});
    expect_same_optimum(by_rows, search(form, {.gap = search_gap, .threads = 1}, solve_outcome_cuts));
    expect_same_optimum(by_rows,
                        search(form, {.gap = search_gap, .threads = 1, .lp = LpEngine::clp}, solve_outcome_cuts));
  }
}

// The outline's search has no rough tightening, and does not trust the fence.
TEST(Search, RoughTighteningKeepsTheOptimumOfALongProduct) {
  for (unsigned seed = 0; seed < seeds(8); ++seed) {
    SCOPED_TRACE(seed);
    OutcomeForm form = boxed_problem(2, 1, 16, 120, seed);
    form.sum.terms = {{seed % 4 == 3 ? -1.0 : 1.0, {{0, 1}, {1, 0.5}, {2, 2}, {3, seed % 2 == 0 ? 1.0 : -1.0}}}};
    for (AffineFactor& factor : form.factors) {
      factor.constant = 1;
      for (double& coefficient : factor.coefficients) coefficient = std::abs(coefficient);
    }
    Control control({});
    ASSERT_TRUE(outcome::Problem(form, control, outcome::RegionView::automatic).tightens_roughly());
    const SearchResult outlined = search(form, {.gap = search_gap, .threads = 1}, solve_outcome_cuts);
    expect_same_optimum(outlined, search(form, {.gap = search_gap, .threads = 1}));

    // With the cutoff just above the optimum, the root must not lose it.
    Control lenient({.gap = -1e300, .abs_gap = -1e-4 * std::abs(outlined.objective)});
    outcome::Problem problem(form, lenient, outcome::RegionView::automatic);
    const tree::Expansion root = outcome::prepare_root(problem);
    kernels::HostBackend backend;
    const tree::Expansion split = outcome::Expander(problem).expand(root.children.at(0), outlined.objective, backend);
    const std::vector<Interval> box = outcome::Snapshot::box_in(split.children.at(0).parent.get());
    for (int f = 0; f < problem.factors(); ++f) {
      const double value = algebra::dot(form.factors[f].coefficients, outlined.point) + 1;
      EXPECT_NEAR(box[f].clamp(value), value, 1e-8 * value);
    }
  }
}

TEST(Search, BothEnginesGiveTheSameOptimum) {
  for (unsigned seed = 0; seed < seeds(6); ++seed) {
    SCOPED_TRACE(seed);
    const OutcomeForm form = boxed_problem(4, seed % 2 == 0 ? 1 : -1, 8, 24, seed);
    expect_same_optimum(search(form, {.gap = search_gap, .threads = 1, .lp = LpEngine::dense}),
                        search(form, {.gap = search_gap, .threads = 1, .lp = LpEngine::clp}));
  }
}

TEST(Search, ThreadsChangeNothing) {
  for (const auto method : {solve_outcome_bb, solve_outcome_cuts}) {
    const OutcomeForm form = boxed_problem(method == solve_outcome_bb ? 5 : 3, 1, 12, 100, 7);
    const SearchResult alone = search(form, {.gap = search_gap, .threads = 1}, method);
    ASSERT_GT(alone.counts.nodes, 100);
    for (const int threads : {2, 5}) {
      const SearchResult shared = search(form, {.gap = search_gap, .threads = threads}, method);
      EXPECT_EQ(shared.point, alone.point);
      EXPECT_EQ(shared.bound, alone.bound);
      EXPECT_EQ(shared.counts.nodes, alone.counts.nodes);
      EXPECT_EQ(shared.counts.lp_iterations, alone.counts.lp_iterations);
    }
  }
}

TEST(Search, EveryLimitLeavesATrueBoundAndAFeasiblePoint) {
  const OutcomeForm form = boxed_problem(5, 1, 12, 100, 7);
  const double optimum = search(form, {.gap = search_gap}).objective;
  const auto expect_stopped = [&](const SearchResult& result, StopReason reason) {
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_EQ(result.stop_reason, reason);
    EXPECT_LT(result.bound, optimum);
    EXPECT_NEAR(reference::value(form, result.point).value_or(NAN), result.objective, 1e-9 * std::abs(optimum));
  };
  for (const int nodes : {0, 1, 30}) {
    const SearchResult result = search(form, {.gap = search_gap, .node_limit = nodes});
    expect_stopped(result, StopReason::node_limit);
    EXPECT_EQ(result.counts.nodes, nodes);
  }
  expect_stopped(search(form, {.gap = search_gap, .evaluation_limit = 500}), StopReason::evaluation_limit);
  expect_stopped(search(form, {.gap = search_gap, .memory_limit = 1}), StopReason::memory_limit);

  Cancellation cancellation;
  const auto cancel = [&](const Progress&) { cancellation.request(); };
  expect_stopped(search(form, {.gap = search_gap, .on_progress = cancel, .cancellation = &cancellation}),
                 StopReason::interrupted);
}

// Wherever the clock stops the work, even within an LP, no node may be lost.
TEST(Search, AStopAtAnyMomentLeavesATrueBound) {
  for (const auto method : {solve_outcome_bb, solve_outcome_cuts}) {
    const OutcomeForm form = boxed_problem(3, 1, 12, 100, 3);
    const double optimum = search(form, {.gap = search_gap}).objective;
    for (int step = 0; step < 40; ++step) {
      const std::chrono::duration<double> limit(1e-5 * step * step);
      const SearchResult result = search(form, {.gap = search_gap, .time_limit = limit, .threads = 1}, method);
      EXPECT_LE(result.bound, optimum + 1e-9 * std::abs(optimum));
      EXPECT_TRUE(result.status == Status::optimal || result.stop_reason == StopReason::time_limit);
    }
  }
}

// The gap closes only if the point's rounding errors happen to put it below the exact optimum.
TEST(Search, AGapOfZeroEndsWithoutAFalseClaim) {
  constexpr double optimum_of_first = -6.070927395822188;  // In rational arithmetic, on the optimal edge.
  int left_open = 0;
  for (unsigned seed = 1; seed <= 8; ++seed) {
    const SearchResult result = search(boxed_problem(2, 1, 4, 10, seed), {.gap = 0, .abs_gap = 0});
    const bool is_open = result.bound < result.objective;
    left_open += is_open ? 1 : 0;
    EXPECT_EQ(result.status, is_open ? Status::feasible : Status::optimal);
    EXPECT_EQ(result.stop_reason, is_open ? StopReason::numerical : StopReason::converged);
    EXPECT_NEAR(result.bound, result.objective, 1e-7 * std::abs(result.objective));
    EXPECT_TRUE(seed != 1 || result.bound <= optimum_of_first);
  }
  EXPECT_GT(left_open, 0);
}

}  // namespace
}  // namespace nadir::testing
