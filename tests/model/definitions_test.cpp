#include <gmock/gmock.h>

#include <functional>

#include <nadir/evaluate.hpp>

#include "tests/model/form_reference.hpp"

namespace nadir {
namespace {

using testing::HasSubstr;

/// Models in x and y on [0, 4] x [0, 4], with further variables that recognition should take out.
class Definitions : public testing::Test {
 protected:
  using Objective = std::function<std::optional<double>(double, double)>;

  /// On a grid, the form has the expected value, or none, and its points map back to feasible ones of that value.
  void expect_equivalent(const Objective& expected) {
    const Recognized recognized = reference::recognize(model);
    ASSERT_EQ(recognized.form().region.columns(), 2);
    for (int cell = 0; cell < 9 * 9; ++cell) {
      const auto [i, j] = std::div(cell, 9);
      const std::vector<double> point{i / 2.0, j / 2.0};
      SCOPED_TRACE(testing::PrintToString(point));
      const std::optional<double> wanted = expected(point[0], point[1]);
      const std::optional<double> found = reference::value(recognized.form(), point);
      ASSERT_EQ(found.has_value(), wanted.has_value());
      if (!found || !wanted) continue;
      EXPECT_NEAR(model.sense() == Sense::maximize ? -*found : *found, *wanted, 1e-12);
      const Evaluation evaluation = evaluate(model, recognized.recover(point));
      EXPECT_TRUE(evaluation.is_feasible(1e-12)) << evaluation.worst;
      EXPECT_NEAR(evaluation.objective.value_or(NAN), *wanted, 1e-12);
    }
  }

  static std::optional<double> where(bool is_feasible, double value) {
    return is_feasible ? std::optional(value) : std::nullopt;
  }

