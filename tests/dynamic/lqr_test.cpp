#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "tests/dynamic/problems.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

using std::numbers::sqrt3;

void expect_near(const MatrixRows& found, const MatrixRows& expected, double tolerance) {
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    EXPECT_THAT(found[i], testing::Pointwise(testing::DoubleNear(tolerance), expected[i]));
  }
}

const LinearQuadratic mass{.a = {{0, 1}, {0, 0}}, .b = {{0}, {1}}, .q = {{1, 0}, {0, 1}}, .r = {{1}}};

TEST(Lqr, InfiniteHorizonMatchesTheClosedForm) {
  const LqrResult result = solve_lqr(mass, {.start = {1, 0}});
  ASSERT_EQ(result.status, LqrStatus::solved);
  expect_near(result.feedback.at(0).cost, {{sqrt3, 1}, {1, sqrt3}}, 1e-14);
  expect_near(result.feedback.at(0).gain, {{1, sqrt3}}, 1e-14);
  EXPECT_NEAR(*result.objective, sqrt3 / 2, 1e-14);
  EXPECT_LT(*result.error, 1e-9);
  EXPECT_NEAR(result.trajectory.at("x[0]", 2), std::exp(-sqrt3) * (std::cos(1) + sqrt3 * std::sin(1)), 1e-9);
}

// For x' = u, P is tanh(T - t) and x is cosh(T - t) / cosh(T), whatever the scale of the cost.
TEST(Lqr, FiniteHorizonMatchesTheClosedForm) {
  for (const double scale : {1e-9, 1.0, 1e9}) {
    const LqrResult result =
        solve_lqr({{{0}}, {{1}}, {{scale}}, {{scale}}}, {.horizon = 3, .start = {1}, .samples = 7});
    ASSERT_EQ(result.feedback.size(), 7);
    for (const auto& [time, gain, cost] : result.feedback) {
      EXPECT_NEAR(cost[0][0] / scale, std::tanh(3 - time), 1e-9);
      EXPECT_NEAR(result.trajectory.at("u[0]", time), -std::sinh(3 - time) / std::cosh(3), 1e-8);
    }
  }
}

// With B = t, Q = 0 and S = 1, the reciprocal of P is 1 + (T^3 - t^3) / 3.
TEST(Lqr, MatricesMayVary) {
  const auto system = [](double time) { return LinearQuadratic{{{0}}, {{time}}, {{0}}, {{1}}}; };
  const LqrResult result = solve_varying_lqr(system, {.horizon = 3, .terminal = {{1}}, .start = {2}});
  EXPECT_NEAR(result.objective.value(), 0.2, 1e-9);
  EXPECT_NEAR(result.feedback.back().gain[0][0], 3, 1e-12);
  EXPECT_LT(*result.error, 1e-8);
}

TEST(Lqr, ALongHorizonApproachesTheInfiniteOne) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> entry(-1, 1);
  for (int states = 1; states <= 6; ++states) {
    LinearQuadratic system{.r = {{2, 0.5}, {0.5, 1}}};
    for (int i = 0; i < states; ++i) {
      std::ranges::generate(system.a.emplace_back(states), [&] { return entry(random); });
      system.b.push_back({entry(random), entry(random)});
      system.q.emplace_back(states)[i] = 1 + i;
    }
    const LqrResult steady = solve_lqr(system);
    ASSERT_EQ(steady.status, LqrStatus::solved);
    expect_near(solve_lqr(system, {.horizon = 200, .samples = 2}).feedback.at(0).gain, steady.feedback[0].gain, 1e-7);
  }
}

TEST(Lqr, CopesWithDistantTimeScales) {
  const LqrResult result = solve_lqr({{{-1e7, 0}, {0, 1e-2}}, {{1, 0}, {0, 1}}, mass.q, mass.q});
  ASSERT_EQ(result.status, LqrStatus::solved);
  EXPECT_NEAR(result.feedback[0].cost[0][0], 5e-8, 1e-20);
  EXPECT_NEAR(result.feedback[0].cost[1][1], 1e-2 + std::hypot(1e-2, 1), 1e-13);
}

// With A = B = R = 1, any weight at all lets P rise to 2.
TEST(Lqr, ASmallWeightCountsBesideALargeOne) {
  const LinearQuadratic system{{{1, 0}, {0, -1}}, mass.q, {{1e-14, 0}, {0, 1e4}}, mass.q};
  const LinearQuadratic unweighted{system.a, mass.q, {{0, 0}, {0, 1e4}}, mass.q};
  for (const LqrResult& result :
       {solve_lqr(system, {.horizon = 50, .start = {1, 0}}), solve_lqr(system, {.start = {1, 0}}),
        solve_lqr(unweighted, {.horizon = 50, .terminal = {{1e-20, 0}, {0, 1}}, .start = {1, 0}})}) {
    ASSERT_EQ(result.status, LqrStatus::solved) << result.message;
    EXPECT_NEAR(result.feedback[0].cost[0][0], 2, 1e-8);
    EXPECT_NEAR(*result.objective, 1, 1e-8);
    EXPECT_LT(*result.error, 1e-7);
  }
}

