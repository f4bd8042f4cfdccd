#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "outcome/estimator.hpp"
#include "outcome/oracle.hpp"

namespace nadir::outcome {
namespace {

class LinearOracle final : public Oracle {
 public:
  LinearOracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best);

  void reset(kernels::Backend& backend) override;
  bool cut_off(Point target) override;
  bool support(lp::LinearForm weights, Point near) override;

 private:
  void load(const lp::WarmStart& start, Point target);
  void load_nearest_basis(Point target);
  const lp::Solution* solve(lp::LinearForm goal);
  void add_plane(const lp::Solution& solution);
  [[nodiscard]] bool cuts(const lp::Solution& solution, Point target) const;
  [[nodiscard]] double distance(Point a, Point b) const;

  const Problem& problem_;
  Outline& outline_;
  lp::Engine& engine_;
  BestPoint& best_;
  std::optional<Estimator> estimator_;
  kernels::Backend* backend_ = nullptr;

  // The LP's outcomes are the factors, the target, and the gap between them.
  std::vector<Interval> box_;
  std::vector<double> scale_;
  std::vector<double> position_;  ///< The factors at the engine's basis; empty if it has none.
};

LinearOracle::LinearOracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best)
    : problem_(problem), outline_(outline), engine_(engine), best_(best) {
  if (problem.metric) estimator_.emplace(problem, outline);
}

void LinearOracle::reset(kernels::Backend& backend) {
  backend_ = &backend;
  position_.clear();
}

bool LinearOracle::cut_off(Point target) {
  if (estimator_ && !estimator_->is_near_a_basis(target)) {
    if (estimator_->cut_off(target, *backend_)) return true;
    if (problem_.control.stop_reason()) return false;
    load(engine_.start_from(estimator_->guess_basis()), target);
    if (const lp::Solution* const solution = solve(estimator_->goal())) {
      add_plane(*solution);
      if (cuts(*solution, target)) return true;
    }
  }

  load_nearest_basis(target);
  const int factors = problem_.factors();
  for (int f = 0; f < factors; ++f) box_[factors + f] = {target[f], target[f]};
  engine_.set_box(box_);
  const lp::Coefficient gap{2 * factors, 1};
  const lp::Solution* const solution = solve({&gap, 1});
  if (solution == nullptr || !cuts(*solution, target)) return false;
  add_plane(*solution);
  return true;
}

bool LinearOracle::support(lp::LinearForm weights, Point near) {
  load_nearest_basis(near);
  const lp::Solution* const solution = solve(weights);
  if (solution != nullptr) add_plane(*solution);
  return solution != nullptr;
}

double LinearOracle::distance(Point a, Point b) const {
  double squares = 0;
  for (int f = 0; f < problem_.factors(); ++f) squares += std::pow((a[f] - b[f]) / problem_.natural_size[f], 2);
  return std::sqrt(squares);
}

void LinearOracle::load_nearest_basis(Point target) {
  const auto [nearest, apart] =
      outline_.least([&](const Plane& plane) { return plane.basis ? distance(plane.contact, target) : infinity; });
  // Loading costs as much as a short move.
  if (!position_.empty() && distance(position_, target) <= 2 * apart) return;
  load(nearest != nullptr ? *nearest->basis : lp::WarmStart{}, target);
}

void LinearOracle::load(const lp::WarmStart& start, Point target) {
  const int factors = problem_.factors();
  const int gap = 2 * factors;
  box_.assign(gap + 1, {});
  box_[gap].lower = 0;
  scale_.assign(gap + 1, 1);
  const std::vector<double> units = problem_.cut_units(problem_.natural_size);
  lp::Cuts rows;
  for (int f = 0; f < factors; ++f) {
    const double unit = units[f];
    scale_[f] = scale_[factors + f] = problem_.scale_for(f, {}, target[f]);
    scale_[gap] = std::max(scale_[gap], scale_[f] / problem_.natural_size[f]);
    for (const double sign : {1.0, -1.0}) {
      rows.add(std::array<lp::Coefficient, 3>{{{gap, unit}, {f, sign}, {factors + f, -sign}}}, 0);
    }
  }
  engine_.load(box_, scale_, start, *backend_);
  engine_.add_cuts(rows);
  position_.clear();
}

/// Null unless there is a plane.
const lp::Solution* LinearOracle::solve(lp::LinearForm goal) {
  const lp::Solution& solution = engine_.minimize(goal, {});
  if (solution.status != lp::LpStatus::optimal) return nullptr;
  best_.offer(solution, engine_);
  position_.assign(solution.outcomes.begin(), solution.outcomes.begin() + problem_.factors());
  return std::isfinite(solution.bound) ? &solution : nullptr;
}

void LinearOracle::add_plane(const lp::Solution& solution) {
  outline_.own.push_back({.support = solution.support,
                          .contact = position_,
                          .basis = std::make_shared<const lp::WarmStart>(engine_.save()),
                          .estimate = nullptr});
}

bool LinearOracle::cuts(const lp::Solution& solution, Point target) const {
  return depth_behind(solution.support, target, scale_) > 2 * least_depth;
}

}  // namespace

std::unique_ptr<Oracle> make_linear_oracle(const Problem& problem, Outline& outline, lp::Engine& engine,
                                           BestPoint& best) {
  return std::make_unique<LinearOracle>(problem, outline, engine, best);
}

}  // namespace nadir::outcome
