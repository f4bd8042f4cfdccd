#include <cmath>

#include <nadir/catalog.hpp>

#include "runtime/option_table.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

using namespace std::chrono_literals;

TEST(Options, AreSetFromText) {
  Options options;
  set_option(options, "abs-gap", "1e-3");
  set_option(options, "time_limit", "2.5");
  set_option(options, "node_limit", "1e6");
  set_option(options, "seed", "18446744073709551615");
  set_option(options, "lp", "clp");
  EXPECT_EQ(options.abs_gap, 1e-3);
  EXPECT_EQ(options.time_limit, 2500ms);
  EXPECT_EQ(options.node_limit, 1'000'000);
  EXPECT_EQ(options.seed, UINT64_MAX);
  EXPECT_EQ(options.lp, LpEngine::clp);
  set_option(options, "node_limit", "none");
  EXPECT_FALSE(options.node_limit);
}

TEST(Options, EveryDefaultReadsBack) {
  for (const OptionInfo& option : option_table()) {
    Options options{.method = "other", .gap = 1, .time_limit = 1s, .threads = 7, .device = Device::cpu};
    set_option(options, option.name, option.default_value);
    EXPECT_EQ(get_option(options, option.name), get_option({}, option.name));
  }
}

TEST(Options, ABadValueIsNamedWithItsRuleAndChangesNothing) {
  Options options;
  EXPECT_INPUT_ERROR(set_option(options, "gap", "-1"), "option gap is '-1', but must be a number >= 0");
  for (const char* text : {"nan", "inf", "", "1e-3x", "0,1"})
    EXPECT_INPUT_ERROR(set_option(options, "gap", text), "gap");
  for (const char* text : {"1.5", "-1", "4294967297"}) EXPECT_INPUT_ERROR(set_option(options, "threads", text), "4096");
  EXPECT_INPUT_ERROR(set_option(options, "seed", "-1"), "an integer >= 0");
  EXPECT_INPUT_ERROR(set_option(options, "device", "gpu"), "auto, cpu or cuda");
  EXPECT_EQ(options.gap, 1e-4);
  EXPECT_EQ(options.threads, 0);
}

TEST(Options, AnUnknownNameGetsASuggestion) {
  Options options;
  EXPECT_INPUT_ERROR(set_option(options, "timelimit", "1"), "did you mean 'time_limit'?");
  EXPECT_INPUT_ERROR(set_option(options, "gpa", "1"), "did you mean 'gap'?");
  EXPECT_INPUT_ERROR(set_option(options, "tolerance", "1"), "did you mean 'feasibility_tolerance'?");
  EXPECT_INPUT_ERROR(set_option(options, "colour", "1"), "the options are method, gap");
}

TEST(Options, FieldsAreCheckedByTheSameRules) {
  EXPECT_NO_THROW(check_ranges({.gap = 0, .time_limit = 0s, .node_limit = 0}));
  EXPECT_INPUT_ERROR(check_ranges({.abs_gap = NAN}), "option abs_gap is 'nan'");
  EXPECT_INPUT_ERROR(check_ranges({.feasibility_tolerance = 0}), "a number > 0");
  EXPECT_INPUT_ERROR(check_ranges({.time_limit = -1s}), "time_limit");
}

}  // namespace
}  // namespace nadir