TEST(Lqr, UnitsOfTheStatesDoNotMatter) {
  for (const double unit : {1e-12, 1e12}) {
    const LinearQuadratic system{{{0, 1 / unit}, {0, 0}}, mass.b, {{unit * unit, 0}, {0, 1}}, mass.r};
    for (const double horizon : {40.0, infinity}) {
      const LqrResult result = solve_lqr(system, {.horizon = horizon, .start = {1 / unit, 1}});
      ASSERT_EQ(result.status, LqrStatus::solved) << result.message;
      EXPECT_NEAR(*result.objective, 1 + sqrt3, 1e-8);
    }
  }
}

TEST(Lqr, ACostMayVanish) {
  const LqrResult decayed = solve_lqr({{{-1}}, {{1}}, {{0}}, {{1}}}, {.horizon = 50, .terminal = {{1}}, .start = {1}});
  EXPECT_NEAR(decayed.objective.value(), 0, 1e-15);
  const LqrResult unseen = solve_lqr({{{-1, 0}, {0, -1}}, mass.b, {{1, 3}, {3, 9}}, mass.r}, {.start = {3, -1}});
  EXPECT_NEAR(unseen.objective.value(), 0, 1e-14);
}

// Without control, P is the integral of Q.
TEST(Lqr, SeesAPulseInTheWeights) {
  const auto cost_of = [](const std::function<double(double)>& weight) {
    const auto system = [&](double time) { return LinearQuadratic{{{0}}, {{0}}, {{weight(time)}}, {{1}}}; };
    const LqrResult result = solve_varying_lqr(system, {.horizon = 10, .start = {1}});
    EXPECT_EQ(result.status, LqrStatus::solved) << result.message;
    return 2 * result.objective.value_or(0);
  };
  EXPECT_NEAR(cost_of([](double t) { return t > 4 && t < 5 ? 10 : 0; }), 10, 1e-8);
  EXPECT_NEAR(cost_of([](double t) { return t > 4.03 && t < 4.05 ? 10 : 0; }), 0.2, 1e-8);
  EXPECT_NEAR(cost_of([](double t) { return std::exp(-4 * (t - 4.5) * (t - 4.5)); }), std::sqrt(std::numbers::pi) / 2,
              1e-8);
}

TEST(Lqr, RefusesWhatItsChecksContradict) {
  // The growing mode (1, -3) costs nothing, but the least rounding error gives it a weight.
  const LqrResult result = solve_lqr({mass.q, mass.q, {{9, 3}, {3, 1}}, mass.q}, {.horizon = 50});
  EXPECT_EQ(result.status, LqrStatus::failed);
  EXPECT_THAT(result.feedback, testing::IsEmpty());
}

TEST(Lqr, SlowModesAndWeakCouplingsAreNotMistakenForNone) {
  const LqrResult stiff = solve_lqr({{{-1e9, 0}, {0, -1e-5}}, {{1}, {0}}, mass.q, mass.r});
  ASSERT_EQ(stiff.status, LqrStatus::solved) << stiff.message;
  EXPECT_NEAR(stiff.feedback[0].cost[0][0], 5e-10, 1e-20);
  EXPECT_NEAR(stiff.feedback[0].cost[1][1], 5e4, 1e-6);
  const LqrResult weak = solve_lqr({{{0, 1e-7}, {0, -1e6}}, mass.b, mass.q, mass.r});
  ASSERT_EQ(weak.status, LqrStatus::solved) << weak.message;
  EXPECT_NEAR(weak.feedback[0].gain[0][0], 1, 1e-9);
  EXPECT_NEAR(weak.feedback[0].cost[0][0] / 1e13, 1, 1e-9);

  // Regulators exist, just.
  EXPECT_EQ(solve_lqr({{{1, 0}, {0, 1 + 1e-15}}, {{1}, {1}}, mass.q, mass.r}).status, LqrStatus::failed);
  EXPECT_EQ(solve_lqr({{{-1e-17, 1}, {-1, -1e-17}}, {{0}, {0}}, mass.q, mass.r}).status, LqrStatus::failed);
}

TEST(Lqr, RegulatesLargeRandomSystems) {
  constexpr int states = 60;
  std::mt19937 random(2);
  std::uniform_real_distribution<double> entry(-1, 1);
  for (const int controls : {20, 10, 6, 5, 4, 3, 2}) {
    LinearQuadratic system;
    for (int i = 0; i < states; ++i) {
      std::ranges::generate(system.a.emplace_back(states), [&] { return entry(random); });
      std::ranges::generate(system.b.emplace_back(controls), [&] { return entry(random); });
      system.q.emplace_back(states)[i] = 1;
      if (i < controls) system.r.emplace_back(controls)[i] = 1;
    }
    const LqrResult result = solve_lqr(system, {.start = std::vector<double>(states, 1), .duration = 1});
    EXPECT_EQ(result.status, LqrStatus::solved) << controls << " controls: " << result.message;
    EXPECT_LT(result.error, 1e-6);
  }
}

