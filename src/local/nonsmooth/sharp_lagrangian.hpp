#pragma once

#include "local/constrained.hpp"

namespace nadir::local {

/// L = objective + c * sigma(g) + u . g, in the units of a Scaling. For an equality g is the signed residual, and for
/// any other row its violation.
class SharpLagrangian {
 public:
  SharpLagrangian(const Problem& problem, Scaling scaling, IedPenalty sigma);

  /// What L adds to the objective at these values of the rows, in the objective's own unit.
  [[nodiscard]] Charge charge(View rows) const;

  /// (g, sigma(g)). At a minimizer of L it is a supergradient of the dual function.
  [[nodiscard]] Vector ascent(View rows) const;

  [[nodiscard]] const Scaling& scaling() const { return scaling_; }

  /// u by row, and then c.
  Vector duals;

 private:
  [[nodiscard]] Vector violations(View rows) const;

  const Problem& problem_;
  Scaling scaling_;
  IedPenalty sigma_;
};

}  // namespace nadir::local
