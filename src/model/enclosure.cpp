#include "model/enclosure.hpp"

#include <numbers>

#include "model/sharp.hpp"

namespace nadir {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();
constexpr double tiny = std::numeric_limits<double>::min();
constexpr double pi = std::numbers::pi;
constexpr Interval one{1, 1};
constexpr Interval unit{-1, 1};
constexpr Interval nonnegative{0, infinite};

/// The C library's functions are good to two or three units in the last place, and exact at their zeros.
double library_down(double value) { return value == 0 ? 0 : round_down(value, 4) - tiny; }
double library_up(double value) { return -library_down(-value); }
Interval library(double lower, double upper) { return {library_down(lower), library_up(upper)}; }

/// For a base without negative values.
Interval monotone_power(Interval base, double exponent) {
  const auto raise = [exponent](double x) { return exponent == 0.5 ? std::sqrt(x) : std::pow(std::abs(x), exponent); };
  const double least = raise(exponent > 0 ? base.lower : base.upper);
  const double most = raise(exponent > 0 ? base.upper : base.lower);
  return {std::max(library_down(least), 0.0), base.upper == 0 && exponent > 0 ? 0 : library_up(std::max(most, tiny))};
}

Interval exponential(Interval a) {
  return within(library(std::exp(a.lower), std::max(std::exp(a.upper), tiny)), nonnegative);
}

Enclosure logarithm(Interval a, double (*function)(double)) {
  if (a.upper <= 0) return Enclosure::nowhere();
  if (a.lower <= 0) return {{-infinite, library_up(function(a.upper))}, Defined::partly};
  return {library(function(a.lower), function(a.upper))};
}

Enclosure natural_logarithm(Interval a) {
  return logarithm(a, [](double x) { return std::log(x); });
}

/// Whether phase + k * period may lie in the interval for a whole k.
bool may_reach(Interval a, double phase, double period) {
  const double slack = 0x1p-48 * (a.magnitude() + period);
  return !a.is_bounded() || std::ceil((a.lower - phase - slack) / period) <= (a.upper - phase + slack) / period;
}

/// A sine wave with a maximum at `crest`.
Interval wave(Interval a, double crest, double at_lower, double at_upper) {
  return within({may_reach(a, crest + pi, 2 * pi) ? -1 : library_down(std::min(at_lower, at_upper)),
                 may_reach(a, crest, 2 * pi) ? 1 : library_up(std::max(at_lower, at_upper))},
                unit);
}

Interval sine(Interval a) { return wave(a, pi / 2, std::sin(a.lower), std::sin(a.upper)); }
Interval cosine(Interval a) { return wave(a, 0, std::cos(a.lower), std::cos(a.upper)); }
Interval hyperbolic_sine(Interval a) { return library(std::sinh(a.lower), std::sinh(a.upper)); }

Interval hyperbolic_cosine(Interval a) {
  const Interval size = absolute(a);
  return within(library(std::cosh(size.lower), std::cosh(size.upper)), {1, infinite});
}

Enclosure arc(Operation operation, Interval a) {
  const Interval inside = within(a, unit);
  if (inside.is_empty()) return Enclosure::nowhere();
  return {operation == Operation::asin ? library(std::asin(inside.lower), std::asin(inside.upper))
                                       : library(std::acos(inside.upper), std::acos(inside.lower)),
          a.magnitude() > 1 ? Defined::partly : Defined::everywhere};
}

Enclosure staircase(Interval steps) {
  return {steps, steps.lower == steps.upper ? Defined::everywhere : Defined::partly};
}

Enclosure quotient(Interval above, Interval below) {
  if (below.lower == 0 && below.upper == 0) return Enclosure::nowhere();
  return {quick_product(above, reciprocal(below)), below.contains(0) ? Defined::partly : Defined::everywhere};
}

Enclosure general_power(Interval base, Interval exponent) {
  if (exponent.lower == exponent.upper && base.lower <= 0) {
    return {enclose_power(base, exponent.lower).range, Defined::partly};
  }
  const Enclosure logarithms = natural_logarithm(absolute(base));
  if (logarithms.defined == Defined::nowhere) return {{0, 1}, Defined::partly};
  const Interval sizes = exponential(exponent * logarithms.range);
  if (base.lower > 0) return {sizes};
  return {{base.lower < 0 ? -sizes.upper : 0, sizes.upper}, Defined::partly};
}

Interval extreme(Operation operation, std::span<const Interval> operands) {
  const auto pick = [operation](double a, double b) {
    return operation == Operation::max ? std::max(a, b) : std::min(a, b);
  };
  Interval result = operands[0];
  for (const Interval& a : operands) result = {pick(result.lower, a.lower), pick(result.upper, a.upper)};
  return result;
}

void extreme_slopes(std::span<const Interval> operands, Interval range, std::span<Interval> slopes) {
  const auto may_be_chosen = [range](Interval a) { return !within(a, range).is_empty(); };
  const Interval chosen{std::ranges::count_if(operands, may_be_chosen) == 1 ? 1.0 : 0.0, 1};
  std::ranges::transform(operands, slopes.begin(), [&](Interval a) {
    return may_be_chosen(a) ? chosen : Interval{0, 0};
  });
}

/// The derivative of a function of one operand.
Interval slope(Operation operation, Interval a, Interval range) {
  switch (operation) {
    case Operation::abs:
      return {a.lower > 0 ? 1.0 : -1.0, a.upper < 0 ? -1.0 : 1.0};
    case Operation::exp:
      return range;
    case Operation::log:
      return reciprocal(within(a, nonnegative));
    case Operation::log10:
      return library(std::numbers::log10e, std::numbers::log10e) * reciprocal(within(a, nonnegative));
    case Operation::sin:
      return cosine(a);
    case Operation::cos:
      return -sine(a);
    case Operation::tan:
      return one + square(range);
    case Operation::asin:
      return monotone_power(within(one - square(within(a, unit)), nonnegative), -0.5);
    case Operation::acos:
      return -slope(Operation::asin, a, range);
    case Operation::atan:
      return reciprocal(one + square(a));
    case Operation::sinh:
      return hyperbolic_cosine(a);
    case Operation::cosh:
      return hyperbolic_sine(a);
    case Operation::tanh:
      return within(one - square(range), nonnegative);
    default:  // floor and ceil
      return range.lower == range.upper ? Interval{0, 0} : nonnegative;
  }
}

}  // namespace

