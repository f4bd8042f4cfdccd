// Searches in one dimension.

#pragma once

#include "local/surface.hpp"

namespace nadir::local {

/// For a slope that is unknown or undefined, and for a step that cannot be proposed.
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// A step is good enough if it gains this share of what the slope promises (Armijo, 1966).
inline constexpr double sufficient_share = 1e-4;

/// The share of a step at which the parabola is least that has the promised slope, and makes the change that was seen.
inline double parabola_share(double promised, double change) { return -promised / (2 * (change - promised)); }

/// A surface along origin + t * direction. The path bends to follow each bound that it meets.
class Line {
 public:
  /// The origin lies within the box, and must outlive the line.
  Line(Surface& surface, const Sample& origin, Vector direction);

  /// Beyond its ends nothing moves.
  [[nodiscard]] Interval range() const { return range_; }

  /// The least t > 0 at which a variable reaches a bound.
  [[nodiscard]] double first_bend() const { return first_bend_; }

  /// See `unit_step`.
  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] double noise() const { return surface_.noise(origin_); }

  double value(double t) { return t == 0 ? origin_.value : sample(t).value; }

  /// From the right; NaN where there is none.
  double slope(double t);
  double curvature(double t);

  /// The change that the gradient at the origin predicts, or zero if that is a rise.
  [[nodiscard]] double forecast(double t) const;

  /// The latest sample and the lowest are kept, and cost nothing again.
  Sample& sample(double t);

 private:
  struct Kept {
    double t = not_a_number;
    Sample sample{};
  };

  /// The direction, without the variables that a bound stops at x.
  [[nodiscard]] Vector tangent(View x) const;

  Surface& surface_;
  const Sample& origin_;
  Vector direction_;
  Interval range_{0, 0};
  double first_bend_ = infinity;
  double unit_;
  Kept latest_;
  Kept lowest_;
};

/// A place on a line.
struct Probe {
  double t = 0;
  double value = infinity;
  double slope = not_a_number;
};

/// The minimizer of the cubic with these two values and slopes, or NaN.
double cubic_minimizer(const Probe& a, const Probe& b);

// Each search begins with the step `first` and returns the one that it chose, which is zero if it failed. The inexact
// ones need a differentiated origin, from which the line falls.

/// Shortens the step until the value falls enough.
double backtrack(Line& line, double first);

/// Also shrinks the size of the slope to `share` of what it was (Wolfe, 1969).
double search_wolfe(Line& line, double first, double share);

/// Brackets a minimum, on either side unless `is_forward`, and closes in on it. A `rule` that is not one of the exact
/// ones stands for `quadratic`.
double minimize_along(Line& line, double first, LineSearch rule, bool is_forward = false);

}  // namespace nadir::local
