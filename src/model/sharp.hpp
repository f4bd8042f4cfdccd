// Interval arithmetic that rounds an end only if it is inexact. It is slower than + and *, but it proves that
// x + y - 2 is nonnegative for x, y >= 1, and that a matrix is exactly singular.

#pragma once

#include "model/interval.hpp"

namespace nadir {

/// Below this size the rounding error of a product may itself underflow.
inline constexpr double least_sharp_product = 0x1p-900;

inline double sharp_sum_down(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return (a - (sum - from_b)) + (b - from_b) >= 0 ? sum : round_down(sum);
}

inline double sharp_product_down(double a, double b) {
  const double product = a * b;
  return std::abs(product) > least_sharp_product && std::fma(a, b, -product) >= 0 ? product : product_down(a, b);
}

inline double sharp_product_up(double a, double b) { return -sharp_product_down(-a, b); }

inline Interval exactly(double value) { return {value, value}; }

inline Interval sharp_sum(Interval a, Interval b) {
  return {sharp_sum_down(a.lower, b.lower), -sharp_sum_down(-a.upper, -b.upper)};
}

inline Interval sharp_product(double a, Interval b) {
  return a >= 0 ? Interval{sharp_product_down(a, b.lower), sharp_product_up(a, b.upper)}
                : Interval{sharp_product_down(a, b.upper), sharp_product_up(a, b.lower)};
}

inline Interval sharp_product(Interval a, Interval b) {
  return a.lower == a.upper ? sharp_product(a.lower, b) : hull(sharp_product(a.lower, b), sharp_product(a.upper, b));
}

/// For a divisor that excludes zero.
inline Interval sharp_quotient(Interval a, Interval b) {
  Interval result = a * reciprocal(b);
  if (b.lower != b.upper) return result;
  if (b.lower < 0) return sharp_quotient(-a, -b);
  if (const double q = a.lower / b.lower; sharp_product_up(q, b.lower) <= a.lower && std::isfinite(q)) result.lower = q;
  if (const double q = a.upper / b.lower; sharp_product_down(q, b.lower) >= a.upper && std::isfinite(q)) {
    result.upper = q;
  }
  return result;
}

}  // namespace nadir
