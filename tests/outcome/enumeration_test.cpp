// Whole solves by constraint enumeration, against branch and bound.

#include <gmock/gmock.h>

#include <chrono>
#include <cmath>

#include "outcome/enumeration/outcome_enum.hpp"
#include "outcome/outcome_bb.hpp"
#include "tests/outcome/random_form.hpp"

namespace nadir::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr double tight_gap = 1e-6;

struct Enumerated {
  SearchResult result;
  std::vector<std::string> warnings;
  std::string messages;
};

Enumerated enumerate(const OutcomeForm& form, Options options = {.gap = tight_gap},
                     const EnumerationSetup& setup = {}) {
  std::string messages;
  options.on_message = [&](Severity, std::string_view text) { messages += text; };
  Workers workers(options.threads);
  Control control(std::move(options));
  const SearchResult result = solve_outcome_enum(form, control, workers, setup);
  return {result, control.warnings(), messages};
}

SearchResult branch_and_bound(const OutcomeForm& form) {
  Workers workers(1);
  Control control({.gap = tight_gap});
  return solve_outcome_bb(form, control, workers);
}

void expect_agreement(const OutcomeForm& form, const SearchResult& result) {
  const SearchResult expected = branch_and_bound(form);
  EXPECT_EQ(result.status, expected.status);
  if (expected.status != Status::optimal) return;
  const double rounding = 1e-8 * std::max(1.0, std::abs(expected.objective));
  EXPECT_LE(result.bound, expected.objective + rounding);
  EXPECT_LE(expected.bound, result.objective + rounding);
}

void expect_handed_over(const OutcomeForm& form, const char* reason, const EnumerationSetup& setup = {}) {
  const Enumerated enumerated = enumerate(form, {.gap = tight_gap}, setup);
  EXPECT_THAT(enumerated.warnings, ElementsAre(AllOf(HasSubstr(reason), HasSubstr("outcome-cuts"))));
  expect_agreement(form, enumerated.result);
}

/// By turns. No denominator can reach zero.
OutcomeForm products_or_ratios(int terms, unsigned seed) {
  constexpr int columns = 14;
  const bool divides = seed % 2 == 1;
  OutcomeForm form = boxed_problem(terms, divides ? -1 : 1, 6, columns, seed);
  for (int t = 0; divides && t < terms; ++t) form.factors[2 * t + 1].constant = t % 2 == 0 ? columns : -columns;
  return form;
}

TEST(Enumeration, AgreesOnTinyProblems) {
  for (const Shape shape : {Shape::products, Shape::ratios, Shape::one_ratio}) {
    for (const Terrain terrain : {Terrain::plain, Terrain::degenerate, Terrain::badly_scaled}) {
      for (unsigned seed = 0; seed < seeds(30); ++seed) {
        SCOPED_TRACE(name_of(shape, terrain) + std::to_string(seed));
        const OutcomeForm form = tiny_problem(shape, terrain, seed).posed;
        const Enumerated enumerated = enumerate(form);
        EXPECT_THAT(enumerated.warnings, IsEmpty());
        expect_agreement(form, enumerated.result);
      }
    }
  }
}

TEST(Enumeration, AgreesOnSignedProductsAndRatios) {
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    SCOPED_TRACE(seed);
    const OutcomeForm form = products_or_ratios(1 + seed % 3, seed);
    const Enumerated enumerated = enumerate(form);
    EXPECT_THAT(enumerated.warnings, IsEmpty());
    expect_agreement(form, enumerated.result);
  }
}

// With no node to spend, the tree cannot be what finds it.
TEST(Enumeration, FindsTheOptimumByItself) {
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    const OutcomeForm form = products_or_ratios(2, seed);
    const double optimum = branch_and_bound(form).objective;
    const SearchResult result = enumerate(form, {.gap = tight_gap, .node_limit = 0}).result;
    EXPECT_NEAR(result.objective, optimum, 2 * tight_gap * std::max(1.0, std::abs(optimum))) << seed;
    EXPECT_LE(result.bound, optimum);
  }
}

TEST(Enumeration, WorksInTheAffineHull) {
  // The fourth row is an equation.
  const OutcomeForm form = boxed_problem(10, 1, 4, 4, 2);
  const Enumerated enumerated = enumerate(form);
  EXPECT_THAT(enumerated.messages, HasSubstr("in 3 dimensions"));
  expect_agreement(form, enumerated.result);
}

TEST(Enumeration, ThreadsChangeNothing) {
  const OutcomeForm form = boxed_problem(3, 1, 6, 14, 1);
  const Enumerated alone = enumerate(form, {.gap = tight_gap, .threads = 1});
  const Enumerated shared = enumerate(form, {.gap = tight_gap, .threads = 3});
  EXPECT_EQ(shared.result.point, alone.result.point);
  EXPECT_EQ(shared.result.counts.cuts, alone.result.counts.cuts);
  EXPECT_EQ(shared.messages, alone.messages);
}

TEST(Enumeration, HandsOverWhatItCannotTake) {
  expect_handed_over(boxed_problem(3, 1, 6, 14, 1), "too many active sets", {.set_budget = 2000});
  expect_handed_over(boxed_problem(7, 1, 3, 14, 1), "12 dimensions");
  expect_handed_over(boxed_problem(2, 3, 3, 6, 1), "not a sum of products and ratios");

  OutcomeForm open = boxed_problem(1, 1, 0, 2, 1);
  open.factors = {{{1, 0}, 0}, {{0, 1}, 0}, {{1, 0}, -0.5}, {{1, 0}, -0.25}};
  open.region.upper[1] = infinity;
  open.sum.terms = {{1, {{0, 1}, {1, 1}}}, {1, {{2, 1}, {3, 1}}}};
  expect_handed_over(open, "no finite range");

  OutcomeForm whole = boxed_problem(2, 1, 3, 6, 1);
  whole.integers = {0, 1};
  expect_handed_over(whole, "integer");
}

TEST(Enumeration, AStopAtAnyMomentLeavesATrueBoundAndNoWarning) {
  const OutcomeForm form = boxed_problem(3, 1, 6, 14, 1);
  const double optimum = branch_and_bound(form).objective;
  for (int step = 0; step < 30; ++step) {
    const std::chrono::duration<double> limit(1e-5 * step * step);
    const auto [result, warnings, messages] = enumerate(form, {.gap = tight_gap, .time_limit = limit});
    EXPECT_LE(result.bound, optimum + 1e-9 * std::abs(optimum));
    EXPECT_TRUE(result.status == Status::optimal || result.stop_reason == StopReason::time_limit);
    EXPECT_THAT(warnings, IsEmpty());
  }
}

}  // namespace
}  // namespace nadir::testing
