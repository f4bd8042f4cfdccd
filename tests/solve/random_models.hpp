// What the tests of whole solves share: seeded numbers, and a search of a grid that knows nothing of any method.

#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include <nadir/nadir.hpp>

namespace nadir::testing {

class Draws {
 public:
  explicit Draws(unsigned seed) : engine_(seed) {}

  double operator()(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
  }

  Expression linear(const std::vector<Variable>& x, double low, double high) {
    Expression sum;
    for (const Variable& each : x) sum += (*this)(low, high) * each;
    return sum;
  }

 private:
  std::mt19937 engine_;
};

inline std::vector<Variable> add_box(Model& model, int count, double lower, double upper, bool integer = false) {
  std::vector<Variable> x;
  x.reserve(count);
  for (int j = 0; j < count; ++j) {
    x.push_back(model.add_variable("x" + std::to_string(model.variable_count()),
                                   {.lower = lower, .upper = upper, .integer = integer}));
  }
  return x;
}

inline double sign_of(const Model& model) { return model.sense() == Sense::maximize ? -1 : 1; }

/// The least signed objective at the feasible points whose coordinates are lower + k * step for k up to `steps`.
inline double least_on_grid(const Model& model, double lower, double step, int steps) {
  std::vector<int> digits(model.variable_count());
  std::vector<double> x(digits.size());
  double least = infinity;
  for (std::size_t carry = 0; carry < digits.size();) {
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = lower + digits[j] * step;
    const Evaluation evaluation = evaluate(model, x);
    if (evaluation.is_feasible(1e-12)) least = std::min(least, sign_of(model) * evaluation.objective.value_or(NAN));
    for (carry = 0; carry < digits.size() && ++digits[carry] > steps; ++carry) digits[carry] = 0;
  }
  return least;
}

/// Expects a proof that no grid point refutes, and returns the signed objective.
inline double expect_proof(const Model& model, const Options& options, double least_sampled) {
  const Result result = solve(model, options);
  if (result.status == Status::infeasible) {
    EXPECT_EQ(least_sampled, infinity);
    return infinity;
  }
  EXPECT_EQ(result.status, Status::optimal) << options.method << ": " << result.message;
  EXPECT_LE(sign_of(model) * result.bound.value_or(NAN), least_sampled + 1e-9 * std::abs(least_sampled))
      << options.method;
  return sign_of(model) * result.objective.value_or(NAN);
}

}  // namespace nadir::testing
