#pragma once

#include <vector>

#include "lp/first_order.hpp"
#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Finds planes for the outline with the first-order method. They are true, but lie a little off the region.
class Estimator {
 public:
  Estimator(const Problem& problem, const lp::StepSizes& steps, Outline& outline)
      : problem_(problem), outline_(outline), method_(problem.system, steps) {}

  /// Follows the objective's gradient from two opposite sides of the region, and stays at the lower end.
  void descend(kernels::Backend& backend);

  /// Returns whether it has added a plane that cuts off `target` nearly as deeply as any. If not, it stays near the
  /// point of the region that is closest to the target.
  bool cut_off(Point target, kernels::Backend& backend);

  /// Whether the simplex method has been so near `target` that it gets there in a few pivots.
  [[nodiscard]] bool is_near_a_basis(Point target) const;

  /// Where it stays: the goal that is least there, and a basis to start from for minimizing that.
  [[nodiscard]] std::vector<lp::Coefficient> goal() const;
  [[nodiscard]] lp::BasisGuess guess_basis(kernels::Backend& backend);

 private:
  void follow_gradient(kernels::Backend& backend);
  void resume(const Plane& plane);
  void add_plane(const lp::Support& support);

  /// About the steps that cost as much as moving the simplex method across the region.
  [[nodiscard]] int budget() const { return 32 + problem_.system.rows(); }

  const Problem& problem_;
  Outline& outline_;
  lp::FirstOrder method_;
  std::vector<double> weights_;
};

}  // namespace nadir::outcome
