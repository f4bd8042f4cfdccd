// Whole solves of models with kinks, against the same models with a variable and linear rows for each kink.

#include <gtest/gtest.h>

#include <chrono>
#include <cmath>
#include <functional>
#include <random>

#include <nadir/nadir.hpp>

namespace nadir {
namespace {

constexpr double gap = 1e-5;

/// Draws the same data for a seed, whichever way it writes the kinks.
class Builder {
 public:
  Builder(int seed, int size, bool keeps_kinks)
      : x(model.add_variables("x", size, {.lower = -1, .upper = 1})),
        size_(size),
        keeps_kinks_(keeps_kinks),
        random_(seed) {}

  [[nodiscard]] bool keeps_kinks() const { return keeps_kinks_; }
  double draw() { return static_cast<double>(random_() % 2001) / 1000 - 1; }

  Expression affine() {
    Expression sum = draw() / 2;
    for (int j = 0; j < size_; ++j) sum += draw() / size_ * x[j];
    return sum;
  }

  Expression largest(const std::vector<Expression>& cases) {
    if (keeps_kinks_) return max(cases);
    const Variable above = model.add_variable("t" + std::to_string(added_++), {.lower = -10, .upper = 10});
    for (const Expression& one : cases) model.add_constraint(above >= one);
    return above;
  }

  Expression size_of(const Expression& part) { return keeps_kinks_ ? abs(part) : largest({part, -part}); }

  Expression largest_affine(int count) {
    std::vector<Expression> cases(count);
    for (Expression& one : cases) one = affine();
    return largest(cases);
  }

  Expression mean_deviation(int count) {
    Expression sum;
    for (int k = 0; k < count; ++k) sum += size_of(affine()) / count;
    return sum;
  }

  Expression mean_distance() {
    Expression sum;
    for (int j = 0; j < size_; ++j) sum += size_of(x[j] - draw()) / size_;
    return sum;
  }

  Model model;
  Variables x;

 private:
  int size_;
  bool keeps_kinks_;
  std::mt19937 random_;
  int added_ = 0;
};

Result solve_by(const Model& model, const std::string& method) {
  Options options;
  options.method = method;
  options.gap = gap;
  options.time_limit = std::chrono::seconds(60);
  return solve(model, options);
}

void expect_optimum(const Model& model, double expected) {
  const Result result = solve_by(model, "outcome-cuts");
  ASSERT_EQ(result.status, Status::optimal);
  const double size = std::max(1.0, std::abs(expected));
  EXPECT_NEAR(result.objective.value_or(NAN), expected, 2 * gap * size);
  const double sign = model.sense() == Sense::minimize ? 1 : -1;
  EXPECT_LE(sign * result.bound.value_or(NAN), sign * expected + 1e-7 * size);
}

void expect_agreement(const std::function<void(Builder&)>& write) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const int size = seed < 10 ? 2 + seed : 36;
    Builder kinked(seed, size, true);
    Builder plain(seed, size, false);
    write(kinked);
    write(plain);
    const Result expected = solve_by(plain.model, "auto");
    ASSERT_EQ(expected.status, Status::optimal);
    expect_optimum(kinked.model, expected.objective.value_or(NAN));
  }
}

TEST(Kinks, InAProduct) {
  expect_agreement([](Builder& b) {
    const Expression distance = b.mean_distance();
    b.model.minimize((distance + 1) * (b.largest_affine(6) + 3));
  });
}

TEST(Kinks, InReturnsOverDeviations) {
  expect_agreement([](Builder& b) {
    Expression sum;
    for (int k = 0; k < 2; ++k) {
      const Expression gain = b.affine() + 2;
      sum += gain / (b.mean_deviation(20) + 0.1);
    }
    b.model.maximize(sum);
  });
}

TEST(Kinks, InAConcaveDenominator) {
  expect_agreement([](Builder& b) {
    const Expression distance = b.mean_distance();
    b.model.minimize((distance + 1) / (11 - b.largest_affine(5)));
  });
}

