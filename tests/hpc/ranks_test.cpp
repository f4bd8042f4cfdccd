#include <gmock/gmock.h>

#include <atomic>
#include <numeric>
#include <stdexcept>

#include <nadir/function.hpp>
#include <nadir/io.hpp>
#include <nadir/solve.hpp>

#include "runtime/job/job.hpp"
#include "tests/hpc/cases.hpp"
#include "tests/hpc/threaded_ranks.hpp"
#include "tests/io/scratch_folder.hpp"
#include "tree/node_format.hpp"
#include "tree/search.hpp"

namespace nadir {
namespace {

using testing::HasSubstr;

class TreeOnRanks : public testing::TestWithParam<TreeCase> {};

TEST_P(TreeOnRanks, ProvesWhatOneRankProves) {
  const Model model = model_named(GetParam().model);
  const Options options{.method = GetParam().method, .gap = 1e-6, .threads = 1};
  const Result alone = solve(model, options);
  for (const int ranks : {2, 3, 5}) {
    int messages = 0;
    expect_same_proof(solve_on_ranks(ranks, model, options, &messages), alone, model.sense(), 1e-6);
    EXPECT_GT(messages, 0) << "no node left the first rank";
  }
}

INSTANTIATE_TEST_SUITE_P(Each, TreeOnRanks, testing::ValuesIn(tree_cases()), name_of_case);

TEST(Ranks, ShareTheNodeLimit) {
  const Model model = model_named("knapsack.mod");
  const double optimum = *solve(model).objective;
  for (const int limit : {0, 1, 7, 40}) {
    const Result result = solve_on_ranks(3, model, {.node_limit = limit, .threads = 2});
    EXPECT_EQ(result.stop_reason, StopReason::node_limit);
    EXPECT_EQ(result.counts.nodes, limit);
    EXPECT_GE(result.bound, optimum);
  }
}

/// A tree without end, whose nodes take one evaluation and no time.
class Doubler final : public tree::Expander, public tree::NodeFormat {
 public:
  tree::Expansion expand(const tree::Node&, double, kernels::Backend&) override {
    tree::Expansion expansion;
    expansion.children.resize(2);
    expansion.counts.evaluations = 1;
    return expansion;
  }

