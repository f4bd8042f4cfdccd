#include "outcome/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "outcome/divergence.hpp"
#include "runtime/gap.hpp"

namespace nadir::outcome {
namespace {

/// An infinite slope, as of a root at zero, becomes a steep one.
void append_slopes(std::span<const double> gradient, double sign, std::vector<lp::Coefficient>& form) {
  double steepest = 1;
  for (const double slope : gradient) steepest = std::isfinite(slope) ? std::max(steepest, std::abs(slope)) : steepest;
  for (int f = 0; f < std::ssize(gradient); ++f) {
    if (gradient[f] == 0 || std::isnan(gradient[f])) continue;
    form.push_back({f, sign * std::clamp(gradient[f], -1e3 * steepest, 1e3 * steepest)});
  }
}

/// Adds `level` >= the tangent plane of each piece.
void add_tangents(const Extremum& extremum, Point factors, int level, lp::Cuts& cuts) {
  std::vector<double> gradient;
  std::vector<lp::Coefficient> form;
  for (const TermSum& piece : extremum.pieces) {
    gradient.assign(factors.size(), 0);
    add_gradient(piece, factors, gradient);
    form.clear();
    append_slopes(gradient, -1, form);
    const double side = value_of(piece, factors) + lp::value_of(form, factors);
    form.push_back({level, 1});
    cuts.add(form, side);
  }
}

}  // namespace

void LocalSearch::descend(int steps) {
  for (; steps > 0; --steps) {
    set_gradient(true);
    if (!step()) return;
  }
}

void LocalSearch::descend_on_pieces(int steps, ConstBox factor_box, kernels::Backend& backend) {
  const auto is_largest = [](const Extremum& extremum) { return extremum.kind == Extremum::Kind::largest; };
  if (std::ranges::none_of(problem_.form.extrema, is_largest)) return descend(steps);

  for (bool improves = true; improves && steps > 0; --steps) {
    const Point factors = best_.factors();
    std::vector<Interval> box(factor_box.begin(), factor_box.end());
    std::vector<double> scale(box.size());
    for (int f = 0; f < problem_.factors(); ++f) scale[f] = problem_.scale_for(f, box[f], factors[f]);
    set_gradient(false);
    lp::Cuts tangents;
    for (const Extremum& extremum : problem_.form.extrema) {
      if (!is_largest(extremum)) continue;
      const int level = static_cast<int>(box.size());
      box.emplace_back();
      scale.push_back(lp::power_of_two_above(std::abs(value_of(active_piece(extremum, factors), factors))));
      goal_.push_back({level, 1});
      add_tangents(extremum, factors, level, tangents);
    }
    engine_.load(box, scale, engine_.save().without_cuts(), backend);
    engine_.add_cuts(tangents);
    improves = step();
  }
}

void LocalSearch::set_gradient(bool with_largest) {
  const Point factors = best_.factors();
  trial_.assign(factors.size(), 0);
  add_gradient(problem_.form.sum, factors, trial_);
  for (const Extremum& extremum : problem_.form.extrema) {
    if (with_largest || extremum.kind != Extremum::Kind::largest)
      add_gradient(active_piece(extremum, factors), factors, trial_);
  }
  goal_.clear();
  append_slopes(trial_, 1, goal_);
}

/// Returns whether another step is worth taking.
bool LocalSearch::step() {
  const lp::Solution& solution = engine_.minimize(goal_, {});
  const bool is_ray = solution.status == lp::LpStatus::unbounded;
  if (!is_ray && solution.status != lp::LpStatus::optimal) return false;

  std::vector<double> x = best_.incumbent().point;
  std::vector<double> direction = is_ray ? engine_.direction() : engine_.point();
  std::vector<double> change = is_ray ? solution.ray : solution.outcomes;
  if (is_ray) {
    unbounded_ = falls_along_ray(problem_, x, direction);
    if (unbounded_) return false;
  } else {
    for (int f = 0; f < problem_.factors(); ++f) change[f] -= best_.factors()[f];
    for (std::size_t j = 0; j < x.size(); ++j) direction[j] -= x[j];
  }

  const double before = best_.incumbent().objective;
  const double length = is_ray ? search_ray(change) : search_segment(change);
  if (!(objective_after(change, length) < before)) return false;
  for (std::size_t j = 0; j < x.size(); ++j) x[j] += length * direction[j];
  const bool taken = !is_ray && length == 1 ? best_.offer(engine_.point()) : best_.offer(std::move(x));

  // Small steps are left to the tree, unless they shrink so fast that the end is near.
  const double gain = before - best_.incumbent().objective;
  const bool is_brisk = gain > 1e-3 * std::abs(before) || gain < last_gain_ / 4;
  last_gain_ = gain;
  return taken && is_brisk && gain > allowed_gap(before, problem_.control.options()) / 16;
}

double LocalSearch::objective_after(Point change, double length) {
  trial_ = best_.factors();
  for (std::size_t f = 0; f < trial_.size(); ++f) trial_[f] += length * change[f];
  return best_.evaluate(trial_);
}

// Golden-section search, and the far end, where the minimum most often is.
double LocalSearch::search_segment(Point change) {
  constexpr double golden = 0.3819660112501051;
  constexpr int steps = 24;
  const double at_end = objective_after(change, 1);
  if (at_end < best_.incumbent().objective && at_end <= objective_after(change, 1 - 1e-6)) return 1;
  double near = 0;
  double far = 1;
  double best = golden;
  double at_best = objective_after(change, best);
  for (int k = 0; k < steps; ++k) {
    if (std::abs(far - best) < std::abs(near - best)) std::swap(near, far);
    const double next = best + golden * (far - best);
    const double at_next = objective_after(change, next);
    if (at_next < at_best || (at_next == at_best && next < best)) {
      near = std::exchange(best, next);
      at_best = at_next;
    } else {
      far = next;
    }
  }
  return at_end <= at_best ? 1 : best;
}

// Goes no farther than the gap asks for: an objective may near its infimum for ever.
double LocalSearch::search_ray(Point change) {
  double length = 0x1p-20;
  double objective = objective_after(change, length);
  for (; length < 0x1p30; length *= 2) {
    const double next = objective_after(change, 2 * length);
    if (!(next < objective - (length < 1 ? 0 : allowed_gap(objective, problem_.control.options()) / 64))) break;
    objective = next;
  }
  return length;
}

}  // namespace nadir::outcome