TEST(Kinks, InsideOtherFunctionsAndEachOther) {
  expect_agreement([](Builder& b) {
    const Expression distance = b.mean_distance();
    const Expression worst = b.largest({distance, b.mean_deviation(4)});
    b.model.minimize((exp(worst) + 1) * (b.affine() + 2));
  });
}

TEST(Kinks, InAConstraint) {
  expect_agreement([](Builder& b) {
    b.model.add_constraint(b.mean_distance() + b.x[0] * b.x[0] / 10 <= 0.2);
    const Expression first = b.affine() + 2;
    b.model.minimize(first * (b.affine() + 2));
  });
}

TEST(Kinks, OfANormAwayFromItsOrigin) {
  expect_agreement([](Builder& b) {
    Expression squares;
    for (int k = 0; k < 3; ++k) squares += pow(b.affine() / 4, 2);
    squares += pow(b.x[0], 2) + pow(b.x[1], 2);
    b.model.add_constraint(b.keeps_kinks() ? sqrt(squares) <= 0.5 : squares <= 0.25);
    const Expression first = b.affine() + 2;
    b.model.minimize(first * (b.affine() + 2));
  });
}

// The first point outweighs the pull of the others, so it is the median.
TEST(Kinks, AtWeightedMedians) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const int size = 2 + seed % 7;
    const int others = 1 + seed % 4;
    Builder b(seed, size, true);
    std::vector<double> median(size);
    for (double& coordinate : median) coordinate = b.draw();
    Expression total;
    double least = 1;
    for (int k = 0; k <= others; ++k) {
      Expression squares;
      double at_median = 0;
      for (int j = 0; j < size; ++j) {
        const double place = k == 0 ? median[j] : b.draw();
        squares += pow(b.x[j] - place, 2);
        at_median += std::pow(median[j] - place, 2);
      }
      total += (k == 0 ? others + 0.5 : 1) * sqrt(squares);
      least += std::sqrt(at_median);
    }
    b.model.minimize((total + 1) * b.model.add_variable("scale", {.lower = 1, .upper = 2}));
    expect_optimum(b.model, least);
  }
}

class KnownKinks : public ::testing::Test {
 protected:
  Model model;
  Variable x = model.add_variable("x", {.lower = -4, .upper = 4});
  Variable y = model.add_variable("y", {.lower = -4, .upper = 4});
  Variable z = model.add_variable("z", {.lower = -2, .upper = 2});
};

TEST_F(KnownKinks, MeetAtTheOptimum) {
  model.minimize((abs(x - 0.5) + abs(y + 0.3) + abs(z) + 1) * (max({x, y, -z}) + 3));
  expect_optimum(model, 3.5);
}

TEST_F(KnownKinks, OfAMinimum) {
  model.maximize((min({x, 1 - x, y}) + 5) * (min(z, -z) - abs(y - 1) + 8));
  expect_optimum(model, 44);
}

TEST_F(KnownKinks, NearTheEdgeOfADomain) {
  model.minimize((1 - log(0.5 - abs(x) - abs(y))) * (z + 3));
  expect_optimum(model, 1 + std::log(2));
}

TEST_F(KnownKinks, AtOrNearTheOriginOfANorm) {
  for (const double offset : {0.0, 1e-14, 1e-8, 1e-4}) {
    SCOPED_TRACE(offset);
    model.minimize((sqrt(pow(x - 0.5, 2) + pow(y + 0.3, 2) + offset) + 1) * (x + y + 19));
    expect_optimum(model, 19.2 + std::sqrt(offset * (19.2 * 19.2 - 2)));
  }
}

TEST_F(KnownKinks, AtAWeightedMedian) {
  const auto distance = [&](double a, double b) { return sqrt(pow(x - a, 2) + pow(y - b, 2)); };
  model.minimize((3 * distance(1, 1) + distance(-2, -3) + distance(1, 3)) * (z + 3));
  expect_optimum(model, 7);
}

}  // namespace
}  // namespace nadir
