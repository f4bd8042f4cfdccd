#pragma once

#include <span>

#include "algebra/dense.hpp"
#include "lp/system.hpp"

namespace nadir::lp {

/// Lengths in the space of the factors, for a System whose columns are all bounded. The unit is the factors' standard
/// deviation, up to a constant, if each column varies on its own over its range.
struct FactorMetric {
  explicit FactorMetric(const System& system);

  algebra::Dense covariance;
  algebra::Dense precision;  ///< Its inverse.

  /// Of the sum of weight * factor.
  [[nodiscard]] double deviation(algebra::View weights) const;

  /// Scales weights to a deviation of 1.
  void normalize(std::span<double> weights) const;

  [[nodiscard]] double distance(algebra::View a, algebra::View b) const;
};

}  // namespace nadir::lp
