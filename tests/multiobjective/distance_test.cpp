// If every feasible y has a convex combination of the points within `distance`, then for all weights w the least
// weighted sum over the points is within `distance` of the true one. These models have that in closed form.

#include <cmath>
#include <functional>
#include <numeric>
#include <random>

#include "multiobjective/depth.hpp"
#include "multiobjective/outer_polyhedron.hpp"
#include "tests/multiobjective/fronts.hpp"

namespace nadir {
namespace {

class Draws {
 public:
  explicit Draws(unsigned seed) : engine_(seed) {}

  double number(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 0x1p32; }

  Numbers numbers(int count, double low, double high) {
    Numbers drawn(count);
    for (double& entry : drawn) entry = number(low, high);
    return drawn;
  }

  /// They add up to 1, and some are zero.
  Numbers weights(int count) {
    Numbers drawn = numbers(count, -0.1, 1);
    for (double& weight : drawn) weight = std::pow(std::max(weight, 0.0), 2);
    if (std::ranges::max(drawn) == 0) drawn[0] = 1;
    algebra::scale(drawn, 1 / std::accumulate(drawn.begin(), drawn.end(), 0.0));
    return drawn;
  }

 private:
  std::mt19937 engine_;
};

struct Convex {
  Model model;
  std::function<double(const Numbers& weights)> least_sum;
};

constexpr int variables = 5;

/// Squared distances to some centres, in very different units. A weighted sum is least at their weighted mean.
Convex squared_distances(int objectives, Draws& draws) {
  Model model;
  const Variables x = model.add_variables("x", variables, {.lower = -3, .upper = 3});
  Numbers factors;
  std::vector<Numbers> centres;
  for (int i = 0; i < objectives; ++i) {
    factors.push_back(std::pow(10, draws.number(-1, 3)));
    centres.push_back(draws.numbers(variables, -2, 2));
    Expression distance;
    for (int j = 0; j < variables; ++j) distance += pow(x[j] - centres[i][j], 2);
    model.add_objective(Sense::minimize, factors[i] * distance);
  }
  return {std::move(model), [=](const Numbers& weights) {
            Numbers pull(variables);
            double sum = 0;
            for (int i = 0; i < objectives; ++i) {
              algebra::add_to(pull, weights[i] * factors[i], centres[i]);
              sum += weights[i] * factors[i] * algebra::dot(centres[i], centres[i]);
            }
            return sum - algebra::dot(pull, pull) / algebra::dot(weights, factors);
          }};
}

/// Linear objectives with whole coefficients, over the cube [-1, 1] or the ball within it.
Convex linear(int objectives, Draws& draws, bool is_ball) {
  Model model;
  const Variables x = model.add_variables("x", variables, {.lower = -1, .upper = 1});
  Expression square;
  for (const Variable& variable : x) square += pow(variable, 2);
  if (is_ball) model.add_constraint(square <= 1);
  std::vector<Numbers> costs;
  for (int i = 0; i < objectives; ++i) {
    for (double& cost : costs.emplace_back(draws.numbers(variables, -3, 3))) cost = std::round(cost);
    model.add_objective(Sense::minimize, dot(costs[i], x));
  }
  return {std::move(model), [=](const Numbers& weights) {
            Numbers total(variables);
            for (int i = 0; i < objectives; ++i) algebra::add_to(total, weights[i], costs[i]);
            double sum = 0;
            for (const double cost : total) sum += std::abs(cost);
            return is_ball ? -algebra::norm(total) : -sum;
          }};
}

double sampled_distance(const Convex& convex, const Front& front, Draws& draws) {
  double largest = 0;
  for (int sample = 0; sample < 3000; ++sample) {
    Numbers weights = draws.weights(convex.model.objective_count());
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] /= front.scales[i];
    double least = infinity;
    for (const FrontPoint& point : front.points) least = std::min(least, algebra::dot(weights, point.objectives));
    largest = std::max(largest, least - convex.least_sum(weights));
  }
  return largest;
}

Convex any_convex(int kind, int objectives, Draws& draws) {
  return kind == 0 ? squared_distances(objectives, draws) : linear(objectives, draws, kind == 1);
}

TEST(Distance, IsReachedAndTrue) {
  Draws draws(1);
  for (int trial = 0; trial < 18; ++trial) {
    SCOPED_TRACE(trial);
    const int objectives = 2 + trial / 3 % 3;
    const double tolerance = std::array{1e-3, 2e-2, 6e-2}[objectives - 2];
    const Convex convex = any_convex(trial % 3, objectives, draws);
    const Front front = proved_front(convex.model, {.tolerance = tolerance});
    EXPECT_LE(front.distance.value(), tolerance);
    EXPECT_LE(sampled_distance(convex, front, draws), front.distance.value());
    EXPECT_EQ(front.is_nadir_estimated, objectives > 2);
  }
}

// Unfinished solves leave poor points and weak bounds.
TEST(Distance, IsTrueAtAnyLimit) {
  Draws draws(2);
  int with_distance = 0;
  for (int trial = 0; trial < 18; ++trial) {
    SCOPED_TRACE(trial);
    const Convex convex = any_convex(trial % 3, 2 + trial % 2, draws);
    const Front front = pareto(convex.model, {.points = 3 + trial}, {.gap = 0.3, .node_limit = 1, .threads = 1});
    if (!front.distance) continue;
    ++with_distance;
    EXPECT_LE(sampled_distance(convex, front, draws), *front.distance);
  }
  EXPECT_GE(with_distance, 12);
}

TEST(Distance, VanishesOnALinearModel) {
  const Front front = proved_front(model_of(R"(var x >= 0; var y >= 0; maximize a: x; maximize b: y;
                                              s.t. c: x + 2*y <= 8; s.t. d: x + y <= 5; s.t. e: x <= 4;)"));
  EXPECT_EQ(front.scalarization, Scalarization::outer_approximation);
  ASSERT_EQ(front.points.size(), 3);
  EXPECT_THAT(front.points[0].objectives, is_near({4, 1}, 1e-6));
  EXPECT_THAT(front.points[1].objectives, is_near({2, 3}, 1e-6));
  EXPECT_THAT(front.points[2].objectives, is_near({0, 4}, 1e-6));
  EXPECT_LE(front.distance.value(), 1e-5);
}

TEST(Distance, TooFewPointsMissTheTolerance) {
  const Front front = pareto(model_of(two_parabolas), {.points = 4, .tolerance = 1e-4});
  EXPECT_EQ(front.status, Status::feasible);
  EXPECT_GT(front.distance.value(), 1e-4);
}

// Many cuts pass through the same points, or run along an axis.
TEST(OuterPolyhedron, HoldsExactlyThePointsThatMeetTheCuts) {
  Draws draws(3);
  for (int trial = 0; trial < 40; ++trial) {
    const int dimension = 2 + trial % 4;
    multiobjective::OuterPolyhedron polyhedron{Numbers(dimension)};
    std::vector<Numbers> cuts;
    for (int k = 0; k < 15; ++k) {
      for (double& weight : cuts.emplace_back(draws.numbers(dimension, 0, 2.4))) weight = std::round(weight);
      cuts.back()[k % dimension] += 1;
      polyhedron.cut(cuts.back(), 2);
    }
    std::vector<Numbers> vertices;
    for (const auto vertex : polyhedron.vertices()) vertices.emplace_back(vertex.begin(), vertex.end());

    for (int sample = 0; sample < 50; ++sample) {
      Numbers point = draws.weights(dimension);
      for (double& coordinate : point) coordinate += 1e-3;
      double height = infinity;
      for (const Numbers& cut : cuts) height = std::min(height, algebra::dot(cut, point));
      algebra::scale(point, 2 / height);  // onto the boundary
      EXPECT_NEAR(multiobjective::depth_below(vertices, point).distance, 0, 1e-6) << trial;
    }
  }
}

}  // namespace
}  // namespace nadir
