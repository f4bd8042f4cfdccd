#include "outcome/atoms/curve.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {

void Curve::spread_weight(Point relaxed, Point exact, std::span<double> weights) const {
  const double a = relaxed[input_];
  const double b = exact[input_];
  const bool apart = std::abs(b - a) > 1e-8 * std::abs(a);
  weights[input_] += weights[result()] * (apart ? (at(b) - at(a)) / (b - a) : slope_at(a));
}

double Curve::intercept(double sign, double slope, double x) const {
  const double value = sign * at(x);
  return value - slope * x - ulps * 0x1p-52 * (std::abs(value) + std::abs(slope * x));
}

void Curve::relax(ConstBox box, Point z, Side side, CutSink& cuts) const {
  const Interval range = box[input_];
  const double sign = sign_of(side);
  if (bend(range) == sign) {
    // An error in the slope moves the point of contact, and so changes the intercept only in the second order.
    const double x = range.clamp(touching_point(range.clamp(z[input_]), z[result()], range));
    const double slope = sign * slope_at(x);
    cuts.offer({{result(), sign}, {input_, -slope}}, intercept(sign, slope, x));
  } else if (bend(range) == -sign && range.is_bounded()) {
    const double slope = sign * (at(range.upper) - at(range.lower)) / range.width();
    cuts.offer({{result(), sign}, {input_, -slope}},
               std::min(intercept(sign, slope, range.lower), intercept(sign, slope, range.upper)));
  }
}

void Curve::list_levers(ConstBox box, Side side, std::vector<Lever>& levers) const {
  const Interval range = box[input_];
  if (bend(range) != sign_of(side) || !range.is_bounded()) {
    levers.push_back({.variable = input_, .split_at_zero = bend(range) == 0});
  }
}

}  // namespace nadir::outcome
