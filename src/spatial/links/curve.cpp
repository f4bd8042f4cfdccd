#include "spatial/links/curve.hpp"

#include <array>
#include <numbers>

#include "model/convexity/propagation.hpp"
#include "model/tape/derivatives.hpp"

namespace nadir::spatial {
namespace {

using enum Operation;
constexpr double pi = std::numbers::pi;

Interval image_under(Operation operation, Interval x) {
  return x.is_empty() ? x : enclose(operation, std::array{x}).range;
}

/// The hull of those of `x` that are in `positive`, or whose negation is in `negative`.
Interval either_side(Interval positive, Interval negative, Interval x) {
  const bool has_right = !within(positive, x).is_empty();
  const bool has_left = !within(-negative, x).is_empty();
  if (has_right != has_left) return has_right ? positive : -negative;
  if (has_right || x.changes_sign()) return hull(positive, -negative);
  return x.lower >= 0 ? positive : -negative;  // It misses x, and the caller judges by how much.
}

Interval entropy_image(Interval x) {
  x.intersect({0, infinity});
  if (x.is_empty()) return x;
  const auto at = [](double t) { return t == 0 ? Interval{0, 0} : t * image_under(log, {t, t}); };
  Interval values = hull(at(x.lower), std::isfinite(x.upper) ? at(x.upper) : Interval{1, infinity});
  constexpr double lowest = 1 / std::numbers::e;
  if (x.lower <= round_up(lowest, 4) && x.upper >= round_down(lowest, 4)) values.lower = round_down(-lowest, 4);
  return values;
}

/// Cuts slices off both ends for as long as their values miss the range.
Interval shave(const Curve& curve, Interval values, Interval x) {
  constexpr int tries = 8;
  for (const double sign : {1.0, -1.0}) {
    double slice = x.width() / 8;
    for (int k = 0; k < tries && x.is_bounded() && slice > x.width() / 100; ++k) {
      double& end = sign > 0 ? x.lower : x.upper;
      const double next = x.clamp(end + sign * slice);
      if (!within(curve.image(hull({end, end}, {next, next})), values).is_empty()) {
        slice /= 4;
      } else {
        end = next;
        slice *= 1.5;
      }
    }
  }
  return x;
}

/// The first of phase + k * pi above x.
double next_after(double x, double phase) { return phase + pi * (std::floor((x - phase) / pi) + 1); }

}  // namespace

double Curve::value(double x) const {
  switch (kind) {
    case Kind::operation:
      return compute(operation, std::array{x / divisor});
    case Kind::entropy:
      return x == 0 ? 0 : x * std::log(x);
    default:
      return exponent == 2 ? x * x
                           : compute(Operation::power, std::array{kind == Kind::power ? x : std::abs(x), exponent});
  }
}

double Curve::slope(double x) const {
  if (kind == Kind::power) return tape::power_slope(x, exponent);
  if (kind == Kind::power_of_size) return std::copysign(tape::power_slope(std::abs(x), exponent), x);
  if (kind == Kind::entropy) return 1 + std::log(x);
  std::array partial{x};
  tape::first_derivatives(operation, partial, is(exp) ? std::exp(x) : value(x), partial);
  return partial[0];
}

double Curve::bend(Interval between) const {
  const double side = between.upper > 0 ? 1 : -1;
  if (kind == Kind::power) return (exponent > 0 && exponent < 1 ? -1 : 1) * (std::fmod(exponent, 2) == 0 ? 1 : side);
  if (kind != Kind::operation) return 1;
  switch (operation) {
    case abs:
    case exp:
    case cosh:
      return 1;
    case log:
      return -1;
    case sin:
    case cos:
      return value(between.middle()) > 0 ? -1 : 1;
    case tan:
      return value(between.middle()) > 0 ? 1 : -1;
    case asin:
    case sinh:
      return side;
    case acos:
    case atan:
    case tanh:
      return -side;
    default:
      return 0;
  }
}

Interval Curve::image(Interval x) const {
  if (kind == Kind::operation) return image_under(operation, {x.lower / divisor, x.upper / divisor});
  if (kind == Kind::entropy) return entropy_image(x);
  return enclose_power(kind == Kind::power ? x : absolute(x), exponent).range;
}

Interval Curve::slopes(Interval x) const {
  if (pole_in(x) || image(x).is_empty()) return {};
  if (kind == Kind::power) return enclose_power_slope(x, exponent);
  if (kind == Kind::entropy) return image_under(log, x) + Interval{1, 1};
  if (kind == Kind::power_of_size || is(abs)) return x;
  if (is_step()) return {0, infinity};
  std::array<Interval, 1> found;
  enclose_slopes(operation, std::array{x}, image(x), found);
  return found[0];
}

Interval Curve::preimage(Interval values, Interval x) const {
  if (kind == Kind::power || kind == Kind::power_of_size) {
    const auto roots = [this](Interval powers) {
      return powers.upper < 0 ? Interval::empty() : convexity::roots(powers, exponent);
    };
    if (kind == Kind::power && exponent != std::floor(exponent)) return roots(values);
    const bool is_odd = kind == Kind::power && std::fmod(exponent, 2) != 0;
    return either_side(roots(values), roots(is_odd ? -values : values), x);
  }
  if (is(abs)) return either_side(within(values, {0, infinity}), within(values, {0, infinity}), x);
  if (is(exp)) return values.upper > 0 ? image_under(log, values) : Interval{};
  if (is(log)) return image_under(exp, values);
  if (is_step()) return divisor * (values + (is(floor) ? Interval{0, 1} : Interval{-1, 0}));
  if (is(asin) || is(acos)) x.intersect({-1, 1});
  if (kind == Kind::entropy) x.intersect({0, std::max(3.0, values.upper)});
  if (is(sinh) || is(cosh)) {  // Each is at least as large in size as its operand.
    x.intersect({is(cosh) ? -values.upper : std::min(values.lower, 0.0), std::max(values.upper, 0.0)});
  }
  return x.is_empty() ? x : shave(*this, values, x);
}

std::optional<double> Curve::pole_in(Interval x) const {
  if (kind == Kind::power && exponent < 0 && exponent == std::floor(exponent) && x.changes_sign()) return 0;
  if (!is(tan) || image(x).is_bounded()) return std::nullopt;
  return x.is_bounded() ? x.clamp(next_after(x.middle() - pi / 2, pi / 2)) : x.clamp(0);
}

bool Curve::has_inflection_in(Interval x) const {
  if (is(sin) || is(cos) || is(tan))
    return !(x.magnitude() < 1e6) || next_after(x.lower, is(cos) ? pi / 2 : 0) < x.upper;
  return x.changes_sign() && bend({x.lower, 0}) != bend({0, x.upper});
}

std::vector<double> Curve::knots(Interval x) const {
  if (!is(sin) && !is(cos) && !is(tan)) return {x.lower, 0, x.upper};
  if (!(x.width() < 5 * pi && x.magnitude() < 1e6)) return {};
  std::vector<double> found{x.lower};
  const double first = next_after(x.lower, is(cos) ? pi / 2 : 0);
  for (int k = 0; first + k * pi < x.upper; ++k) found.push_back(std::max(x.lower, first + k * pi));
  found.push_back(x.upper);
  return found;
}

}  // namespace nadir::spatial
