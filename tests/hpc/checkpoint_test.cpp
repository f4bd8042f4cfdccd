#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <random>

#include <nadir/function.hpp>
#include <nadir/io.hpp>
#include <nadir/solve.hpp>

#include "population/method.hpp"
#include "tests/hpc/cases.hpp"
#include "tests/hpc/threaded_ranks.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

class Checkpoint : public testing::Test, protected ScratchFolder {
 protected:
  [[nodiscard]] Options saving(Options options) const {
    options.checkpoint = path() / "saved";
    return options;
  }

  /// Cancels each run after a seeded number of reports, until one ends by itself. Returns that one's result.
  Result with_interruptions(const Model& model, Options options, int most_reports,
                            const std::vector<int>& ranks = {1}) {
    std::mt19937 random(1);
    options.progress_interval = 0s;
    for (int run = 0;; ++run) {
      Cancellation cancellation;
      std::atomic<int> reports = 1 + static_cast<int>(random() % most_reports);
      options.cancellation = &cancellation;
      options.on_progress = [&](const Progress&) {
        if (--reports == 0) cancellation.request();
      };
      options.threads = 1 + run % 2;
      Result result = solve_on_ranks(ranks[run % ranks.size()], model, saving(options));
      if (result.stop_reason == StopReason::interrupted) continue;
      EXPECT_GT(run, 2) << "it was hardly interrupted";
      return result;
    }
  }
};

class TreeCheckpoint : public Checkpoint, public testing::WithParamInterface<TreeCase> {};

TEST_P(TreeCheckpoint, ResumesOnAnyRanksAndThreads) {
  const Model model = model_named(GetParam().model);
  const double sign = model.sense() == Sense::maximize ? -1 : 1;
  Options options{.method = GetParam().method, .gap = 1e-6};
  const Result whole = solve(model, options);
  options.node_limit = 1 + whole.counts.nodes / 10;

  Result last;
  int run = 0;
  for (; run == 0 || last.stop_reason == StopReason::node_limit; ++run) {
    ASSERT_LT(run, 60) << "it makes no headway";
    options.threads = 1 + run % 2;
    const Result result = solve_on_ranks(1 + run % 3, model, saving(options));
    EXPECT_THAT(result.warnings, testing::Not(testing::Contains(HasSubstr("checkpoint"))));
    EXPECT_GT(result.counts.nodes, last.counts.nodes);
    EXPECT_LE(result.counts.nodes, last.counts.nodes + *options.node_limit);
    if (last.bound && result.status != Status::infeasible) {
      EXPECT_GE(sign * result.bound.value(), sign * *last.bound);
    }
    if (result.bound && whole.objective) {
      EXPECT_LE(sign * *result.bound, sign * *whole.objective + 1e-7 * std::max(1.0, std::abs(*whole.objective)));
    }
    last = result;
  }
  EXPECT_GT(run, 2);
  expect_same_proof(last, whole, model.sense(), 1e-6);

  const Result again = solve(model, saving(options));
  expect_same_run(again, last);
  EXPECT_EQ(again.counts.nodes, last.counts.nodes);
}

TEST_P(TreeCheckpoint, OutlivesARunThatIsStoppedInItsRoot) {
  const Model model = model_named(GetParam().model);
  const Result first = solve(model, saving({.method = GetParam().method, .gap = 1e-6, .node_limit = 5}));
  const std::string saved = read("saved");
  const Result second = solve(model, saving({.method = GetParam().method, .gap = 1e-6, .time_limit = 0s}));
  EXPECT_EQ(second.stop_reason, StopReason::time_limit);
  EXPECT_EQ(second.objective, first.objective);
  EXPECT_EQ(second.bound, first.bound);
  EXPECT_EQ(second.counts.nodes, first.counts.nodes);
  EXPECT_TRUE(read("saved") == saved);
}

