#include <algorithm>
#include <cmath>
#include <limits>

#include "outcome/atoms/atoms.hpp"
#include "outcome/atoms/curve.hpp"

namespace nadir::outcome {
namespace {

/// The magnitudes of the values of `range` that have this sign.
Interval magnitudes(Interval range, double sign) {
  if (sign < 0) range = -range;
  return {range.lower > 0 ? range.lower : 0.0, range.upper == 0 ? 0.0 : range.upper};
}

/// Encloses base^exponent for bases that are not negative.
Interval raised(Interval base, double exponent, double ulps) {
  if (base.is_empty() || (exponent < 0 && base.upper == 0)) return Interval::empty();
  if (base.upper == 0) return base;
  const double low = std::pow(exponent > 0 ? base.lower : base.upper, exponent);
  const double high = std::pow(exponent > 0 ? base.upper : base.lower, exponent);
  constexpr double tiny = std::numeric_limits<double>::min();
  return {low < tiny ? 0 : round_down(low, ulps), std::max(round_up(high, ulps), tiny)};
}

class Power final : public Curve {
 public:
  Power(int result, int base, double exponent)
      : Curve(result, base), exponent_(exponent), mirror_(std::abs(std::fmod(exponent, 2)) == 1 ? -1 : 1) {}

 private:
  [[nodiscard]] double at(double x) const override { return exponent_ == 2 ? x * x : std::pow(x, exponent_); }

  [[nodiscard]] double slope_at(double x) const override {
    return exponent_ * (x == 0 ? std::pow(x, exponent_ - 1) : at(x) / x);
  }

  [[nodiscard]] Interval image(Interval range) const override {
    const Interval right = raised(magnitudes(range, 1), exponent_, ulps);
    const Interval left = raised(magnitudes(range, -1), exponent_, ulps);
    return hull(right, mirror_ > 0 ? left : -left);
  }

  [[nodiscard]] Interval preimage(Interval values, Interval range) const override {
    constexpr double root_ulps = 1024;  // Rounding 1 / exponent costs up to log(root) of them.
    Interval result = Interval::empty();
    for (const double sign : {1.0, -1.0}) {
      Interval part = raised(magnitudes(values, sign > 0 ? 1 : mirror_), 1 / exponent_, root_ulps);
      if (sign < 0) part = -part;
      part.intersect(range);
      if (!part.is_empty()) result = hull(result, part);
    }
    return result;
  }

  [[nodiscard]] double bend(Interval range) const override {
    if (range.lower >= 0) return exponent_ > 0 && exponent_ < 1 ? -1 : 1;
    if (range.upper <= 0) return mirror_;
    return exponent_ > 0 && mirror_ > 0 ? 1 : 0;
  }

  [[nodiscard]] double touching_point(double x, double value, Interval range) const override {
    if (exponent_ > 1) return x;
    const double level = std::pow(std::abs(value), 1 / exponent_);
    double distance = std::max(std::abs(x), std::isfinite(level) ? std::min(level, range.magnitude()) / 8 : 0);
    if (distance == 0) distance = range.is_bounded() ? range.magnitude() / 8 : 1;
    return range.upper > 0 ? distance : -distance;
  }

  double exponent_;
  double mirror_;  ///< f(-x) / f(x)
};

}  // namespace

AtomPointer make_power(int result, int base, double exponent) {
  return std::make_unique<Power>(result, base, exponent);
}

}  // namespace nadir::outcome
