// Linear functions of x, each with the size of the terms that it was summed from, by which its error is judged.

#pragma once

#include <cmath>
#include <span>

#include "model/outcome_form.hpp"

namespace nadir::outcome {

struct Summed {
  double value = 0;
  double size = 0;
  int terms = 0;  ///< Those that are not zero.
  bool has_short_terms = true;

  void add(double term) {
    value += term;
    size += std::abs(term);
    terms += term != 0 ? 1 : 0;
    has_short_terms = has_short_terms && term + 0x1.8p32 - 0x1.8p32 == term;  // A multiple of 2^-20.
  }

  /// Whether the value is the same in whatever order the terms are added.
  [[nodiscard]] bool is_exact() const { return terms <= 2 || (has_short_terms && size < 0x1p30); }

  [[nodiscard]] bool is_within(double fraction) const { return std::abs(value) <= fraction * size; }
};

/// The change of a factor along a direction.
inline Summed change_along(const AffineFactor& factor, std::span<const double> direction) {
  Summed sum;
  for (std::size_t j = 0; j < direction.size(); ++j) {
    if (direction[j] != 0) sum.add(factor.coefficients[j] * direction[j]);
  }
  return sum;
}

inline Summed value_at(const AffineFactor& factor, std::span<const double> x) {
  Summed sum = change_along(factor, x);
  sum.add(factor.constant);
  return sum;
}

/// Whether every row holds to a fraction of its own terms, however small they are. For a direction, `is_ray` asks
/// whether every row keeps holding along it.
inline bool holds_closely(const Polyhedron& region, std::span<const double> x, double fraction, bool is_ray = false) {
  for (int row = 0; row < region.rows(); ++row) {
    Summed activity;
    region.matrix->for_each_in_row(row, [&](int column, double entry) { activity.add(entry * x[column]); });
    const auto side = [&](double bound) { return is_ray && std::isfinite(bound) ? 0 : bound; };
    const double slack = fraction * activity.size;
    if (!(activity.value + slack >= side(region.row_lower[row]) &&
          activity.value - slack <= side(region.row_upper[row]))) {
      return false;
    }
  }
  return true;
}

}  // namespace nadir::outcome