Interval absolute(Interval a) { return {std::max({a.lower, -a.upper, 0.0}), a.magnitude()}; }

Interval square(Interval a) {
  const Interval size = absolute(a);
  return {sharp_product_down(size.lower, size.lower), sharp_product_up(size.upper, size.upper)};
}

Enclosure enclose_power(Interval base, double exponent) {
  if (exponent == 0) return {one};
  if (exponent == 1) return {base};
  if (exponent == 2) return {square(base)};
  if (exponent == -1) return quotient(one, base);

  Defined defined = exponent < 0 && base.contains(0) ? Defined::partly : Defined::everywhere;
  if (exponent != std::floor(exponent) && base.lower < 0) {
    base.lower = 0;
    defined = Defined::partly;
  }
  if (base.is_empty() || (exponent < 0 && base.magnitude() == 0)) return Enclosure::nowhere();
  if (base.lower >= 0 || std::fmod(exponent, 2) == 0) return {monotone_power(absolute(base), exponent), defined};
  const Interval left = -monotone_power(within(-base, nonnegative), exponent);
  return {base.upper > 0 ? hull(left, monotone_power({0, base.upper}, exponent)) : left, defined};
}

Interval enclose_power_slope(Interval base, double exponent) {
  if (exponent == 0) return {0, 0};
  const Interval lowered = sharp_sum({exponent, exponent}, -one);
  if (exponent == std::floor(exponent)) {
    return lowered.width() == 0 ? exponent * enclose_power(base, lowered.lower).range : Interval{};
  }
  base.intersect(nonnegative);
  const Interval powers = monotone_power(base, lowered.lower);
  return exponent * (lowered.width() == 0 ? powers : hull(powers, monotone_power(base, lowered.upper)));
}

Enclosure enclose(Operation operation, std::span<const Interval> operands) {
  const Interval a = operands[0];
  switch (operation) {
    case Operation::product:
      return {a * operands[1]};
    case Operation::quotient:
      return quotient(a, operands[1]);
    case Operation::power:
      return general_power(a, operands[1]);
    case Operation::min:
    case Operation::max:
      return {extreme(operation, operands)};
    case Operation::abs:
      return {absolute(a)};
    case Operation::floor:
      return staircase({std::floor(a.lower), std::floor(a.upper)});
    case Operation::ceil:
      return staircase({std::ceil(a.lower), std::ceil(a.upper)});
    case Operation::exp:
      return {exponential(a)};
    case Operation::log:
      return natural_logarithm(a);
    case Operation::log10:
      return logarithm(a, [](double x) { return std::log10(x); });
    case Operation::sin:
      return {sine(a)};
    case Operation::cos:
      return {cosine(a)};
    case Operation::tan:
      if (may_reach(a, pi / 2, pi)) return {{}, Defined::partly};
      return {library(std::tan(a.lower), std::tan(a.upper))};
    case Operation::asin:
    case Operation::acos:
      return arc(operation, a);
    case Operation::atan:
      return {library(std::atan(a.lower), std::atan(a.upper))};
    case Operation::sinh:
      return {hyperbolic_sine(a)};
    case Operation::cosh:
      return {hyperbolic_cosine(a)};
    case Operation::call:
      return {{}, Defined::partly};
    case Operation::tanh:
      break;
  }
  return {within(library(std::tanh(a.lower), std::tanh(a.upper)), unit)};
}

void enclose_slopes(Operation operation, std::span<const Interval> operands, Interval range,
                    std::span<Interval> slopes) {
  const Interval a = operands[0];
  switch (operation) {
    case Operation::product:
      slopes[0] = operands[1];
      slopes[1] = a;
      break;
    case Operation::quotient:
      slopes[0] = reciprocal(operands[1]);
      slopes[1] = quick_product(-range, slopes[0]);
      break;
    case Operation::power:
      slopes[0] = a.lower > 0 ? operands[1] * range * reciprocal(a) : Interval{};
      slopes[1] = a.lower > 0 ? range * natural_logarithm(a).range : Interval{};
      break;
    case Operation::min:
    case Operation::max:
      extreme_slopes(operands, range, slopes);
      break;
    case Operation::call:
      std::ranges::fill(slopes, Interval{});
      break;
    default:
      slopes[0] = slope(operation, a, range);
  }
}

}  // namespace nadir
