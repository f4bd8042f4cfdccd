#include "local/line/line.hpp"

#include <utility>

namespace nadir::local {

Line::Line(Surface& surface, const Sample& origin, Vector direction)
    : surface_(surface), origin_(origin), direction_(std::move(direction)), unit_(unit_step(origin.x, direction_)) {
  for (int j = 0; j < surface.variables(); ++j) {
    if (direction_[j] == 0) continue;
    const double to_lower = (surface.bounds(j).lower - origin.x[j]) / direction_[j];
    const double to_upper = (surface.bounds(j).upper - origin.x[j]) / direction_[j];
    const Interval room{std::min(to_lower, to_upper), std::max(to_lower, to_upper)};
    range_ = hull(range_, room);
    if (room.upper > 0) first_bend_ = std::min(first_bend_, room.upper);
  }
}

Sample& Line::sample(double t) {
  if (t == lowest_.t) return lowest_.sample;
  if (t == latest_.t) return latest_.sample;
  latest_ = {t, t == 0 ? origin_ : surface_.within(algebra::plus(origin_.x, t, direction_))};
  if (!(latest_.sample.value < lowest_.sample.value)) return latest_.sample;
  std::swap(latest_, lowest_);
  return lowest_.sample;
}

Vector Line::tangent(View x) const {
  Vector moving = direction_;
  for (int j = 0; j < surface_.variables(); ++j) {
    if (x[j] == (moving[j] > 0 ? surface_.bounds(j).upper : surface_.bounds(j).lower)) moving[j] = 0;
  }
  return moving;
}

double Line::slope(double t) {
  if (t == 0 && !origin_.gradient.empty()) return algebra::dot(origin_.gradient, tangent(origin_.x));
  Sample& there = sample(t);
  return surface_.differentiate(there) ? algebra::dot(there.gradient, tangent(there.x)) : not_a_number;
}

double Line::curvature(double t) {
  Sample& there = sample(t);
  if (!surface_.differentiate(there)) return not_a_number;
  const Vector moving = tangent(there.x);
  return algebra::dot(moving, surface_.hessian(there).times(moving));
}

double Line::forecast(double t) const {
  double change = 0;
  for (int j = 0; j < surface_.variables(); ++j) {
    change += origin_.gradient[j] * (surface_.bounds(j).clamp(origin_.x[j] + t * direction_[j]) - origin_.x[j]);
  }
  return std::min(change, 0.0);
}

double cubic_minimizer(const Probe& a, const Probe& b) {
  const double z = a.slope + b.slope - 3 * (a.value - b.value) / (a.t - b.t);
  const double w = std::copysign(std::sqrt(z * z - a.slope * b.slope), b.t - a.t);
  return b.t - (b.t - a.t) * (b.slope + w - z) / (b.slope - a.slope + 2 * w);
}

namespace {

constexpr int most_trials = 40;

/// The value and the slope at t, or only the value if that has not fallen enough.
Probe try_step(Line& line, double t, double ceiling) {
  const double value = line.value(t);
  const double goal = std::min(ceiling, line.value(0) + sufficient_share * line.forecast(t));
  return value <= goal + line.noise() ? Probe{t, value, line.slope(t)} : Probe{t, value};
}

/// The next trial between a step that is good enough and one that is too far.
double interpolate(const Line& line, const Probe& low, const Probe& high) {
  const double width = high.t - low.t;
  double share = parabola_share(low.slope * width, high.value - low.value);
  if (!std::isnan(high.slope)) {
    const bool are_values_blurred = std::abs(high.value - low.value) <= 100 * line.noise();
    share = are_values_blurred ? low.slope / (low.slope - high.slope) : (cubic_minimizer(low, high) - low.t) / width;
  }
  share = std::isnan(share) ? 0.5 : std::clamp(share, 0.1, std::isnan(high.slope) ? 0.5 : 0.9);

  // A variable that never quite reached its bound would shorten every later step.
  const double t = low.t + share * width;
  return low.t == 0 && t < line.first_bend() && line.first_bend() < high.t ? line.first_bend() : t;
}

}  // namespace

double backtrack(Line& line, double first) {
  const Probe origin{0, line.value(0), line.slope(0)};
  double t = std::min(first, line.range().upper);
  for (int trial = 0; trial < most_trials && t > 1e-17 * line.unit(); ++trial) {
    const Probe there = try_step(line, t, infinity);
    if (!std::isnan(there.slope)) return t;
    t = interpolate(line, origin, there);
  }
  return 0;
}

double search_wolfe(Line& line, double first, double share) {
  Probe low{0, line.value(0), line.slope(0)};
  Probe high{infinity};
  const double flat = share * std::abs(low.slope);
  const double longest = std::min(line.range().upper, 10 * line.unit());
  double t = std::min(first, longest);
  for (int trial = 0; trial < most_trials; ++trial) {
    const Probe there = try_step(line, t, low.value);
    if (std::isnan(there.slope)) {
      high = there;
    } else {
      if (std::abs(there.slope) <= flat) return t;
      if (there.slope * (high.t - t) > 0) high = low;
      low = there;
    }
    if (low.t == longest && std::isinf(high.t)) break;
    if (std::abs(high.t - low.t) <= 1e-6 * low.t + 1e-17 * line.unit()) break;
    t = std::isinf(high.t) ? std::min(4 * t, longest) : interpolate(line, low, high);
  }
  return low.t;
}

}  // namespace nadir::local
