#pragma once

#include <memory>
#include <vector>

#include "lp/rough_lp.hpp"
#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Finds planes for the outline by rough LPs. They are true, but lie a little off the region.
class Estimator {
 public:
  Estimator(const Problem& problem, Outline& outline)
      : problem_(problem), outline_(outline), method_(problem.make_rough_lp()) {}

  /// Follows the objective's gradient from two opposite sides of the region, and stays at the lower end.
  void descend(kernels::Backend& backend);

  /// Returns whether it has added a plane that cuts off `target` nearly as deeply as any. If not, it stays near the
  /// point of the region that is closest to the target.
  bool cut_off(Point target, kernels::Backend& backend);

  /// Whether the simplex method has been so near `target` that it gets there in a few pivots.
  [[nodiscard]] bool is_near_a_basis(Point target) const;

  /// Where it stays: a basis to start from, and then the goal that this is good for.
  [[nodiscard]] lp::BasisGuess guess_basis() { return method_->guess_basis(problem_.control); }
  [[nodiscard]] std::vector<lp::Coefficient> goal() const { return lp::form_of(method_->weights()); }

 private:
  void follow_gradient();
  void add_plane();

  const Problem& problem_;
  Outline& outline_;
  std::unique_ptr<lp::RoughLp> method_;
};

}  // namespace nadir::outcome
