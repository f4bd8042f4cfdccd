// Random models with defined and epigraph variables. Whatever recognition makes of one, each point of the form must map
// to a feasible point of the same value, and each feasible point must have one in the form that is no worse.

#include <gtest/gtest.h>

#include <random>

#include <nadir/evaluate.hpp>

#include "tests/model/form_reference.hpp"

namespace nadir {
namespace {

using Point = std::vector<double>;

class RandomModel {
 public:
  explicit RandomModel(int seed) : random_(seed) {
    model.add_variables("x", 2, {.lower = 0, .upper = 2});
    Expression objective = body();
    for (int k = pick(1, 3); k > 0; --k) {
      const Expression first = body();
      const Expression second = body();
      const Variable added = model.add_variable("", bounds());
      stops_.push_back(first);
      const int kind = pick(0, 3);
      if (kind == 0) model.add_constraint(added == first);
      if (kind == 1) model.add_constraint(added * (x(0) + 1) == first * (x(0) + 1));
      if (kind >= 2) model.add_constraint(pick(0, 3) > 0 ? added >= first : added <= first);
      if (kind == 3) model.add_constraint(added >= second);
      objective += pick(-1, 2) * added;
    }
    if (pick(0, 2) == 0) model.add_constraint(affine() <= 2);
    model.minimize(objective);
  }

  /// On a grid, with each further variable at its first right-hand side or near it.
  Point point() {
    Point values{pick(0, 4) / 2.0, pick(0, 4) / 2.0};
    for (const Expression& stop : stops_) {
      values.push_back(value_at(Access::sum(stop), values) + (pick(0, 1) == 0 ? 0 : pick(-1, 3)));
    }
    return values;
  }

  Model model;

 private:
  int pick(int lower, int upper) { return lower + static_cast<int>(random_() % (upper - lower + 1)); }
  [[nodiscard]] Variable x(int index) const { return model.variables()[index]; }

  VariableSpec bounds() {
    return {.lower = pick(0, 2) == 0 ? pick(-1, 1) : -infinity, .upper = pick(0, 3) == 0 ? pick(2, 4) : infinity};
  }

  Expression affine() {
    Expression sum = pick(-1, 2);
    for (int k = pick(1, 2); k > 0; --k) {
      const int weight = pick(-2, 2);
      sum += weight * x(pick(0, model.variable_count() - 1));
    }
    return sum;
  }

  Expression body() {
    Expression first = affine();
    const int kind = pick(0, 4);
    if (kind == 0) return first;
    if (kind == 1) return abs(first);
    return kind == 2 ? first * affine() : first / (x(1) + 1);
  }

  std::mt19937 random_;
  std::vector<Expression> stops_;
};

Point project(const Recognized& recognized, const Point& point) {
  Point columns;
  for (int variable = 0; variable < std::ssize(point); ++variable) {
    if (recognized.is_column(variable)) columns.push_back(point[variable]);
  }
  return columns;
}

TEST(RandomDefinitions, LoseNoFeasiblePointAndAddNone) {
  int reduced = 0;
  for (int seed = 0; seed < 5000 && !HasFailure(); ++seed) {
    RandomModel random(seed);
    if (!reference::refusal(random.model).empty()) continue;
    const Recognized recognized = reference::recognize(random.model);
    reduced += recognized.form().region.columns() < random.model.variable_count() ? 1 : 0;
    for (int k = 0; k < 30; ++k) {
      const Point point = random.point();
      SCOPED_TRACE("seed " + std::to_string(seed) + " at " + testing::PrintToString(point));
      const Point columns = project(recognized, point);
      const std::optional<double> value = reference::value(recognized.form(), columns);
      if (const Evaluation original = evaluate(random.model, point); original.is_feasible(1e-12)) {
        EXPECT_LE(value.value_or(infinity), original.objective.value_or(NAN) + 1e-9);
      }
      if (!value) continue;
      const Evaluation recovered = evaluate(random.model, recognized.recover(columns));
      EXPECT_TRUE(recovered.is_feasible(1e-8)) << recovered.worst;
      EXPECT_NEAR(recovered.objective.value_or(NAN), *value, 1e-8);
    }
  }
  EXPECT_GT(reduced, 1000);
}

}  // namespace
}  // namespace nadir
