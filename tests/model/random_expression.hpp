// Random expressions over three variables with random bounds, and their values in extended precision.

#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <vector>

#include <nadir/model.hpp>

#include "model/access.hpp"
#include "model/interval.hpp"

namespace nadir::reference {

inline long double precise_value(const Sum& sum, const std::vector<double>& x);

inline long double precise_value(Operation operation, const std::vector<long double>& operands) {
  using Unary = long double (*)(long double);
  constexpr std::array<Unary, 15> from_abs{fabsl, floorl, ceill, expl,  logl,  log10l, sinl, cosl,
                                           tanl,  asinl,  acosl, atanl, sinhl, coshl,  tanhl};
  switch (operation) {
    case Operation::product:
      return operands[0] * operands[1];
    case Operation::quotient:
      return operands[0] / operands[1];
    case Operation::power:
      return powl(operands[0], operands[1]);
    case Operation::min:
      return std::ranges::min(operands);
    case Operation::max:
      return std::ranges::max(operands);
    default:
      return from_abs.at(static_cast<int>(operation) - static_cast<int>(Operation::abs))(operands[0]);
  }
}

/// NaN if any part is undefined.
inline long double precise_value(const Sum& sum, const std::vector<double>& x) {
  long double total = sum.affine.constant;
  for (const auto& [variable, coefficient] : sum.affine.terms) total += 1.0L * coefficient * x[variable];
  for (const auto& [weight, node] : sum.nodes) {
    std::vector<long double> operands;
    for (const Sum& operand : node.get()->operands()) {
      if (std::isnan(operands.emplace_back(precise_value(operand, x)))) return NAN;
    }
    total += weight * precise_value(node.get()->operation, operands);
  }
  return std::isfinite(total) ? total : NAN;
}

inline Sum sum_of(Expression expression) {
  Access::sum(expression).normalize();
  return std::move(Access::sum(expression));
}

class RandomExpressions {
 public:
  static constexpr int variables = 3;

  explicit RandomExpressions(int seed) : random_(seed) {
    for (int j = 0; j < variables; ++j) {
      const double lower = pick(-4, 3) / 2.0;
      box.push_back({lower, lower + pick(1, 6) / 2.0});
      model.add_variable("", {.lower = box[j].lower, .upper = box[j].upper});
    }
  }

  int pick(int lower, int upper) { return lower + static_cast<int>(random_() % (upper - lower + 1)); }

  /// On a grid that is fine, yet keeps affine functions exact.
  std::vector<double> point_in(const std::vector<Interval>& ranges) {
    std::vector<double> x;
    x.reserve(ranges.size());
    for (const Interval& range : ranges) x.push_back(range.lower + range.width() * pick(0, 4096) / 4096);
    return x;
  }

  std::vector<double> corner_or_point_in(const std::vector<Interval>& ranges) {
    std::vector<double> x = point_in(ranges);
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = std::array{x[j], ranges[j].lower, ranges[j].upper}[pick(0, 2)];
    return x;
  }

  Expression affine() {
    if (pick(0, 2) == 0) return model.variables()[pick(0, variables - 1)];
    Expression total = pick(-4, 8) / 2.0;
    for (int j = 0; j < variables; ++j) total += pick(0, 1) * pick(-4, 4) / 4.0 * model.variables()[j];
    return total;
  }

  Expression quadratic() {
    Expression total = affine();
    for (int terms = pick(1, 7); terms > 0; --terms) {
      total += pick(0, 3) == 0 ? pick(-3, 3) / 8.0 * affine() * affine() : pick(1, 3) * pow(affine(), 2);
    }
    return total;
  }

  /// With `all_operations`, also those of which no curvature is ever proved.
  Expression expression(int depth, bool all_operations) {
    if (depth == 0) return pick(0, 3) == 0 ? quadratic() : affine();
    const Expression a = expression(depth - 1, all_operations);
    const Expression b = expression(pick(0, depth - 1), all_operations);
    const double power = std::array{-3.0, -2.0, -1.0, -0.5, 0.3, 0.5, 0.5, 1.5, 2.0, 2.0, 3.0, 4.0}.at(pick(0, 11));
    const std::array<Expression, 28> choices{pow(a, power),
                                             pow(a, power),
                                             pick(-2, 2) * a + b,
                                             a + pick(-2, 2) * b,
                                             sqrt(pow(a, 2) + pow(b, 2)),
                                             pow(a, 2) / b,
                                             pick(-2, 2) / a,
                                             a * log(a),
                                             log(exp(a) + exp(b)),
                                             pow(pick(1, 4) * 0.4, a),
                                             min(a, b),
                                             max(a, b),
                                             abs(a),
                                             exp(a),
                                             log(a),
                                             log10(a),
                                             sinh(a),
                                             cosh(a),
                                             tanh(a) + atan(b),
                                             a * b,
                                             a / b,
                                             pow(a, b),
                                             sin(a) + cos(b),
                                             tan(a),
                                             asin(a / 4),
                                             acos(a / 4),
                                             floor(a),
                                             ceil(a)};
    return choices.at(pick(0, all_operations ? 27 : 18));
  }

  Model model;
  std::vector<Interval> box;

 private:
  std::mt19937 random_;
};

}  // namespace nadir::reference
