#include <cmath>

#include <nadir/evaluate.hpp>

#include "model/access.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

class Expressions : public testing::Test {
 protected:
  std::optional<double> at(const Expression& expression, double x_value, double y_value = 0) {
    model.minimize(expression);
    return evaluate(model, std::vector{x_value, y_value}).objective;
  }

  Model model;
  Variable x = model.add_variable("x");
  Variable y = model.add_variable("y");
};

TEST_F(Expressions, FollowArithmetic) {
  EXPECT_EQ(at(2 * x - y / 4 + 1, 3, 2), 6.5);
  EXPECT_EQ(at(-(x + 1) * (y - 5) / (x - y), 3, 1), 8);
  EXPECT_EQ(at(pow(x, 3) + pow(2, y) + pow(y, x), -2, 4), 8.0625);
  EXPECT_EQ(at(max({x, y, 0}) + 10 * min(x, y), -2, -1), -20);
}

TEST_F(Expressions, MatchTheStandardFunctions) {
  const double v = 0.3;
  const std::pair<Expression, double> cases[] = {{sqrt(x), std::sqrt(v)}, {exp(x), std::exp(v)},
                                                 {log(x), std::log(v)},   {log10(x), std::log10(v)},
                                                 {sin(x), std::sin(v)},   {cos(x), std::cos(v)},
                                                 {tan(x), std::tan(v)},   {asin(x), std::asin(v)},
                                                 {acos(x), std::acos(v)}, {atan(x), std::atan(v)},
                                                 {sinh(x), std::sinh(v)}, {cosh(x), std::cosh(v)},
                                                 {tanh(x), std::tanh(v)}, {abs(-x), v},
                                                 {floor(x), 0},           {ceil(x), 1}};
  for (const auto& [expression, expected] : cases) EXPECT_DOUBLE_EQ(at(expression, v).value_or(NAN), expected);
}

TEST_F(Expressions, AreUndefinedWhereAnyPartIs) {
  const Expression pole = 1 / x;
  for (const Expression& expression : {x / y, log(x), sqrt(x - 1), pow(x, -2), asin(x + 2), 0 * pole, pole + -pole,
                                       1 / pole, pow(pole, 0), min(pole, 1), max(1, pole), atan(pole), y / 0}) {
    EXPECT_EQ(at(expression, 0, 0), std::nullopt);
  }
  EXPECT_EQ(at(pow(x, 0) + pow(x * y, 0) + sqrt(x), 0, 0), 2);
}

TEST_F(Expressions, FoldConstants) {
  EXPECT_EQ((pow(Expression(2), 3) + max(Expression(1), 4) / 8).constant(), 8.5);
  EXPECT_EQ((x + 3 + -x).constant(), 3);
  EXPECT_EQ((x + 3).constant(), std::nullopt);
  EXPECT_EQ(log(Expression(0)).constant(), std::nullopt);
}

TEST_F(Expressions, AreValues) {
  const Expression original = x * y + x;
  Expression copy = original;
  copy += copy;
  copy *= copy;
  EXPECT_EQ(at(original, 2, 3), 8);
  EXPECT_EQ(at(copy, 2, 3), 256);
}

TEST_F(Expressions, RefuseBadParts) {
  Model other;
  const Variable z = other.add_variable("z");
  EXPECT_INPUT_ERROR(x * NAN, "must be finite");
  EXPECT_INPUT_ERROR(x + infinity, "must be finite");
  EXPECT_INPUT_ERROR(x + z, "two models");
  EXPECT_INPUT_ERROR(exp(x) * z, "two models");
  EXPECT_INPUT_ERROR(x + Variable(), "no model");
  EXPECT_INPUT_ERROR(max(std::vector<Expression>()), "at least one operand");
  EXPECT_INPUT_ERROR(model.minimize(z), "another model");
  EXPECT_INPUT_ERROR(model.minimize(exp(1e200 * x * 1e200)), "overflows");
}

TEST_F(Expressions, MayBeVeryDeep) {
  Expression chain = x;
  for (int i = 0; i < 300'000; ++i) chain = abs(chain) + 1;
  EXPECT_EQ(at(chain, -1), 300'001);
}

TEST_F(Expressions, ShareTheirParts) {
  Expression doubled = x + x * y;
  for (int i = 0; i < 100; ++i) doubled = doubled + doubled;
  for (int i = 0; i < 100; ++i) doubled = max(doubled, doubled - 1);
  EXPECT_EQ(at(doubled, 1, 1), 0x1p101);
}

// Quadratic time would run into the limit that CTest sets.
TEST(LongSums, TakeLinearTimeAndMakeNoNodes) {
  constexpr int count = 1'000'000;
  Model model;
  const Variables x = model.add_variables("x", count);
  Expression total;
  for (int i = count; i-- > 0;) total += i * x[i];
  EXPECT_TRUE(Access::sum(total).nodes.empty());
  model.minimize(total);
  EXPECT_EQ(evaluate(model, std::vector<double>(count, 2)).objective, count * (count - 1.0));
}

}  // namespace
}  // namespace nadir
