#include "outcome/expander.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "outcome/branching.hpp"
#include "outcome/survey.hpp"
#include "outcome/tune.hpp"
#include "runtime/gap.hpp"

namespace nadir::outcome {

Expander::Expander(const Problem& problem)
    : problem_(problem),
      engine_(problem.make_engine()),
      best_(problem),
      relaxation_(problem, *engine_, best_),
      tightener_(problem, relaxation_) {}

tree::Expansion Expander::expand(const tree::Node& node, double incumbent, kernels::Backend& backend) {
  const std::int64_t iterations = engine_->iterations();
  best_.reset(incumbent);
  polished_ = incumbent;
  unbounded_ = false;
  parent_.unpack(node.parent.get());
  if (node.variable >= 0) parent_.box[node.variable].intersect(node.range);

  tree::Expansion expansion;
  const bool is_open = relaxation_.load(parent_, node.bound, backend) && bound_and_shrink(node.depth);
  expansion.closed_bound = best_.cutoff();
  if (is_open && !unbounded_) split(node, backend, expansion);
  expansion.unbounded = unbounded_;
  if (!best_.incumbent().point.empty()) expansion.found = best_.incumbent();
  expansion.counts.cuts = relaxation_.cuts_added();
  expansion.counts.lp_iterations = engine_->iterations() - iterations;
  expansion.counts.evaluations = best_.evaluations();
  return expansion;
}

bool Expander::solve_and_improve() {
  if (!relaxation_.solve()) return false;
  const double objective = best_.incumbent().objective;
  if (!(polished_ - objective > TUNE(POLISH, 10) * allowed_gap(objective, problem_.control.options()))) return true;
  LocalSearch search(problem_, *engine_, best_);
  search.descend(TUNE(FWN, 5));
  unbounded_ = search.proved_unbounded();
  polished_ = best_.incumbent().objective;
  return relaxation_.propagate() && relaxation_.solve();
}

bool Expander::bound_and_shrink(int depth) {
  if (!solve_and_improve()) return false;
  const int passes = depth == 0 ? TUNE(RPASS, 20) : TUNE(PASS, 20);
  for (int pass = 0; pass < passes && !unbounded_ && !problem_.control.stop_reason(); ++pass) {
    const double gap = relaxation_.goal_gap();
    if (TUNE(LOG, 0)) std::printf("depth %d pass %d bound %.9g inc %.9g its %ld t %.4f\n", depth, pass, relaxation_.bound(), best_.incumbent().objective, engine_->iterations(), problem_.control.elapsed());
    if (!tightener_.run()) return false;
    relaxation_.refresh();
    if (!solve_and_improve()) return false;
    if (!(relaxation_.goal_gap() < (depth == 0 ? TUNE(RAGAIN, 0.7) : TUNE(AGAIN, 0.6)) * gap)) break;
  }
  return true;
}

/// Whether the relaxation is as close to the objective as an LP can tell, so that splitting would gain nothing.
bool Expander::is_exact() const {
  const auto [goal, sign] = problem_.graph.goal;
  const double value = sign * relaxation_.point()[goal];
  const double exact = relaxation_.diagnosis().exact_goal(problem_.graph);
  return relaxation_.is_solved() && std::abs(exact - value) <= 1e-12 * std::abs(value) && relaxation_.goal_gap() <= 1e-9 * std::abs(value);
}

void Expander::split(const tree::Node& node, kernels::Backend& backend, tree::Expansion& expansion) {
  constexpr int deepest = 1000;
  const double bound = relaxation_.bound();
  const Snapshot snapshot = relaxation_.save();
  tree::Node child{.bound = bound, .depth = node.depth + 1, .variable = -1, .range = {}, .parent = snapshot.pack()};
  if (problem_.control.stop_reason()) return expansion.children.push_back(child);

  const std::optional<Split> split = choose_split(problem_, relaxation_);
  if (bound == -infinity) unbounded_ = proves_unbounded(problem_, *engine_, snapshot.box, backend);
  if (!split || is_exact() || node.depth > deepest) {
    expansion.closed_bound = bound;
    expansion.obstacle = bound == -infinity ? "the objective has no bound that could be proved, near a pole or far out in the region"
                                            : "the gap cannot be closed in double precision";
    return;
  }
  if (TUNE(LOG, 0)) std::printf("depth %d bound %.9g split %d [%g %g] at %g\n", node.depth, bound, split->variable, snapshot.box[split->variable].lower, snapshot.box[split->variable].upper, split->at);
  child.variable = split->variable;
  for (const Interval range : {Interval{-infinity, split->at}, Interval{split->at, infinity}}) {
    child.range = range;
    expansion.children.push_back(child);
  }
}

}  // namespace nadir::outcome