TEST_P(TreeCheckpoint, OfVersion1Opens) {
  const Model model = model_named(GetParam().model);
  const Options options{.method = GetParam().method, .gap = 1e-6};
  write("saved", contents_of(NADIR_SOURCE_DIR "/tests/hpc/version1/" + GetParam().name + ".checkpoint"));
  Options no_work = saving(options);
  no_work.node_limit = 0;
  EXPECT_EQ(solve(model, no_work).counts.nodes, 8);
  const Result result = solve(model, saving(options));
  EXPECT_THAT(result.warnings, testing::Not(testing::Contains(HasSubstr("checkpoint"))));
  expect_same_proof(result, solve(model, options), model.sense(), 1e-6);
}

INSTANTIATE_TEST_SUITE_P(Each, TreeCheckpoint, testing::ValuesIn(tree_cases()), name_of_case);

TEST_F(Checkpoint, OfVersion1HoldsEveryPopulation) {
  const Model model = model_named("rastrigin.mod");
  for (const population::Recipe& recipe : population::recipes()) {
    const std::string method(recipe.name);
    SCOPED_TRACE(method);
    write("saved", contents_of(NADIR_SOURCE_DIR "/tests/hpc/version1/" + method + ".checkpoint"));
    Options options = saving({.method = method, .time_limit = 0s, .evaluation_limit = 20'000'000, .population = 8});
    const Result stored = solve(model, options);
    EXPECT_GT(stored.counts.evaluations, 1000);

    Cancellation cancellation;
    options.time_limit.reset();
    options.cancellation = &cancellation;
    options.on_progress = [&](const Progress&) { cancellation.request(); };
    const Result resumed = solve(model, options);
    EXPECT_GT(resumed.counts.evaluations, stored.counts.evaluations);
    EXPECT_LE(resumed.objective.value(), stored.objective.value());
  }
}

