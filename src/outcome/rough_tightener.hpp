#pragma once

#include "lp/dual_newton.hpp"
#include "outcome/relaxation.hpp"

namespace nadir::outcome {

/// Shrinks the factors' ranges as Tightener does, but by rough LPs, and over the relaxation's fence instead of its
/// cuts. While the ranges are wide, their ends lie a hundred pivots apart, and a rough bound is nearly as good.
class RoughTightener {
 public:
  RoughTightener(const Problem& problem, Relaxation& relaxation, kernels::Backend& backend);

  /// Raises each factor's lower end over the region alone.
  void raise_lower_ends();

  /// One pass over all ends, after a solve of the relaxation.
  void run();

 private:
  void push_end(int factor, double sign);
  void settle_on(algebra::View weights, int steps);
  [[nodiscard]] algebra::View settled_weights() const {
    return algebra::View(settled_.duals).first(problem_.factors());
  }
  void certify(int factor, double sign, double price);

  const Problem& problem_;
  Relaxation& relaxation_;
  kernels::Backend& backend_;
  lp::DualNewton newton_;
  lp::Certifier certifier_;

  lp::Master master_;  ///< The box, and the fence as its one cut.
  lp::DualNewton::Leeway along_fence_;
  lp::RoughLp::State settled_;  ///< In a pass: at the least of the fence's weights, which every end starts from.
};

}  // namespace nadir::outcome
