#include <gtest/gtest.h>

#include "model/convexity/analysis.hpp"
#include "model/convexity/propagation.hpp"
#include "tests/model/random_expression.hpp"

namespace nadir {
namespace {

using reference::precise_value;
using reference::RandomExpressions;
using reference::sum_of;

convexity::Shape shape_of(const Model& model, const Expression& expression) {
  const Sum sum = sum_of(expression);
  return convexity::Analysis(sum, convexity::declared_box(Access::data(model))).shape(sum);
}

std::vector<Interval> propagated(const Model& model) {
  std::vector<Interval> box = convexity::declared_box(Access::data(model));
  convexity::propagate(Access::data(model), box);
  return box;
}

class Convexity : public testing::Test {
 protected:
  bool convex(const Expression& expression) const { return shape_of(model, expression).convex; }
  bool concave(const Expression& expression) const { return shape_of(model, expression).concave; }

  Model model;
  Variable x = model.add_variable("x");
  Variable y = model.add_variable("y");
  Variable z = model.add_variable("z");
  Variable p = model.add_variable("p", {.lower = 1, .upper = 2});
};

TEST_F(Convexity, ProvesExactlySingularQuadratics) {
  EXPECT_TRUE(convex(x * x - 2 * x * y + y * y));
  EXPECT_TRUE(convex(0.1 * (x * x - 2 * x * y + y * y)));
  EXPECT_TRUE(concave(-9 * x * x + 6 * x * y - y * y + z));
  EXPECT_TRUE(convex(9 * x * x + 25 * y * y + 49 * z * z + 30 * x * y - 42 * x * z - 70 * y * z));
  EXPECT_TRUE(convex(pow(0.1 * x - 0.7 * y, 2) + (0.3 * x + z) * (0.3 * x + z)));
  EXPECT_TRUE(convex(pow(0.1 * x - 0.7 * z + 0.3 * p, 2) + x * x - 2 * x * y + y * y));
  EXPECT_TRUE(convex(1e-16 * x * x + x * y + 1e16 * y * y)) << "the units of a variable do not matter";
}

TEST_F(Convexity, IsNotFooledByASlightlyIndefiniteQuadratic) {
  for (const double excess : {1e-6, 1e-10, 1e-14, 0x1p-51}) {
    EXPECT_FALSE(convex(x * x - (2 + excess) * x * y + y * y)) << excess;
    EXPECT_FALSE(convex(pow(x - y, 2) + pow(y - z, 2) - excess * (x * x))) << excess;
  }
  EXPECT_FALSE(convex(x * x + 1e-200 * x * y));
  EXPECT_FALSE(convex(x * x + 1e-200 * y * (1e-200 * x)));
  EXPECT_TRUE(convex(x * x - (2 - 1e-12) * x * y + y * y));
}

TEST_F(Convexity, KnowsNorms) {
  EXPECT_TRUE(convex(sqrt(pow(x - 0.1, 2) + pow(0.3 * x + y, 2))));
  EXPECT_TRUE(convex(sqrt(x * x + x * y + y * y)));
  EXPECT_TRUE(convex(sqrt(x * x - 2 * x + y * y + 1)));
  EXPECT_TRUE(convex(sqrt(x * x + y * y + 1 - 2 * x * y + 2 * x - 2 * y)));
  EXPECT_TRUE(convex(pow(pow(x, 4) + pow(abs(y), 4), 0.25)));
  EXPECT_FALSE(convex(sqrt(p * p - 0.5)));
  EXPECT_FALSE(convex(sqrt(x * x + p)));
  EXPECT_FALSE(convex(pow(x * x + y * y, 0.49)));
}

TEST_F(Convexity, Composes) {
  EXPECT_TRUE(convex(exp(x * x + abs(y)) + max(x, 1 / p) - log(1 - z * z)));
  EXPECT_TRUE(convex(1 / (5 - p * p) + pow(p - 1, 3) + pow(x, 1.5)));
  EXPECT_TRUE(convex(log(exp(x) + exp(y) + 1) + x * log(x) + (x * x + y * y) / p));
  EXPECT_TRUE(concave(min(sqrt(x), log(y)) + 1 / (p - 3)));
  EXPECT_FALSE(convex(1 / (5 - x * x))) << "it has a branch on each side of its poles";
  EXPECT_FALSE(convex(pow(x * x - 1, 1.5))) << "its domain has a hole";
  EXPECT_FALSE(convex(x * x + 0 * log(x * x - 1)));
  EXPECT_FALSE(convex(pow(x, 3)));
}

TEST_F(Convexity, FindsTheBottomOfABowl) {
  EXPECT_EQ(shape_of(model, x * x - 2 * x + y * y - 8 * y + 20).range.lower, 3);
  const double least = shape_of(model, x * x + x * y + y * y - 3 * x).range.lower;
  EXPECT_LE(least, -3);
  EXPECT_GT(least, -3 - 1e-9);
}

TEST_F(Convexity, BoundsTheVariablesOfAnEllipsoid) {
  model.add_constraint(pow(x - 1, 2) + (x - 1) * y + y * y <= 3);
  model.add_constraint(sqrt(z * z + 9) + p <= 6);
  const std::vector<Interval> box = propagated(model);
  const std::vector<Interval> expected{{-1, 3}, {-2, 2}, {-4, 4}};
  for (std::size_t j = 0; j < expected.size(); ++j) {
    EXPECT_TRUE(box[j].contains(expected[j].lower) && box[j].contains(expected[j].upper)) << j;
    EXPECT_NEAR(box[j].width(), expected[j].width(), 1e-9) << j;
  }
}

TEST_F(Convexity, RoundsTheImpliedBoundsOfAnIntegerWithATolerance) {
  model.set_integer(x);
  model.add_constraint(0.1 * x <= 0.3);
  model.add_constraint(x * x <= 20);
  EXPECT_EQ(propagated(model)[0].lower, -4);
  EXPECT_EQ(propagated(model)[0].upper, 3);
}

TEST(RandomConvexity, EveryProofPassesMidpointChecks) {
  int proved = 0;
  for (int seed = 0; seed < 6000; ++seed) {
    SCOPED_TRACE(seed);
    RandomExpressions random(seed);
    const Sum sum = sum_of(random.expression(seed % 4, false));
    const convexity::Shape shape = convexity::Analysis(sum, random.box).shape(sum);
    if (sum.nodes.empty() || !(shape.convex || shape.concave) || shape.range.lower > 1e100) continue;
    ++proved;
    for (int sample = 0; sample < 30; ++sample) {
      const std::vector<double> a = random.corner_or_point_in(random.box);
      const std::vector<double> b = random.point_in(random.box);
      const long double at_a = precise_value(sum, a);
      const long double at_b = precise_value(sum, b);
      if (!(std::abs(at_a) + std::abs(at_b) < 1e100)) continue;
      ASSERT_TRUE(shape.range.lower <= at_a && at_a <= shape.range.upper);

      const long double middle = precise_value(sum, {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2});
      const long double sag = (at_a + at_b) / 2 - middle;
      const long double slack = 1e-14 * (1 + std::abs(at_a) + std::abs(at_b));
      ASSERT_TRUE(!shape.convex || sag >= -slack) << sag;
      ASSERT_TRUE(!shape.concave || sag <= slack) << sag;
    }
  }
  EXPECT_GT(proved, 1500);
}

TEST(RandomConvexity, PropagationKeepsEveryFeasiblePoint) {
  int shrunk = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    RandomExpressions random(seed);
    const std::vector<double> x = random.corner_or_point_in(random.box);
    for (int row = 0; row < 2; ++row) {
      const Expression body = random.expression(random.pick(0, 2), true);
      const auto value = static_cast<double>(precise_value(sum_of(body), x));
      if (!(std::abs(value) < 1e6)) continue;
      const double slack = 1e-13 * (1 + std::abs(value));
      random.model.add_constraint(random.pick(0, 1) == 0 ? body <= value + slack : body >= value - slack);
    }
    const std::vector<Interval> box = propagated(random.model);
    for (std::size_t j = 0; j < x.size(); ++j) {
      ASSERT_TRUE(box[j].contains(x[j])) << seed;
      shrunk += box[j].width() < random.box[j].width();
    }
  }
  EXPECT_GT(shrunk, 500);
}

}  // namespace
}  // namespace nadir
