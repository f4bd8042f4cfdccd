#include "model/recognition/interval.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace nadir::recognition {
namespace {

double add_ends(double a, double b) {
  constexpr double rounding = 8 * std::numeric_limits<double>::epsilon();
  const double sum = a + b;
  return std::abs(sum) < rounding * std::abs(a) ? 0 : sum;
}

double multiply_ends(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }

/// For a base without negative values.
Interval monotone_power(double lower, double upper, double power) {
  const double at_lower = std::pow(std::abs(lower), power);
  const double at_upper = std::pow(std::abs(upper), power);
  return {std::min(at_lower, at_upper), std::max(at_lower, at_upper)};
}

}  // namespace

Interval operator+(const Interval& a, const Interval& b) {
  return {add_ends(a.lower, b.lower), add_ends(a.upper, b.upper)};
}

Interval operator*(const Interval& a, const Interval& b) {
  const auto [lower, upper] = std::minmax({multiply_ends(a.lower, b.lower), multiply_ends(a.lower, b.upper),
                                           multiply_ends(a.upper, b.lower), multiply_ends(a.upper, b.upper)});
  return {lower, upper};
}

Interval operator*(double weight, const Interval& a) { return Interval{weight, weight} * a; }
Interval operator+(const Interval& a, double shift) { return a + Interval{shift, shift}; }

Interval intersection(const Interval& a, const Interval& b) {
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}

Interval raised(Interval base, double power) {
  if (!is_integer(power)) base = {std::max(base.lower, 0.0), std::max(base.upper, 0.0)};
  if (base.is_nonnegative()) return monotone_power(base.lower, base.upper, power);
  if (base.is_nonpositive()) return (is_odd(power) ? -1 : 1) * monotone_power(base.upper, base.lower, power);
  if (!is_odd(power)) return monotone_power(0, std::max(-base.lower, base.upper), power);
  return power < 0 ? Interval{} : Interval{std::pow(base.lower, power), std::pow(base.upper, power)};
}

bool is_integer(double number) { return number == std::floor(number); }
bool is_odd(double number) { return std::abs(std::fmod(number, 2)) == 1; }

}  // namespace nadir::recognition