  [[nodiscard]] std::uint64_t signature() const override { return 0; }
  [[nodiscard]] std::span<const Interval> root_box() const override { return {}; }
  void read_box(const std::byte*, std::vector<tree::Side>&) const override {}
  [[nodiscard]] std::shared_ptr<const std::byte[]> parent_with(std::span<const tree::Side>) const override {
    return {};
  }
};

TEST(Ranks, PassTheEvaluationLimitByARoundEachAtMost) {
  const Options options{.evaluation_limit = 2000};
  const auto outcomes = on_ranks(3, [&](Communicator& communicator) {
    SearchResult found;
    Ranks::together(&communicator, [&](Ranks& ranks) {
      Control whole(options);
      Job job(ranks, whole, 0);
      Control control(options, Sense::minimize, &job);
      Workers workers(1);
      Doubler format;
      tree::Expansion start;
      start.children.emplace_back();
      found = tree::search(start, [] { return std::make_unique<Doubler>(); }, control, workers, {.format = &format});
    });
    return Result{.stop_reason = found.stop_reason, .counts = found.counts};
  });
  constexpr int largest_round = 512;
  EXPECT_EQ(outcomes[0].result.stop_reason, StopReason::evaluation_limit) << outcomes[0].error;
  EXPECT_LE(outcomes[0].result.counts.evaluations, 2000 + 3 * largest_round);
}

TEST(Ranks, AgreeOnMethodsThatHaveNoTree) {
  const Model smooth = model_named("ripples.mod");
  expect_same_run(solve_on_ranks(3, smooth, {.method = "sqp"}), solve(smooth, {.method = "sqp"}));
  const Model whole = model_named("rounding.mod");
  expect_same_proof(solve_on_ranks(2, whole, {.method = "oa"}), solve(whole), Sense::minimize, 1e-4);
  const Model unbounded = parse_model("var x >= 0; var y >= 0; maximize f: x * y; s.t. c: x - y <= 1;", "m.mod");
  EXPECT_EQ(solve_on_ranks(2, unbounded, {}).status, Status::unbounded);
}

TEST(Ranks, DivideTheStartsOfMultistart) {
  Model model;
  std::atomic<std::int64_t> calls = 0;
  const auto wavy = [&calls](std::span<const double> x) {
    ++calls;
    return std::sin(3 * x[0]) * std::cos(2 * x[1]) + x[0] * x[1] / 20;
  };
  model.minimize(call({.value = wavy}, model.add_variables("x", 2, {.lower = -4, .upper = 4})));
  const Result alone = solve(model, {.method = "multistart"});
  const std::int64_t calls_alone = calls.exchange(0);
  expect_same_run(solve_on_ranks(3, model, {.method = "multistart"}), alone);
  EXPECT_LT(calls, calls_alone + 100);
}

TEST(Ranks, IslandsShareTheBudgetAndRepeat) {
  const Model model = model_named("rastrigin.mod");
  const double optimum = *solve(model).objective;
  for (const char* method : {"de", "ga", "cmaes"}) {
    const Options options{.method = method, .evaluation_limit = 400'001, .threads = 1};
    const Result result = solve_on_ranks(3, model, options);
    EXPECT_LE(result.counts.evaluations, 400'001);
    EXPECT_GT(result.counts.evaluations, 380'000);
    EXPECT_NEAR(result.objective.value(), optimum, 1e-2) << method;
    expect_same_run(solve_on_ranks(3, model, options), result);
  }
}

TEST(Ranks, AGoodPointMigrates) {
  // Only the first rank's function has a pit, and only at its start. The other can learn of it in no other way.
  const std::vector<double> pit{0.123, 0.456};
  std::atomic<bool> has_arrived = false;
  on_ranks(2, [&](Communicator& communicator) {
    const bool is_first = communicator.rank() == 0;
    const auto needle = [&](std::span<const double> x) {
      if (!is_first && x[0] == pit[0]) has_arrived = true;
      return is_first && std::ranges::equal(x, pit) ? -1 : x[0] * x[0];
    };
    Model model;
    for (const double start : pit) model.add_variable("", {.lower = -9, .upper = 9, .start = is_first ? start : 1});
    model.minimize(call({.value = needle}, model.variables()));
    return solve(model, {.method = "sa",
                         .evaluation_limit = 200'000,
                         .threads = 1,
                         .polish = false,
                         .restarts = false,
                         .communicator = &communicator});
  });
  EXPECT_TRUE(has_arrived);
}

TEST(Ranks, AllStopWhenOneIsCancelled) {
  for (const char* method : {"outcome-bb", "de", "multistart"}) {
    const Model model = model_named(method == std::string("outcome-bb") ? "products-min-15-50x200-1" : "ripples.mod");
    const auto outcomes = on_ranks(3, [&](Communicator& communicator) {
      Cancellation cancellation;
      Options options{.method = method,
                      .threads = 1,
                      .cancellation = &cancellation,
                      .starts = 10'000,
                      .communicator = &communicator};
      const bool is_chosen = communicator.rank() == (options.method == "de" ? 0 : 2);
      if (is_chosen) options.on_progress = [&](const Progress&) { cancellation.request(); };
      return solve(model, options);
    });
    for (const RankOutcome& outcome : outcomes)
      EXPECT_EQ(outcome.result.stop_reason, StopReason::interrupted) << method;
  }
}

TEST(Ranks, AnErrorOnOneEndsAll) {
  const Model model = model_named("knapsack.mod");
  const ScratchFolder folder;
  for (int failing = 0; failing < 3; ++failing) {
    for (const int nodes : {0, 1, 3, 8, 50}) {
      std::filesystem::remove(folder.path() / "saved");
      const auto outcomes = on_ranks(3, [&](Communicator& communicator) {
        Options options{.node_limit = 50,
                        .threads = 1,
                        .checkpoint = folder.path() / "saved",
                        .checkpoint_interval = {},
                        .communicator = &communicator,
                        .progress_interval = std::chrono::seconds(0)};
        options.on_progress = [&](const Progress& progress) {
          if (communicator.rank() == failing && progress.nodes >= nodes) throw std::runtime_error("broken");
        };
        return solve(model, options);
      });
      for (const RankOutcome& outcome : outcomes) EXPECT_THAT(outcome.error, HasSubstr("broken"));
    }
  }
}

TEST(Ranks, RefuseDifferentProblems) {
  const auto expect_refused = [](const std::string& model, const Options& options, const char* message) {
    const auto outcomes = on_ranks(2, [&](Communicator& communicator) {
      Options own = communicator.rank() == 1 ? options : Options();
      own.communicator = &communicator;
      return solve(model_named(communicator.rank() == 1 ? model : "split.mod"), own);
    });
    for (const RankOutcome& outcome : outcomes) EXPECT_THAT(outcome.error, HasSubstr(message));
  };
  expect_refused("knapsack.mod", {}, "ranks 0 and 1 were given different models or options");
  expect_refused("split.mod", {.gap = 0.5}, "ranks 0 and 1 were given different models or options");
  expect_refused("split.mod", {.gap = -1}, "option gap is '-1'");
}

}  // namespace
}  // namespace nadir
