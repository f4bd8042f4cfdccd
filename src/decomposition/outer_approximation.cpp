#include "decomposition/methods.hpp"

namespace nadir::decomposition {
namespace {

Master first_master(const Frame& frame) {
  const ConvexForm& form = frame.form;
  Master master{.box = form.box, .cuts = form.linear_rows, .is_heuristic = !form.is_convex()};
  append(master.cuts, form.tangents(frame.relaxed().x, frame.relaxed().multipliers));
  append(master.cuts, form.brackets(frame.relaxed().x));
  return master;
}

void alternate(Frame& frame, Master& master) {
  const ConvexForm& form = frame.form;
  double previous = infinity;
  while (const std::optional<Vector> point = frame.solve(master)) {
    const bool is_repeat = frame.has_visited(*point);
    if (master.is_heuristic && !master.is_soft && point->back() >= frame.cutoff()) return;

    const double before = frame.incumbent();
    const Trial trial = frame.visit(*point);
    Cuts cuts = form.tangents(trial.x, trial.multipliers);
    if (is_repeat) {
      // The subproblem was inexact, or its tangents were too few. Those at the master's point remove it for sure.
      const Cuts violated = form.violated_tangents(*point, frame.relaxed().x);
      if (master.is_soft || (violated.empty() && !(trial.objective < before))) return;
      if (!(trial.objective < before)) cuts.clear();
      append(cuts, violated);
    }
    append(master.cuts, cuts);
    frame.count({.cuts = std::ssize(cuts)});
    if (frame.is_stalled() || (master.is_soft && trial.is_feasible() && trial.objective >= previous)) return;
    previous = std::min(previous, trial.objective);
  }
}

}  // namespace

void outer_approximation(Frame& frame) {
  Master master = first_master(frame);
  alternate(frame, master);
}

void generalized_outer_approximation(Frame& frame) {
  Master master = first_master(frame);
  master.has_cutoff = true;
  alternate(frame, master);
}

void augmented_penalty(Frame& frame) {
  Master master = first_master(frame);
  master.is_soft = true;
  alternate(frame, master);
  master.is_soft = false;
  if (frame.form.is_convex()) alternate(frame, master);
}

SearchResult solve(Method method, const ModelData& model, Equations equations, Control& control, Workers& workers) {
  Frame frame(model, equations, control, workers);
  if (!frame.open()) return frame.conclude();
  method(frame);
  if (frame.incumbent() == infinity && !frame.is_over()) {
    // False cuts may have hidden every feasible point.
    Master master = first_master(frame);
    master.is_soft = master.is_heuristic = true;
    alternate(frame, master);
  }
  return frame.conclude();
}

}  // namespace nadir::decomposition