// One control for the rates 1 to n. As Q vanishes it mirrors them, and P is the inverse of a Cauchy matrix.
TEST(Lqr, SteersManyGrowingModesByOneControlAsFarAsDoublesHoldTheCost) {
  for (const int states : {6, 7, 8, 9, 10, 14, 20}) {
    LinearQuadratic system{.b = MatrixRows(states, {1}), .r = {{1}}};
    for (int i = 0; i < states; ++i) {
      system.a.emplace_back(states)[i] = i + 1;
      system.q.emplace_back(states)[i] = 1e-12;
    }
    const LqrResult result = solve_lqr(system);
    ASSERT_EQ(result.status, states <= 10 ? LqrStatus::solved : LqrStatus::failed) << states;
    for (int i = 1; i <= states && result.status == LqrStatus::solved; ++i) {
      double gain = 2 * i;
      for (int j = 1; j <= states; ++j) gain *= j == i ? 1 : (i + j) / static_cast<double>(i - j);
      EXPECT_NEAR(result.feedback[0].gain[0][i - 1] / gain, 1, 1e-5) << states;
    }
  }
}

TEST(Lqr, SaysWhyThereIsNoRegulator) {
  // The difference of the states is out of reach, and changes at the rate a.
  const auto twins = [](double a) { return LinearQuadratic{{{a, 0}, {0, a}}, {{0.3}, {0.3}}, mass.q, mass.r}; };
  EXPECT_EQ(solve_lqr(twins(1)).status, LqrStatus::not_stabilizable);
  EXPECT_EQ(solve_lqr(twins(0)).status, LqrStatus::not_stabilizable);
  EXPECT_EQ(solve_lqr(twins(-1e-3)).status, LqrStatus::solved);
  EXPECT_EQ(solve_lqr(twins(1), {.horizon = 1}).status, LqrStatus::solved);
  EXPECT_EQ(solve_lqr({{{0, 1}, {-1, 0}}, {{0}, {0}}, mass.q, mass.r}).status, LqrStatus::not_stabilizable);
  EXPECT_EQ(solve_lqr({mass.a, mass.b, {{0, 0}, {0, 1}}, mass.r}).status, LqrStatus::not_detectable);
  EXPECT_EQ(solve_lqr({mass.a, mass.b, {{1, 0}, {0, 0}}, mass.r}).status, LqrStatus::solved);
  EXPECT_EQ(to_string(LqrStatus::not_stabilizable), "not_stabilizable");

  const LqrResult overflow = solve_lqr({{{1000}}, {{0}}, {{1}}, {{1}}}, {.horizon = 1});
  EXPECT_EQ(overflow.status, LqrStatus::failed);
  EXPECT_THAT(overflow.message, testing::HasSubstr("cannot be integrated"));
}

TEST(Lqr, NamesWhatIsWrong) {
  EXPECT_INPUT_ERROR(solve_lqr({}), "need a row for each state");
  EXPECT_INPUT_ERROR(solve_lqr({mass.a, {{1}}, mass.q, mass.r}), "matrix b has 1 rows, but must be 2 by 1");
  EXPECT_INPUT_ERROR(solve_lqr({{{0, 1}, {0}}, mass.b, mass.q, mass.r}), "row 1 of matrix a has 1 entries");
  EXPECT_INPUT_ERROR(solve_lqr({mass.a, {{0}, {infinity}}, mass.q, mass.r}), "row 1 of matrix b is not finite");
  EXPECT_INPUT_ERROR(solve_lqr({mass.a, mass.b, mass.a, mass.r}), "matrix q must be symmetric");
  EXPECT_INPUT_ERROR(solve_lqr({mass.a, mass.b, {{1, 2}, {2, 1}}, mass.r}), "q must be positive semidefinite");
  EXPECT_INPUT_ERROR(solve_lqr({mass.a, mass.b, mass.q, {{0}}}), "matrix r must be positive definite");
  EXPECT_INPUT_ERROR(solve_lqr(mass, {.horizon = -1}), "the horizon is -1");
  EXPECT_INPUT_ERROR(solve_lqr(mass, {.terminal = mass.q}), "needs a finite horizon");
  EXPECT_INPUT_ERROR(solve_lqr(mass, {.start = {1}}), "each of the 2 states");
  const auto fading = [](double time) {
    return LinearQuadratic{mass.a, mass.b, mass.q, {{time > 0.2 && time < 0.8 ? 0.0 : 1}}};
  };
  EXPECT_INPUT_ERROR(solve_varying_lqr(fading, {.horizon = 1}), "matrix r must be positive definite");
}

}  // namespace
}  // namespace nadir
