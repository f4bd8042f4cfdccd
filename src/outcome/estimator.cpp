#include "outcome/estimator.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {
namespace {

constexpr int batch = 8;  // Steps between two looks at the result.

}  // namespace

void Estimator::descend(kernels::Backend& backend) {
  method_.load({});
  weights_.assign(problem_.factors(), 0);
  follow_gradient(backend);

  for (double& weight : weights_) weight = -weight;
  method_.load({});
  for (int step = 0; step < batch; ++step) method_.step(weights_, backend);
  follow_gradient(backend);

  const auto objective = [&](const Plane& plane) { return objective_at(problem_.form, plane.contact); };
  if (const Plane* const best = outline_.least(objective).plane) resume(*best);
}

void Estimator::follow_gradient(kernels::Backend& backend) {
  constexpr int steps = 60;
  constexpr double damping = 0.3;
  std::vector<double> gradient;
  for (int step = 0; step < steps && !problem_.control.stop_reason(); ++step) {
    gradient.assign(weights_.size(), 0);
    add_gradient(problem_.form, method_.factors(), gradient);
    method_.normalize(gradient);
    for (std::size_t f = 0; f < weights_.size(); ++f) weights_[f] += damping * (gradient[f] - weights_[f]);
    method_.normalize(weights_);
    method_.step(weights_, backend);
  }
  add_plane(method_.certify(weights_, backend));
}

bool Estimator::cut_off(Point target, kernels::Backend& backend) {
  const auto apart = [&](const Plane& plane) {
    return plane.estimate ? method_.distance(plane.contact, target) : infinity;
  };
  const Plane* const nearest = outline_.least(apart).plane;
  if (nearest == nullptr) return false;
  resume(*nearest);

  double last_depth = -infinity;
  for (int steps = 0; steps < budget() && !problem_.control.stop_reason(); steps += batch) {
    for (int step = 0; step < batch; ++step) {
      method_.aim_at(target, weights_);
      method_.step(weights_, backend);
    }
    const lp::Support& support = method_.certify(weights_, backend);
    const double depth = support.side - lp::value_of(support.weights, target);
    const bool is_deep = depth > 0.5 * method_.distance(method_.factors(), target);
    if (is_deep && depth - last_depth < 0.3 * depth) {
      add_plane(support);
      return true;
    }
    last_depth = depth;
  }
  return false;
}

bool Estimator::is_near_a_basis(Point target) const {
  // In these units the region's radius grows with the root of the number of columns.
  const double near = 0.02 * std::sqrt(problem_.system.columns());
  const auto apart = [&](const Plane& plane) {
    return plane.basis ? method_.distance(plane.contact, target) : infinity;
  };
  return outline_.least(apart).score < near;
}

std::vector<lp::Coefficient> Estimator::goal() const {
  std::vector<lp::Coefficient> form(weights_.size());
  for (int f = 0; f < std::ssize(weights_); ++f) form[f] = {f, weights_[f]};
  return form;
}

lp::BasisGuess Estimator::guess_basis(kernels::Backend& backend) {
  method_.normalize(weights_);
  for (int step = 0; step < budget() && (step == 0 || !problem_.control.stop_reason()); ++step)
    method_.step(weights_, backend);
  return method_.guess_basis();
}

void Estimator::resume(const Plane& plane) {
  method_.load(*plane.estimate);
  weights_.assign(problem_.factors(), 0);
  for (const auto [factor, weight] : plane.support.weights) weights_[factor] = weight;
}

void Estimator::add_plane(const lp::Support& support) {
  const Point contact = method_.factors();
  outline_.own.push_back({.support = support,
                          .contact = {contact.begin(), contact.end()},
                          .basis = nullptr,
                          .estimate = std::make_shared<const lp::FirstOrder::State>(method_.state())});
}

}  // namespace nadir::outcome
