#include "outcome/oracle.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nadir::outcome {

Oracle::Oracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best)
    : problem_(problem), outline_(outline), engine_(engine), best_(best) {
  if (problem.step_sizes) estimator_.emplace(problem, *problem.step_sizes, outline);
}

void Oracle::reset(kernels::Backend& backend) {
  backend_ = &backend;
  position_.clear();
}

bool Oracle::cut_off(Point target) {
  if (estimator_ && !estimator_->is_near_a_basis(target)) {
    if (estimator_->cut_off(target, *backend_)) return true;
    if (problem_.control.stop_reason()) return false;
    load(engine_.start_from(estimator_->guess_basis(*backend_)), target);
    if (add_plane(estimator_->goal(), target)) return true;
  }

  load_nearest_basis(target);
  const int factors = problem_.factors();
  for (int f = 0; f < factors; ++f) box_[factors + f] = {target[f], target[f]};
  engine_.set_box(box_);
  const lp::Coefficient gap{2 * factors, 1};
  return add_plane({&gap, 1}, target);
}

double Oracle::distance(Point a, Point b) const {
  double squares = 0;
  for (int f = 0; f < problem_.factors(); ++f) squares += std::pow((a[f] - b[f]) / problem_.natural_size[f], 2);
  return std::sqrt(squares);
}

void Oracle::load_nearest_basis(Point target) {
  const auto [nearest, apart] =
      outline_.least([&](const Plane& plane) { return plane.basis ? distance(plane.contact, target) : infinity; });
  // Loading costs as much as a short move.
  if (!position_.empty() && distance(position_, target) <= 2 * apart) return;
  load(nearest != nullptr ? *nearest->basis : lp::WarmStart{}, target);
}

void Oracle::load(const lp::WarmStart& start, Point target) {
  const int factors = problem_.factors();
  const int gap = 2 * factors;
  box_.assign(gap + 1, {});
  box_[gap].lower = 0;
  scale_.assign(gap + 1, 1);
  lp::Cuts cuts;
  for (int f = 0; f < factors; ++f) {
    const double unit = problem_.natural_size[f];
    scale_[f] = scale_[factors + f] = problem_.scale_for(f, {}, target[f]);
    scale_[gap] = std::max(scale_[gap], scale_[f] / unit);
    for (const double sign : {1.0, -1.0}) {
      cuts.add(std::array<lp::Coefficient, 3>{{{gap, unit}, {f, sign}, {factors + f, -sign}}}, 0);
    }
  }
  engine_.load(box_, scale_, start, *backend_);
  engine_.add_cuts(cuts);
  position_.clear();
}

bool Oracle::add_plane(lp::LinearForm goal, Point target) {
  const lp::Solution& solution = engine_.minimize(goal, {});
  if (solution.status != lp::LpStatus::optimal) return false;
  best_.offer(solution, engine_);
  position_.assign(solution.outcomes.begin(), solution.outcomes.begin() + problem_.factors());
  if (!std::isfinite(solution.bound)) return false;
  const bool cuts = depth_behind(solution.support, target, scale_) > 2 * least_depth;
  if (!cuts && goal.front().variable >= problem_.factors()) return false;
  outline_.own.push_back({.support = solution.support,
                          .contact = position_,
                          .basis = std::make_shared<const lp::WarmStart>(engine_.save()),
                          .estimate = nullptr});
  return cuts;
}

}  // namespace nadir::outcome