TEST_F(Checkpoint, AResumedPopulationEqualsAnUninterruptedOne) {
  const Model model = model_named("rastrigin.mod");
  for (const population::Recipe& recipe : population::recipes()) {
    SCOPED_TRACE(recipe.name);
    std::filesystem::remove(path() / "saved");
    const Options options{.method = std::string(recipe.name), .evaluation_limit = 40'000, .seed = 3, .population = 22};
    const bool is_walk = recipe.name == "complex" || recipe.name == "random-repetitive";
    expect_same_run(with_interruptions(model, options, is_walk ? 4000 : 200), solve(model, options));
  }
}

TEST_F(Checkpoint, AStopInsideAGenerationOrAPolishChangesNothing) {
  Cancellation cancellation;
  std::int64_t calls_left = -1;
  const auto wavy = [&](std::span<const double> x) {
    if (--calls_left == 0) cancellation.request();
    return std::sin(3 * x[0]) * std::cos(2 * x[1]) + x[0] * x[1] / 20;
  };
  Model model;
  model.minimize(call({.value = wavy}, model.add_variables("x", 2, {.lower = -4, .upper = 4})));
  const Options options{
      .method = "ga", .evaluation_limit = 6000, .threads = 1, .cancellation = &cancellation, .population = 8};
  const Result whole = solve(model, options);

  Result result{.stop_reason = StopReason::interrupted};
  for (int run = 0; result.stop_reason == StopReason::interrupted; ++run) {
    cancellation.reset();
    calls_left = 13 + 3 * run;
    result = solve(model, saving(options));
  }
  expect_same_run(result, whole);
}

TEST_F(Checkpoint, IslandsResumeOnAnyRanks) {
  const Model model = model_named("rastrigin.mod");
  for (const char* method : {"de", "tabu"}) {
    std::filesystem::remove(path() / "saved");
    const Options options{.method = method, .evaluation_limit = 200'000};
    expect_same_run(with_interruptions(model, options, 150, {3, 1, 4, 2}), solve_on_ranks(3, model, options));
  }
}

TEST_F(Checkpoint, ALargerBudgetGivesWhatItWouldHaveGivenAllAlong) {
  const Model model = model_named("rastrigin.mod");
  for (const int first_budget : {500, 30'000, 200'000}) {
    std::filesystem::remove(path() / "saved");
    EXPECT_EQ(solve(model, saving({.method = "de", .evaluation_limit = first_budget})).stop_reason,
              StopReason::evaluation_limit);
    const Options options{.method = "de", .evaluation_limit = 300'000};
    const Result resumed = solve(model, saving(options));
    const Result whole = solve(model, options);
    EXPECT_EQ(resumed.counts.evaluations, whole.counts.evaluations);
    EXPECT_EQ(resumed.history.size(), whole.history.size());
    EXPECT_LE(resumed.objective, whole.objective);
  }
}

TEST_F(Checkpoint, ABudgetThatIsSpentLeavesItAlone) {
  const Model model = model_named("rastrigin.mod");
  const Result first = solve(model, saving({.method = "de", .evaluation_limit = 30'000}));
  const std::string saved = read("saved");
  EXPECT_EQ(solve(model, saving({.method = "de", .evaluation_limit = 1000})).point, first.point);
  EXPECT_TRUE(read("saved") == saved);
}

TEST_F(Checkpoint, NodesMeanTheSameAfterAnotherRoot) {
  // The two engines find different first points, and the coordinates differ only far behind the decimal point.
  const Model model = model_named("tiny_numerators.json");
  ASSERT_EQ(solve(model, saving({.method = "outcome-bb", .node_limit = 1, .lp = LpEngine::clp})).stop_reason,
            StopReason::node_limit);
  const Result resumed = solve(model, saving({.method = "outcome-bb", .lp = LpEngine::dense}));
  EXPECT_THAT(resumed.warnings, testing::IsEmpty());
  expect_same_proof(resumed, solve(model, {.method = "outcome-bb"}), Sense::minimize, 1e-4);
  EXPECT_LE(resumed.bound, 3.58281);
}

TEST_F(Checkpoint, ASplitBetweenIntegersHoldsAfterTheJourney) {
  const Model model = parse_model(
      "var z {1..4} integer, >= 0, <= 3;"
      "minimize f: sum {j in 1..4} (z[j] - j / 3.1)^2 + exp(sum {j in 1..4} z[j] / 4);",
      "m.mod");
  const Options options = saving({.method = "spatial-bb", .node_limit = 1});
  int runs = 0;
  while (solve(model, options).stop_reason == StopReason::node_limit) ASSERT_LT(++runs, 20);
  EXPECT_GT(runs, 1);
}

TEST_F(Checkpoint, AMethodsSecondSearchResumesToo) {
  // No gap is too much to ask, so the search on the rewritten ratios gives up, and another begins.
  const Model model = model_named("ratios-min-6-3x4-1");
  const Options options{.method = "outcome-bb", .gap = 0, .abs_gap = 0, .node_limit = 10};
  int runs = 0;
  while (solve(model, saving(options)).stop_reason == StopReason::node_limit) ASSERT_LT(++runs, 300);
  EXPECT_GT(runs, 1);
}

TEST_F(Checkpoint, MultistartResumes) {
  const Model model = model_named("ripples.mod");
  const Options options{.method = "multistart", .starts = 500};
  expect_same_run(with_interruptions(model, options, 3, {1, 2}), solve(model, options));
}

TEST_F(Checkpoint, AMethodWithoutStateKeepsItsPointAndBound) {
  const Model model = model_named("rounding.mod");
  const Result first = solve(model, saving({.method = "oa", .node_limit = 30}));
  ASSERT_EQ(first.status, Status::feasible);
  const Result second = solve(model, saving({.method = "oa", .time_limit = 0s}));
  EXPECT_EQ(second.objective, first.objective);
  EXPECT_EQ(second.bound, first.bound);
}

TEST_F(Checkpoint, ATighterGapIsNotAnsweredFromALooserProof) {
  const Model model = model_named("products-min-6-20x40-1");
  const Result whole = solve(model, {.gap = 1e-7});
  for (const auto nodes : {std::optional<std::int64_t>(), std::optional<std::int64_t>(5)}) {
    std::filesystem::remove(path() / "saved");
    EXPECT_GT(solve(model, saving({.gap = 0.05, .node_limit = nodes})).gap, 1e-3);
    expect_same_proof(solve(model, saving({.gap = 1e-7})), whole, Sense::minimize, 1e-7);
  }
}

TEST_F(Checkpoint, AnyDamageIsRefusedAndLeftAlone) {
  const Model model = model_named("ripples.mod");
  const Options options = saving({.node_limit = 3});
  ASSERT_EQ(solve(model, options).stop_reason, StopReason::node_limit);
  const std::string whole = read("saved");
  const auto expect_refused = [&](const std::string& damaged) {
    write("saved", damaged);
    EXPECT_INPUT_ERROR((void)solve(model, options), "saved: cannot resume from this checkpoint");
    EXPECT_TRUE(read("saved") == damaged);
  };
  for (std::size_t at = 0; at < whole.size(); ++at) {
    expect_refused(whole.substr(0, at));
    std::string flipped = whole;
    flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);
    expect_refused(flipped);
  }
  expect_refused(whole + '\n');
}

TEST_F(Checkpoint, AnotherProblemIsRefused) {
  const std::string text = "var x >= 0, <= 2; var y >= 0, <= 3; minimize f: sin(x * y) - x; s.t. c: x + 2 * y <= 4;";
  const Result first = solve(parse_model(text, "m.mod"), saving({}));
  const std::string saved = read("saved");
  const auto changed = [&](const std::string& from, const std::string& to) {
    return parse_model(std::string(text).replace(text.find(from), from.size(), to), "m.mod");
  };
  for (const auto& change : {std::pair{"<= 2", "<= 2.5"},
                             {"var y", "var y integer,"},
                             {"minimize", "maximize"},
                             {"sin", "cos"},
                             {"- x", "- y"},
                             {"2 * y", "3 * y"},
                             {"<= 4", "= 4"},
                             {"x * y", "x / y"}}) {
    EXPECT_INPUT_ERROR((void)solve(changed(change.first, change.second), saving({})), "it belongs to another model");
  }
  EXPECT_INPUT_ERROR((void)solve(parse_model(text, "m.mod"), saving({.method = "ga"})),
                     "it was written with method=auto, and this run has ga");
  EXPECT_INPUT_ERROR((void)solve(parse_model(text, "m.mod"), saving({.optimality_tolerance = 1e-9})),
                     "written with optimality_tolerance=1e-06");
  EXPECT_TRUE(read("saved") == saved);
  expect_same_run(solve(changed("s.t. c", "s.t. renamed"), saving({})), first);
}

TEST_F(Checkpoint, AnUnwritablePathIsRefusedBeforeTheSearch) {
  Options options{.checkpoint = path() / "missing" / "saved"};
  options.on_progress = [](const Progress&) { ADD_FAILURE(); };
  EXPECT_INPUT_ERROR((void)solve(model_named("knapsack.mod"), options), "missing/saved: cannot be written");
}

TEST_F(Checkpoint, AFullDiskKeepsTheLastOneAndTheSearchGoesOn) {
  const Model model = model_named("knapsack.mod");
  ASSERT_EQ(solve(model, saving({.node_limit = 5})).stop_reason, StopReason::node_limit);
  const std::string saved = read("saved");

  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{.rlim_cur = 100, .rlim_max = before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const Result result = solve_on_ranks(2, model, saving({.checkpoint_interval = 0s}));
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("the checkpoint cannot be written")));
  EXPECT_TRUE(read("saved") == saved);
  EXPECT_FALSE(has("saved.part"));
}

}  // namespace
}  // namespace nadir
