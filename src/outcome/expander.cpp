#include "outcome/expander.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "outcome/branching.hpp"
#include "outcome/dive.hpp"
#include "outcome/local_search.hpp"
#include "outcome/rough_tightener.hpp"
#include "outcome/survey.hpp"
#include "runtime/gap.hpp"

namespace nadir::outcome {
namespace {

const char* describe_obstacle(double bound, double incumbent) {
  if (incumbent == infinity) return "no point was found at which the objective is defined";
  const bool is_close = incumbent - bound < 1e-2 * std::max(1.0, std::abs(incumbent));
  return is_close ? "the gap cannot be closed in double precision"
                  : "no bound could be proved near a pole, or far out in the region";
}

}  // namespace

Expander::Expander(Problem& problem)
    : problem_(problem),
      best_(problem),
      region_(problem.make_engine()),
      outline_{problem.planes, {}},
      outline_engine_(problem.uses_outline ? make_outline_engine(outline_, problem.control) : nullptr),
      relaxation_(problem, outline_engine_ ? *outline_engine_ : *region_, best_),
      tightener_(problem, relaxation_) {
  if (problem.uses_outline) oracle_ = make_oracle(problem, outline_, *region_, best_);
}

std::int64_t Expander::iterations() const {
  return region_->iterations() + (outline_engine_ ? outline_engine_->iterations() : 0);
}

tree::Expansion Expander::expand(const tree::Node& node, double incumbent, kernels::Backend& backend) {
  const std::int64_t iterations_before = iterations();
  best_.reset(incumbent);
  if (oracle_) oracle_->reset(backend);
  polished_ = incumbent;
  unbounded_ = false;
  parent_.unpack(node.parent.get());
  pace_ = parent_.pace;
  if (node.variable >= 0) parent_.box[node.variable].intersect(node.range);

  tree::Expansion expansion;
  const bool is_open =
      relaxation_.load(parent_, node.bound, backend) && (node.depth > 0 || shrink_root(backend)) && bound_and_shrink();
  expansion.closed_bound = best_.cutoff();
  if (is_open && !unbounded_) split(node, backend, expansion);
  if (problem_.control.options().on_box) report(is_open ? relaxation_.box() : parent_.box, node.depth, !is_open);
  expansion.unbounded = unbounded_;
  if (!best_.incumbent().point.empty()) expansion.found = best_.incumbent();
  expansion.counts.cuts = relaxation_.cuts_added() + std::ssize(outline_.own);
  expansion.counts.lp_iterations = iterations() - iterations_before;
  expansion.counts.evaluations = best_.evaluations();
  if (!outline_.own.empty()) {
    expansion.share = [&shared = problem_.planes, own = std::exchange(outline_.own, {})] {
      shared.insert(shared.end(), own.begin(), own.end());
    };
  }
  return expansion;
}

void Expander::report(ConstBox box, int depth, bool is_closed) const {
  std::vector<double> lower;
  std::vector<double> upper;
  for (const Interval range : box.first(problem_.first_integer)) {
    lower.push_back(range.lower);
    upper.push_back(range.upper);
  }
  problem_.control.report({lower, upper, depth, is_closed});
}

// The root's ranges come from intervals, and may be so wide that a bound over them is not worth its LP.
bool Expander::shrink_root(kernels::Backend& backend) {
  if (!problem_.tightens_roughly()) return tightener_.run();

  RoughTightener rough(problem_, relaxation_, backend);
  rough.raise_lower_ends();
  for (double gap = infinity;; rough.run()) {
    if (!relaxation_.propagate()) return false;
    relaxation_.refresh();
    if (!bound()) return false;
    const double last_gap = std::exchange(gap, relaxation_.goal_gap());
    if (!(gap > 0 && gap < 0.85 * last_gap)) return true;
  }
}

bool Expander::bound_and_shrink() {
  // A long product's ranges hang together so closely that splitting one does less than the pace assumes.
  const std::int64_t handicap = problem_.tightens_roughly() ? 5 * problem_.system.rows() : 0;
  std::int64_t work = relaxation_.work();
  if (!bound()) return false;
  pace_.note_bounding(relaxation_.work() - work + handicap);
  if (!pace_.wants_tightening()) return true;

  constexpr int pass_limit = 30;
  for (int pass = 0; pass < pass_limit && !unbounded_ && !problem_.control.stop_reason(); ++pass) {
    const double gap = relaxation_.goal_gap();
    work = relaxation_.work();
    if (!tightener_.run()) return false;
    // The more dimensions, the less a split does, and the longer even slow passes are worth repeating. An outline
    // shows the ranges wider than they are.
    const double dimensions = tightener_.dimensions();
    const double worth = (problem_.uses_outline ? 0.3 : 1) * std::pow(dimensions / 5, 1.2);
    const bool paid = pace_.note_tightening(worth * tightener_.halvings(), relaxation_.work() - work);
    if (!bound()) return false;
    if (!paid || !(relaxation_.goal_gap() < std::clamp(1 - 1.2 / dimensions, 0.6, 0.9) * gap)) break;
  }
  return true;
}

bool Expander::bound() { return relaxation_.solve() && (oracle_ ? refine_outline() : polish()); }

// While the relaxation's point would beat the cutoff, it is the outline that holds the bound down, not the atoms.
bool Expander::refine_outline() {
  constexpr int call_limit = 50;
  for (int call = 0; call < call_limit; ++call) {
    if (relaxation_.is_solved() && !(relaxation_.loss() < relaxation_.goal_gap())) break;
    const std::vector<double> target(relaxation_.point().begin(), relaxation_.point().begin() + problem_.factors());
    if (problem_.control.stop_reason() || !oracle_->cut_off(target)) break;
    if (!relaxation_.propagate() || !relaxation_.solve()) return false;
    // Far out on a ray, or within the LP's tolerance, a plane may change nothing.
    if (!relaxation_.is_solved() || std::ranges::equal(target, relaxation_.point().first(target.size()))) break;
  }
  return relaxation_.propagate();
}

bool Expander::polish() {
  constexpr int steps = 5;
  const double objective = best_.incumbent().objective;
  if (best_.incumbent().point.empty() || !problem_.form.integers.empty() ||
      !(polished_ - objective > 10 * allowed_gap(objective, problem_.control.options())))
    return true;
  LocalSearch search(problem_, *region_, best_);
  search.descend(steps);
  unbounded_ = search.proved_unbounded();
  polished_ = best_.incumbent().objective;
  return relaxation_.propagate() && relaxation_.solve();
}

void Expander::split(const tree::Node& node, kernels::Backend& backend, tree::Expansion& expansion) {
  const double bound = relaxation_.bound();
  const int deepest = bound == -infinity ? 60 + 2 * problem_.factors() : 1000;
  const bool is_stuck = pace_.note_progress(relaxation_.is_down_to_rounding()) || node.depth > deepest;
  Snapshot snapshot = relaxation_.save();
  snapshot.pace = pace_;
  tree::Node child{.bound = bound, .depth = node.depth + 1, .variable = -1, .range = {}, .parent = snapshot.pack()};
  if (problem_.control.stop_reason()) return expansion.children.push_back(child);

  if (bound == -infinity)
    unbounded_ = proves_unbounded(problem_, *region_, node.depth == 0 ? problem_.graph.box : snapshot.box, backend);
  const std::optional<Split> split = choose_split(problem_, relaxation_);
  if (!split || is_stuck) {
    expansion.closed_bound = bound;
    expansion.obstacle = describe_obstacle(bound, best_.incumbent().objective);
    return;
  }
  child.variable = split->variable;
  for (const Interval range : {Interval{-infinity, split->at}, Interval{split->at, infinity}}) {
    child.range = range;
    expansion.children.push_back(child);
  }

  constexpr int levels_between_dives = 8;
  const bool wants_dive = best_.cutoff() == infinity || node.depth % levels_between_dives == 0;
  if (wants_dive && bound > -infinity) dive(problem_, relaxation_, [&] { return this->bound(); });
}

}  // namespace nadir::outcome
