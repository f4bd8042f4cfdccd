// Objectives whose ranges are far from their sizes, or from the absolute gap.

#include <string>

#include "tests/multiobjective/fronts.hpp"

namespace nadir {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Model with_constant(const std::string& constant, std::string text) {
  for (std::size_t at = 0; (at = text.find('@')) != std::string::npos;) text.replace(at, 1, constant);
  return model_of(text);
}

const std::string knapsack = R"(set I := 1..12; var x{I} binary;
  maximize a: @ + sum{i in I} (3 + (i*i*7) mod 17) * x[i];
  maximize b: @ + sum{i in I} (2 + (i*5) mod 13) * x[i];
  s.t. room: sum{i in I} (4 + (i*11) mod 19) * x[i] <= 61;)";

/// Tries every subset.
std::vector<Numbers> knapsack_front(const Model& model, double constant) {
  std::vector<Numbers> front;
  for (int subset = 0; subset < 1 << 12; ++subset) {
    Numbers values(2, constant);
    int weight = 0;
    for (int i = 1; i <= 12; ++i) {
      const int x = (subset >> (i - 1)) & 1;
      values[0] += (3 + i * i * 7 % 17) * x;
      values[1] += (2 + i * 5 % 13) * x;
      weight += (4 + i * 11 % 19) * x;
    }
    const auto is_better = [&](const Numbers& kept) { return dominates(model, kept, values); };
    if (weight > 61 || std::ranges::any_of(front, is_better)) continue;
    std::erase_if(front, [&](const Numbers& kept) { return dominates(model, values, kept); });
    front.push_back(values);
  }
  return front;
}

TEST(LargeConstant, HidesNoPointOfAKnapsack) {
  for (const std::string constant : {"0", "1e4", "1e6", "-1e6", "1e8"}) {
    const Model model = with_constant(constant, knapsack);
    std::vector<Numbers> found;
    for (const FrontPoint& point : proved_front(model).points) found.push_back(point.objectives);
    EXPECT_THAT(found, testing::UnorderedElementsAreArray(knapsack_front(model, std::stod(constant)))) << constant;
  }
}

TEST(LargeConstant, OnlyShiftsACurvedFront) {
  const std::string text = R"(var x >= -2, <= 3;
    minimize a: @ + x^4 - 4*x^2 - 2*x + 3*sin(5*x); minimize b: @ + (x + 1)^2 + 2*sin(7*x);)";
  const Front plain = proved_front(with_constant("0", text));
  const Front shifted = proved_front(with_constant("1e6", text));
  EXPECT_THAT(shifted.ideal, is_near({plain.ideal[0] + 1e6, plain.ideal[1] + 1e6}, 2e-3));
  EXPECT_THAT(shifted.nadir, is_near({plain.nadir[0] + 1e6, plain.nadir[1] + 1e6}, 0.1));
  EXPECT_GE(shifted.points.size(), plain.points.size() - 2);
}

TEST(LargeConstant, ThatDrownsTheRangeIsWarnedOf) {
  const Front front = pareto(with_constant("1e12", knapsack));
  EXPECT_THAT(front.warnings, testing::Contains(HasSubstr("take its constant out")));
  EXPECT_TRUE(front.is_nadir_estimated);
}

TEST(TinyRange, IsWarnedOfUntilTheAbsoluteGapIsBelowIt) {
  const Model model = model_of("var x >= 0, <= 1; minimize a: 1e-7*x; minimize b: (1 - x)^2;");
  const ParetoOptions what{.scalarization = Scalarization::epsilon_constraint};
  const Front blurred = pareto(model, what);
  EXPECT_THAT(blurred.warnings, ElementsAre(HasSubstr("'a' varies by 1e-07")));
  EXPECT_TRUE(blurred.is_nadir_estimated);

  const Front sharp = pareto(model, what, {.abs_gap = 1e-12});
  EXPECT_THAT(sharp.warnings, testing::IsEmpty());
  EXPECT_NEAR(sharp.nadir.at(1), 1, 1e-3);
}

// Neighbours differ in the first objective by less than a slack, but the ends by twice the gap.
TEST(TinyRange, IsNotWornAwayByCloseNeighbours) {
  const Model model = model_of("var x >= 0, <= 1; minimize a: 2e-6*x; minimize b: 1 - x;");
  const Front front = proved_front(model, {.scalarization = Scalarization::epsilon_constraint, .points = 300});
  EXPECT_NEAR(front.nadir.at(1), 1, 1e-2);
  EXPECT_GE(front.points.size(), 100);
}

TEST(Lexicographic, LosesNoMoreThanTheGapOnAWideRange) {
  const std::string text = "var x >= 0, <= 1e7; var y >= 0, <= 1; minimize cost: x; maximize out: log(1 + x);";
  EXPECT_LE(only_point(model_of(text), {.order = {0, 1}}).objectives[0], 1e-6);
  EXPECT_THAT(only_point(model_of(text + "minimize first: y;"), {.order = {2, 0, 1}}).point, is_near({0, 0}, 1e-6));
}

}  // namespace
}  // namespace nadir