  Model model;
  Variable x = model.add_variable("x", {.lower = 0, .upper = 4});
  Variable y = model.add_variable("y", {.lower = 0, .upper = 4});
};

TEST_F(Definitions, AffineRowsOfFreeVariablesDisappear) {
  const Variable n = model.add_variable("n");
  const Variable d = model.add_variable("d");
  model.add_constraint(n == x - y);
  model.add_constraint(3 * d - x == y + 3);
  model.minimize(n / d + n);
  EXPECT_EQ(reference::recognize(model).form().region.rows(), 0);
  expect_equivalent([](double a, double b) { return 3 * (a - b) / (a + b + 3) + a - b; });
}

TEST_F(Definitions, BoundsOfAnAffineDefinitionBecomeARangeAndProveSigns) {
  const Variable u = model.add_variable("u", {.lower = 0, .upper = 1});
  model.add_constraint(x - y + 1 == 2 * u);
  model.maximize(sqrt(u * (x + y)));
  expect_equivalent(
      [](double a, double b) { return where(std::abs(a - b) <= 1, std::sqrt((a - b + 1) / 2 * (a + b))); });
}

TEST_F(Definitions, AnyOtherLinearEqualityStaysARow) {
  model.add_constraint(x + y == 3);
  model.add_constraint(x - y <= 1);
  model.minimize(x * y);
  expect_equivalent([](double a, double b) { return where(a + b == 3 && a - b <= 1, a * b); });
}

TEST_F(Definitions, ChainsInAnyOrder) {
  const Variable total = model.add_variable("total");
  const Variable v = model.add_variable("v");
  const Variable w = model.add_variable("w", {.lower = 0});
  model.add_constraint(total == v + w);
  model.add_constraint(2 * v == w / (y + 1) + w);
  model.add_constraint(w == x * y);
  model.minimize(total);
  expect_equivalent([](double a, double b) { return a * b * (0.5 / (b + 1) + 1.5); });
}

TEST_F(Definitions, BoundsOfARatioBecomeRows) {
  const Variable w = model.add_variable("w", {.lower = -1, .upper = -0.25});
  model.add_constraint(w == (x + 1) / (-y - 2));
  model.minimize(w * x);
  expect_equivalent([](double a, double b) {
    const double ratio = (a + 1) / (-b - 2);
    return where(ratio >= -1 && ratio <= -0.25, ratio * a);
  });
}

TEST_F(Definitions, ARatioWrittenAsAProduct) {
  const Variable t = model.add_variable("t", {.lower = 0});
  model.add_constraint(t * (y + 1) == x - 1);
  model.minimize(t + y);
  expect_equivalent([](double a, double b) { return where(a >= 1, (a - 1) / (b + 1) + b); });
}

TEST_F(Definitions, BoundsThatMatterAreRefused) {
  const Variable w = model.add_variable("w", {.upper = 3});
  model.add_constraint(w == (x + y) * (x - y), "spread");
  model.minimize(w);
  EXPECT_THAT(reference::refusal(model), HasSubstr("constraint 'spread' is nonlinear, and the bounds of variable 'w'"));
}

TEST_F(Definitions, ALinearRowOnADefinedProductIsRefused) {
  const Variable w = model.add_variable("w");
  model.add_constraint(w == (x + y) * (x - y));
  model.add_constraint(w + x <= 3, "cap");
  model.minimize(w * x);
  EXPECT_THAT(reference::refusal(model), HasSubstr("constraint 'cap' restricts variable 'w'"));
}

TEST_F(Definitions, ACycleIsRefused) {
  const Variable v = model.add_variable("v");
  const Variable w = model.add_variable("w");
  model.add_constraint(v == pow(w + x, 2));
  model.add_constraint(w == pow(v + y, 2));
  EXPECT_THAT(reference::refusal(model), HasSubstr("is nonlinear"));
}

TEST_F(Definitions, AnEpigraphWithEveryKindOfRow) {
  const Variable z = model.add_variable("z", {.lower = 0.75});
  model.add_constraint(z >= x / (y + 1));
  model.add_constraint(y <= z * (x + 2));
  model.add_constraint(4 * z >= x + y);
  model.minimize(2 * z - x);
  expect_equivalent([](double a, double b) { return 2 * std::max({0.75, a / (b + 1), b / (a + 2), (a + b) / 4}) - a; });
}

TEST_F(Definitions, AHypographAndAnEpigraphTogether) {
  const Variable gain = model.add_variable("gain");
  const Variable cost = model.add_variable("cost");
  model.add_constraint(gain <= x * y);
  model.add_constraint(gain * x + gain <= 9);
  model.add_constraint(cost >= pow(x - y, 2));
  model.maximize(gain - cost);
  expect_equivalent([](double a, double b) { return std::min(a * b, 9 / (a + 1)) - (a - b) * (a - b); });
}

TEST_F(Definitions, TheFarBoundOfAnEpigraphBoundsEachRatio) {
  const Variable z = model.add_variable("z", {.upper = 1});
  const Variable w = model.add_variable("w");
  model.add_constraint(w == x / (y + 1));
  model.add_constraint(z >= w);
  model.add_constraint(z >= y / (x + 2));
  model.minimize(z);
  expect_equivalent([](double a, double b) {
    const double largest = std::max(a / (b + 1), b / (a + 2));
    return where(largest <= 1, largest);
  });
}

TEST_F(Definitions, WhatOnlyLooksLikeAnEpigraphIsRefused) {
  const Variable z = model.add_variable("z");
  model.add_constraint(z >= (x + y) * (x - y), "curve");
  model.maximize(z);
  EXPECT_THAT(reference::refusal(model), HasSubstr("'curve'")) << "pushed the wrong way";
  model.minimize(z + z * x);
  EXPECT_THAT(reference::refusal(model), HasSubstr("'curve'")) << "used in a product";
  model.minimize(z);
  EXPECT_EQ(reference::refusal(model), "");
  model.add_constraint(z * x >= 1);
  EXPECT_THAT(reference::refusal(model), HasSubstr("'curve'")) << "a multiplier that reaches zero";
}

TEST_F(Definitions, BoundsOnRatiosAndAbsoluteValuesAreRows) {
  model.add_constraint(between(0.5, (x + 1) / (y + 1) + 0.25, 2));
  model.add_constraint(x / y <= 3);
  model.add_constraint(abs(x - y) <= 2);
  model.add_constraint(x * y >= 0);
  model.minimize(x);
  expect_equivalent([](double a, double b) {
    const double ratio = (a + 1) / (b + 1);
    return where(ratio >= 0.25 && ratio <= 1.75 && b > 0 && a <= 3 * b && std::abs(a - b) <= 2, a);
  });
  model.add_constraint(1 / (x - y) <= 1, "either_sign");
  EXPECT_THAT(reference::refusal(model), HasSubstr("'either_sign'"));
}

}  // namespace
}  // namespace nadir
