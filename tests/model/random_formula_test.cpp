// A recognized form must have the value and the domain of the formula that it came from. The formulas have small
// integer coefficients and the points lie on a grid, so that factors are often exactly zero.

#include <gtest/gtest.h>

#include <array>
#include <functional>
#include <random>
#include <set>

#include <nadir/evaluate.hpp>

#include "tests/model/form_reference.hpp"

namespace nadir {
namespace {

using Point = std::vector<double>;
using Function = std::function<double(const Point&)>;

/// A formula twice: as an Expression, and as plain arithmetic that yields NaN where it is undefined.
struct Twin {
  Expression expression;
  Function function;
};

constexpr std::array<std::pair<int, int>, 4> boxes{{{-2, 2}, {0, 2}, {1, 2}, {-2, 0}}};

class Generator {
 public:
  explicit Generator(int seed) : random_(seed) {
    for (const auto& [lower, upper] : boxes) model.add_variable("", {.lower = 1.0 * lower, .upper = 1.0 * upper});
    for (Twin& leaf : leaves_) leaf = affine();
  }

  int pick(int lower, int upper) { return lower + static_cast<int>(random_() % (upper - lower + 1)); }

  Point point() {
    Point x;
    for (const auto& [lower, upper] : boxes) x.push_back(pick(lower, upper));
    return x;
  }

  Twin formula(int depth) {
    if (depth == 0 || pick(0, 5) == 0) return leaves_.at(pick(0, 3));
    const Twin a = formula(depth - 1);
    const Twin b = formula(depth - 1);
    const Expression& left = a.expression;
    const Expression& right = b.expression;
    const auto twin = [&](Expression expression, auto operation) {
      return Twin{std::move(expression), [f = a.function, g = b.function, operation](const Point& x) {
                    const double value = operation(f(x), g(x));
                    return std::isfinite(value) ? value : NAN;
                  }};
    };
    const auto unless_nan = [](double u, double v, double value) { return std::isnan(u + v) ? NAN : value; };
    const double weight = pick(-2, 2);
    const double power = std::array{-2.0, -1.0, -0.5, 0.0, 0.5, 0.5, 1.5, 2.0, 2.0, 3.0}.at(pick(0, 9));
    switch (pick(0, 11)) {
      case 0:
        return twin(left + weight * right, [=](double u, double v) { return u + weight * v; });
      case 1:
        return twin(weight * left, [=](double u, double) { return weight * u; });
      case 2:
      case 3:
        return twin(left * right, std::multiplies());
      case 4:
      case 5:
        return twin(left / right, std::divides());
      case 6:
        return twin(max(left, right), [=](double u, double v) { return unless_nan(u, v, std::max(u, v)); });
      case 7:
        return twin(min(left, right), [=](double u, double v) { return unless_nan(u, v, std::min(u, v)); });
      case 8:
        return twin(abs(left), [](double u, double) { return std::abs(u); });
      default:
        return twin(pow(left, power), [=](double u, double) { return unless_nan(u, 0, std::pow(u, power)); });
    }
  }

  Model model;

 private:
  Twin affine() {
    Point c(boxes.size());
    for (int k = pick(1, 2); k > 0; --k) c.at(pick(0, 3)) = pick(-2, 2);
    const double constant = pick(0, 1) == 0 ? 0 : pick(-2, 2);
    return {dot(c, model.variables()) + constant,
            [=](const Point& x) { return std::inner_product(c.begin(), c.end(), x.begin(), constant); }};
  }

  std::mt19937 random_;
  std::array<Twin, 4> leaves_;
};

void expect_well_formed(const OutcomeForm& form) {
  std::set<std::pair<Point, double>> distinct;
  for (const AffineFactor& factor : form.factors) {
    EXPECT_NE(factor.coefficients, Point(boxes.size()));
    EXPECT_TRUE(distinct.emplace(factor.coefficients, factor.constant).second);
  }
  for (const Term& term : form.sum.terms) {
    EXPECT_FALSE(term.powers.empty());
    for (const FactorPower& part : term.powers) EXPECT_NE(part.power, 0);
  }
  for (const Extremum& extremum : form.extrema) EXPECT_GE(extremum.pieces.size(), 2);
}

/// A root turns a rounding error of 1e-16 near zero into one of 1e-8.
void expect_same(std::optional<double> found, double wanted) {
  ASSERT_EQ(found.has_value(), !std::isnan(wanted));
  if (!found) return;
  EXPECT_NEAR(*found, wanted, 1e-7 * std::max(1.0, std::abs(wanted)));
}

TEST(RandomFormulas, KeepTheirValueAndTheirDomain) {
  int recognized = 0;
  int undefined_points = 0;
  for (int seed = 0; seed < 20'000 && !HasFailure(); ++seed) {
    Generator generator(seed);
    const Twin twin = generator.formula(generator.pick(1, 4));
    generator.model.minimize(twin.expression);
    std::optional<OutcomeForm> form;
    try {
      form = reference::recognize(generator.model).form();
      expect_well_formed(*form);
      ++recognized;
    } catch (const OutsideClass&) {
      continue;
    } catch (const NowhereDefined&) {
      form.reset();
    }
    for (int k = 0; k < 20; ++k) {
      const Point x = generator.point();
      SCOPED_TRACE("seed " + std::to_string(seed) + " at " + testing::PrintToString(x));
      const double wanted = twin.function(x);
      expect_same(evaluate(generator.model, x).objective, wanted);
      expect_same(form ? reference::value(*form, x) : std::nullopt, wanted);
      undefined_points += form && std::isnan(wanted) ? 1 : 0;
    }
  }
  EXPECT_GT(recognized, 10'000);
  EXPECT_GT(undefined_points, 10'000);
}

TEST(RandomConstraints, CutOffTheSamePoints) {
  int rewritten = 0;
  for (int seed = 0; seed < 10'000 && !HasFailure(); ++seed) {
    Generator generator(seed);
    const Twin twin = generator.formula(generator.pick(1, 2));
    const double lower = generator.pick(0, 1) == 0 ? -infinity : generator.pick(-3, 0);
    const double upper = generator.pick(0, 1) == 0 ? infinity : generator.pick(1, 3);
    generator.model.add_constraint(between(lower, twin.expression, upper));
    try {
      const OutcomeForm form = reference::recognize(generator.model).form();
      rewritten += !Access::sum(twin.expression).nodes.empty() && form.region.rows() > 0 ? 1 : 0;
      for (int k = 0; k < 20; ++k) {
        const Point x = generator.point();
        const double body = twin.function(x);
        EXPECT_EQ(reference::value(form, x).has_value(), body >= lower - 1e-9 && body <= upper + 1e-9) << seed;
      }
    } catch (const OutsideClass&) {
      continue;
    } catch (const NowhereDefined&) {
      EXPECT_TRUE(std::isnan(twin.function(generator.point()))) << seed;
    }
  }
  EXPECT_GT(rewritten, 500);
}

}  // namespace
}  // namespace nadir
