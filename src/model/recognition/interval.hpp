#pragma once

#include <nadir/variable.hpp>

namespace nadir::recognition {

/// A range of values, in round-to-nearest arithmetic. It settles signs and redundant bounds, never a reported bound.
struct Interval {
  double lower = -infinity;
  double upper = infinity;

  [[nodiscard]] bool is_nonnegative() const { return lower >= 0; }
  [[nodiscard]] bool is_nonpositive() const { return upper <= 0; }
  [[nodiscard]] bool excludes_zero() const { return lower > 0 || upper < 0; }

  /// 1 or -1 if no value has the opposite sign, and 0 otherwise.
  [[nodiscard]] int weak_sign() const { return is_nonnegative() ? 1 : -static_cast<int>(is_nonpositive()); }
};

/// An end that cancels to within rounding becomes zero, so that rounding alone neither proves nor spoils a sign.
Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
Interval operator*(double weight, const Interval& a);
Interval operator+(const Interval& a, double shift);
Interval intersection(const Interval& a, const Interval& b);

/// Over the values for which the power is defined.
Interval raised(Interval base, double power);

bool is_integer(double number);
bool is_odd(double number);

}  // namespace nadir::recognition
