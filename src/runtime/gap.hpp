#pragma once

#include <algorithm>
#include <cmath>

#include <nadir/options.hpp>

namespace nadir {

/// How far a bound may lie from this objective in an optimal result.
inline double allowed_gap(double objective, const Options& options) {
  return std::max(options.abs_gap, options.gap * std::abs(objective));
}

/// The gap as Result reports it. The floor under the divisor keeps it meaningful for an objective of zero.
inline double relative_gap(double objective, double bound, const Options& options) {
  constexpr double least_divisor = 1e-10;
  const double floor = options.abs_gap >= options.gap ? 1 : std::max(options.abs_gap / options.gap, least_divisor);
  return std::abs(objective - bound) / std::max(std::abs(objective), floor);
}

/// Converts between the model's sense and a minimization, without ever showing the user a negative zero.
inline double with_sign(double sign, double value) { return sign * value + 0.0; }

}  // namespace nadir
