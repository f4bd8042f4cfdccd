#include "outcome/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {

double Relaxation::goal_limit() const {
  const auto [outcome, sign] = problem_.graph.goal;
  return signed_by(sign, box_[outcome]).upper;
}

bool Relaxation::load(const Snapshot& snapshot, double bound, kernels::Backend& backend) {
  backend_ = &backend;
  box_ = snapshot.box;
  point_ = snapshot.point;
  bound_ = bound;
  goal_bound_ = -infinity;
  is_solved_ = false;
  fence_.limit = infinity;
  cuts_added_ = 0;
  if (!narrow_box()) return false;
  scale_.clear();
  update_scale();
  engine_.load(lp_box(), scale_, snapshot.start, backend);
  seed_all();
  return true;
}

Snapshot Relaxation::save() const { return {box_, point_, engine_.save(), {}}; }

bool Relaxation::narrow_box() {
  box_.back().intersect({-infinity, best_.cutoff()});
  if (!problem_.graph.propagate(box_)) return false;
  bound_ = std::max(bound_, box_.back().lower);
  return bound_ < best_.cutoff();
}

bool Relaxation::propagate() {
  if (!narrow_box()) return false;
  engine_.set_box(lp_box());
  return true;
}

/// Returns whether the scales were far enough off to be replaced.
bool Relaxation::update_scale() {
  constexpr double far_off = 64;
  const int outcomes = problem_.graph.lp_outcomes;
  const auto wanted = [&](int outcome) { return problem_.scale_for(outcome, box_[outcome], point_[outcome]); };
  bool fits = !scale_.empty();
  for (int outcome = 0; fits && outcome < outcomes; ++outcome) {
    fits = Interval{1 / far_off, far_off}.contains(wanted(outcome) / scale_[outcome]);
  }
  if (fits) return false;
  scale_.resize(outcomes);
  for (int outcome = 0; outcome < outcomes; ++outcome) scale_[outcome] = wanted(outcome);
  return true;
}

void Relaxation::seed_all() {
  for (std::size_t outcome = 0; outcome < point_.size(); ++outcome)
    point_[outcome] = box_[outcome].clamp(point_[outcome]);
  diagnosis_.update(problem_.graph, point_);
  for (const AtomPointer& atom : problem_.graph.relaxed_atoms())
    separator_.seed(*atom, diagnosis_.side(*atom), box_, point_);
  flush_cuts();
}

double Relaxation::loss() const {
  const auto [goal, sign] = problem_.graph.goal;
  return diagnosis_.exact_goal(problem_.graph) - sign * point_[goal];
}

bool Relaxation::is_down_to_rounding() const {
  double size = 0;
  for (std::size_t outcome = 0; outcome < scale_.size(); ++outcome)
    size += std::abs(diagnosis_.weight(outcome)) * scale_[outcome];
  return is_solved_ && std::isfinite(size) && goal_gap() < 8 * kernels::primal_tolerance * size;
}

void Relaxation::refresh() {
  if (update_scale()) {
    engine_.load(lp_box(), scale_, engine_.save(), *backend_);
  } else {
    engine_.shed();
  }
  seed_all();
}

void Relaxation::renew(const Atom& atom) {
  separator_.seed(atom, diagnosis_.side(atom), box_, point_);
  flush_cuts();
}

bool Relaxation::cut_off(Point z) {
  constexpr double share = 0.5;
  const double wanted = std::isfinite(goal_gap()) ? share * std::max(goal_gap(), 0.0) / problem_.graph.lp_atoms : 0;
  for (const AtomPointer& atom : problem_.graph.relaxed_atoms()) {
    const double weight = std::abs(diagnosis_.weight(atom->result()));
    if (weight > 0) separator_.separate(*atom, diagnosis_.side(*atom), box_, z, scale_, wanted / weight);
  }
  const bool has_cuts = separator_.cuts().size() > 0;
  flush_cuts();
  return has_cuts;
}

void Relaxation::flush_cuts() {
  cuts_added_ += separator_.cuts().size();
  engine_.add_cuts(separator_.cuts());
  separator_.cuts().clear();
}

const lp::Solution& Relaxation::minimize(lp::LinearForm form, lp::Shortcuts shortcuts) {
  const lp::Solution& solution = engine_.minimize(form, shortcuts);
  ++solves_;
  if (solution.status == lp::LpStatus::optimal || solution.status == lp::LpStatus::unbounded)
    best_.offer(solution, engine_);
  return solution;
}

bool Relaxation::solve() {
  constexpr int round_limit = 30;
  for (int round = 0; round < round_limit; ++round) {
    const lp::Solution& solution = minimize({&problem_.graph.goal, 1}, {});
    if (solution.bound > goal_limit() || solution.bound == infinity) return false;
    goal_bound_ = std::max(goal_bound_, solution.bound);
    bound_ = std::max(bound_, problem_.graph.objective_bound(goal_bound_));
    is_solved_ = solution.status == lp::LpStatus::optimal;
    if (solution.status == lp::LpStatus::failed) return propagate();

    take_point(solution, round);
    take_fence(solution);
    narrow_by_slopes(solution, goal_limit());
    if (!propagate()) return false;
    if (round + 1 == round_limit || !separate()) break;
  }
  return true;
}

// On a ray, tangents are laid farther out in every round.
void Relaxation::take_point(const lp::Solution& solution, int round) {
  point_ = solution.outcomes;
  if (solution.status == lp::LpStatus::unbounded) {
    double speed = 0;
    for (std::size_t o = 0; o < point_.size(); ++o) speed = std::max(speed, std::abs(solution.ray[o]) / scale_[o]);
    const double length = std::ldexp(1.0, round + 1) / speed;
    for (std::size_t o = 0; speed > 0 && o < point_.size(); ++o) point_[o] += length * solution.ray[o];
  }
  diagnosis_.update(problem_.graph, point_);
}

// The goal exceeds its bound by at least as much as the point lies inside the support.
void Relaxation::take_fence(const lp::Solution& solution) {
  if (!std::isfinite(solution.bound)) return;
  fence_.weights = solution.support.weights;
  fence_.limit = round_up(solution.support.side + round_up(goal_limit() - solution.bound));
}

/// Adds the cuts that the point violates, if together they promise a fair share of what the bound lacks.
bool Relaxation::separate() {
  constexpr double share = 0.1;
  const auto [goal, sign] = problem_.graph.goal;
  const double lack = std::min(goal_limit() - sign * point_[goal], loss());
  const double wanted = is_solved_ && std::isfinite(lack) ? share * std::max(lack, 0.0) : 0;
  double promise = 0;
  for (const AtomPointer& atom : problem_.graph.relaxed_atoms()) {
    if (diagnosis_.loss(*atom) == 0) continue;
    const double weight = std::abs(diagnosis_.weight(atom->result()));
    const double least_shift = std::isfinite(weight) ? wanted / (weight * problem_.graph.lp_atoms) : 0;
    const double shift = separator_.separate(*atom, diagnosis_.side(*atom), box_, point_, scale_, least_shift);
    if (shift > 0) promise += std::isfinite(weight) ? weight * shift : infinity;
  }
  if (promise <= wanted) {
    separator_.cuts().clear();
    return false;
  }
  flush_cuts();
  return true;
}

}  // namespace nadir::outcome
