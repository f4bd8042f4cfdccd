#include "outcome/estimator.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {

void Estimator::descend(kernels::Backend& backend) {
  method_->load(method_->middle(), backend);
  follow_gradient();

  algebra::Vector opposite(method_->weights().begin(), method_->weights().end());
  algebra::scale(opposite, -1);
  method_->load(method_->middle(), backend);
  for (int turn = 0; turn <= std::min(method_->habits().turns / 8, 7); ++turn) method_->turn_to(opposite);
  follow_gradient();

  const auto objective = [&](const Plane& plane) { return objective_at(problem_.form, plane.contact); };
  if (const Plane* const best = outline_.least(objective).plane) method_->load(*best->estimate, backend);
}

void Estimator::follow_gradient() {
  const lp::RoughLp::Habits habits = method_->habits();
  algebra::Vector weights;
  for (int turn = 0; turn < habits.turns && !problem_.control.stop_reason(); ++turn) {
    weights.assign(problem_.factors(), 0);
    add_gradient(problem_.form, method_->factors(), weights);
    problem_.metric->normalize(weights);
    algebra::add_to(weights, 1 / habits.agility - 1, method_->weights());
    problem_.metric->normalize(weights);
    method_->turn_to(weights);
  }
  add_plane();
}

bool Estimator::cut_off(Point target, kernels::Backend& backend) {
  const auto clearance = [](const Plane& plane, double violation) { return plane.estimate ? -violation : infinity; };
  const Plane* const nearest = outline_.least_at(target, clearance).plane;
  if (nearest == nullptr) return false;
  method_->load(*nearest->estimate, backend);

  const lp::RoughLp::Habits habits = method_->habits();
  double last_depth = 0;
  for (int aim = 0; aim < habits.aims && !problem_.control.stop_reason(); ++aim) {
    method_->aim_at(target);
    const double depth = method_->estimate() - algebra::dot(method_->weights(), target);
    const bool is_deep = depth > habits.depth * problem_.metric->distance(method_->factors(), target);
    if (is_deep && depth - last_depth < habits.gain * depth) {
      add_plane();
      return true;
    }
    last_depth = depth;
  }
  return false;
}

bool Estimator::is_near_a_basis(Point target) const {
  // In these units the region's radius grows with the root of the number of columns.
  const double near = method_->habits().blur * std::sqrt(problem_.system.columns());
  const auto apart = [&](const Plane& plane) {
    return plane.basis ? problem_.metric->distance(plane.contact, target) : infinity;
  };
  return outline_.least(apart).score < near;
}

void Estimator::add_plane() {
  const Point contact = method_->factors();
  outline_.own.push_back({.support = method_->certify(),
                          .contact = {contact.begin(), contact.end()},
                          .basis = nullptr,
                          .estimate = std::make_shared<const lp::RoughLp::State>(method_->state())});
}

}  // namespace nadir::outcome
