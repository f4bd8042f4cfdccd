#pragma once

#include <memory>
#include <vector>

#include "outcome/best_point.hpp"
#include "outcome/separator.hpp"
#include "outcome/snapshot.hpp"

namespace nadir::outcome {

/// The linear relaxation of one node at a time: a box of outcomes, cuts for the atoms, and the region.
///
/// It holds every point of the node whose objective is below the cutoff. The members that return a bool return false
/// once they have proved that there is no such point.
class Relaxation {
 public:
  /// weights . factors <= limit at every point of the relaxation.
  struct Fence {
    std::vector<lp::Coefficient> weights;
    double limit = infinity;
  };

  Relaxation(const Problem& problem, lp::Engine& engine, BestPoint& best)
      : problem_(problem), engine_(engine), best_(best) {}

  bool load(const Snapshot& snapshot, double bound, kernels::Backend& backend);
  [[nodiscard]] Snapshot save() const;

  /// Raises the bound by rounds of cuts, for as long as that pays.
  bool solve();

  /// Minimizes a form of the outcomes as Engine does, and offers the point that it ends at.
  const lp::Solution& minimize(lp::LinearForm form, lp::Shortcuts shortcuts);

  /// Narrows the box by the dual values of the last `minimize`, given that its form is at most `limit`.
  void narrow_by_slopes(const lp::Solution& solution, double limit) { lp::narrow_by_slopes(solution, limit, box_); }
  void narrow(int outcome, Interval range) { box_[outcome].intersect(range); }

  /// Carries the cutoff and the narrowed ranges through the atoms and into the LP.
  bool propagate();

  /// Drops the cuts that are of no use, and renews all.
  void refresh();

  /// Adds the cuts of one atom over the box as it is now.
  void renew(const Atom& atom);

  /// Adds the cuts that a point other than the optimum violates by much. Returns whether there are any.
  bool cut_off(Point z);

  [[nodiscard]] ConstBox box() const { return box_; }
  [[nodiscard]] Point point() const { return point_; }
  [[nodiscard]] const Diagnosis& diagnosis() const { return diagnosis_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] std::int64_t cuts_added() const { return cuts_added_; }

  /// What the dual values of the last `solve` make of the cutoff, the box and the cuts together.
  [[nodiscard]] const Fence& fence() const { return fence_; }

  /// The effort since construction, in simplex steps.
  [[nodiscard]] std::int64_t work() const { return engine_.iterations() + 4 * solves_; }

  /// Whether `point` is the optimum of the last `solve`.
  [[nodiscard]] bool is_solved() const { return is_solved_; }

  /// How far the goal's bound is from the cutoff.
  [[nodiscard]] double goal_gap() const { return goal_limit() - goal_bound_; }

  /// How far the goal at `point` is below its true value there.
  [[nodiscard]] double loss() const;

  /// Whether all that separates the bound from the cutoff is within the LP's tolerances.
  [[nodiscard]] bool is_down_to_rounding() const;

 private:
  [[nodiscard]] ConstBox lp_box() const { return ConstBox(box_).first(problem_.graph.lp_outcomes); }
  [[nodiscard]] double goal_limit() const;
  bool narrow_box();
  bool update_scale();
  void seed_all();
  void take_point(const lp::Solution& solution, int round);
  void take_fence(const lp::Solution& solution);
  bool separate();
  void flush_cuts();

  const Problem& problem_;
  lp::Engine& engine_;
  BestPoint& best_;
  kernels::Backend* backend_ = nullptr;

  std::vector<Interval> box_;
  std::vector<double> scale_;
  std::vector<double> point_;
  Fence fence_;
  Diagnosis diagnosis_;
  Separator separator_;
  double bound_ = -infinity;
  double goal_bound_ = -infinity;
  bool is_solved_ = false;
  std::int64_t solves_ = 0;
  std::int64_t cuts_added_ = 0;  ///< Since `load`.
};

}  // namespace nadir::outcome
