#include "model/tape.hpp"

#include <gmock/gmock.h>

#include "tests/model/random_expression.hpp"

namespace nadir {
namespace {

using reference::precise_value;
using reference::RandomExpressions;
using reference::sum_of;
using testing::ElementsAre;
using Point = std::vector<double>;

constexpr int n = RandomExpressions::variables;

/// With an entry for every variable.
Point full_gradient(const Tape& tape, const Point& x, Tape::Workspace& workspace) {
  Point packed(tape.variables().size());
  tape.gradient(x, packed, workspace);
  Point full(x.size());
  for (std::size_t k = 0; k < packed.size(); ++k) full[tape.variables()[k]] = packed[k];
  return full;
}

/// The slope along variable j, or NaN unless both sides agree on it, as they do not at a kink or near a pole.
template <class Function>
double difference_quotient(Function function, const Point& x, int j) {
  constexpr double step = 0x1p-22;
  const auto at = [&](double shift) {
    Point moved = x;
    moved[j] += shift;
    return function(moved);
  };
  const auto right = (at(step) - at(0)) / step;
  const auto left = (at(0) - at(-step)) / step;
  return std::abs(right - left) < 1e-4 && std::abs(at(0)) < 1e3 ? static_cast<double>((left + right) / 2) : NAN;
}

TEST(Tape, DerivativesMatchDifferenceQuotients) {
  Tape::Workspace workspace;
  int compared = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    RandomExpressions random(seed);
    const Sum sum = sum_of(random.expression(seed % 4, true));
    const Tape tape(sum);
    Point x = random.point_in(random.box);
    for (int j = 0; j < n; ++j) x[j] += 1e-3 * std::sqrt(j + 2.5);
    const double value = value_at(sum, x);
    ASSERT_EQ(std::isnan(tape.value(x, workspace)), std::isnan(value));
    if (!(std::abs(value) < 1e3)) continue;

    const Point gradient = full_gradient(tape, x, workspace);
    Point hessian(n * n, 1);
    tape.add_hessian(x, 2, hessian, workspace);
    for (int j = 0; j < n; ++j) {
      const double slope = difference_quotient([&](const Point& y) { return precise_value(sum, y); }, x, j);
      if (std::isnan(slope)) continue;
      EXPECT_NEAR(tape.value(x, workspace), value, 1e-9);
      EXPECT_NEAR(gradient[j], slope, 1e-5 * (1 + std::abs(slope)));
      for (int i = 0; i < n; ++i) {
        const double bend =
            difference_quotient([&](const Point& y) { return full_gradient(tape, y, workspace)[i]; }, x, j);
        if (std::isnan(bend)) continue;
        EXPECT_NEAR(hessian[i * n + j], 1 + 2 * bend, 1e-4 * (1 + std::abs(bend)));
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 6000);
}

TEST(Tape, IntervalsHoldEverySampleAndEveryMeanValue) {
  Tape::Workspace workspace;
  int mean_values = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    RandomExpressions random(seed);
    const Sum sum = sum_of(random.expression(seed % 4, true));
    const Tape tape(sum);
    std::vector<Interval> box = random.box;
    const Point corner = random.corner_or_point_in(box);
    const double width = std::array{0.0, 0x1p-8, 0.25, 2.0}.at(random.pick(0, 3));
    for (int j = 0; j < n; ++j) box[j] = {corner[j], corner[j] + width};

    std::vector<Interval> slopes(tape.variables().size());
    const auto [range, defined] = tape.enclose(box, slopes, workspace);
    EXPECT_EQ(tape.enclose(box, workspace).range.lower, range.lower);
    const long double at_corner = precise_value(sum, corner);
    for (int sample = 0; sample < 10; ++sample) {
      const Point x = random.corner_or_point_in(box);
      const long double value = precise_value(sum, x);
      if (std::isnan(value)) {
        EXPECT_TRUE(defined != Defined::everywhere || range.magnitude() > 1e300);
        continue;
      }
      EXPECT_TRUE(range.lower <= value && value <= range.upper) << range.lower << ' ' << value << ' ' << range.upper;
      if (defined != Defined::everywhere || !range.is_bounded()) continue;
      Interval change{0, 0};
      for (std::size_t k = 0; k < slopes.size(); ++k) {
        change = change + (x[tape.variables()[k]] - corner[tape.variables()[k]]) * slopes[k];
      }
      const long double slack = 1e-16 * (1 + std::abs(value));
      EXPECT_TRUE(change.lower - slack <= value - at_corner && value - at_corner <= change.upper + slack);
      ++mean_values;
    }
  }
  EXPECT_GT(mean_values, 8000);
}

TEST(Tape, SaysWhereASumIsDefined) {
  Model model;
  const Variable x = model.add_variable("x");
  Tape::Workspace workspace;
  const auto defined = [&](const Expression& expression, Interval range) {
    return Tape(sum_of(expression)).enclose({&range, 1}, workspace).defined;
  };
  EXPECT_EQ(defined(sqrt(x - 1), {1, 2}), Defined::everywhere);
  EXPECT_EQ(defined(sqrt(1 - x * x), {-1, 1}), Defined::everywhere);
  EXPECT_EQ(defined(log(x - 1), {1, 2}), Defined::partly);
  EXPECT_EQ(defined(x + 0 * log(x - 2), {1, 2}), Defined::nowhere);
  EXPECT_EQ(defined(1 / x, {-1, 1}), Defined::partly);
  EXPECT_EQ(defined(floor(x), {0.5, 1}), Defined::partly);
  EXPECT_EQ(defined(floor(x), {1, 1.5}), Defined::everywhere);
  EXPECT_EQ(defined(tan(x), {1, 2}), Defined::partly);
  EXPECT_EQ(defined(asin(x), {1.5, 2}), Defined::nowhere);
}

TEST(Tape, TakesANormAsFlatAtItsOrigin) {
  Model model;
  const Variables x = model.add_variables("x", 2);
  Tape::Workspace workspace;
  EXPECT_THAT(full_gradient(Tape(sum_of(sqrt(x[0] * x[0] + x[1] * x[1]) + x[0])), {0, 0}, workspace),
              ElementsAre(1, 0));
}

TEST(Tape, StoresADenseHessianUnderTheCallersNumbers) {
  constexpr int size = 6;
  Model model;
  const Variables x = model.add_variables("x", size);
  Expression form;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) form += 0.3 * ((i + 2 * j + 0.1) * x[i] * x[j]);
  }
  const std::vector<int> numbers{0, 1, 3, 4, 5, 7};
  const Tape tape(sum_of(form), numbers);
  Tape::Workspace workspace;
  Point hessian(64);
  tape.add_hessian(Point(8, 1), 1, hessian, workspace);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) EXPECT_NEAR(hessian[numbers[i] * 8 + numbers[j]], 0.3 * (3 * (i + j) + 0.2), 1e-13);
  }
}

TEST(Tape, FollowsADeepChainWithoutRecursion) {
  Model model;
  const Variable x = model.add_variable("x");
  Expression chain = x;
  for (int i = 0; i < 50'000; ++i) chain = chain * x / x;
  Tape::Workspace workspace;
  EXPECT_THAT(full_gradient(Tape(sum_of(chain)), {2}, workspace), ElementsAre(1));
}

}  // namespace
}  // namespace nadir
