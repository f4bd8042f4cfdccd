#include "outcome/root.hpp"

#include <algorithm>
#include <cmath>

#include "outcome/decompose.hpp"
#include "outcome/local_search.hpp"
#include "outcome/snapshot.hpp"
#include "outcome/survey.hpp"
#include "outcome/tune.hpp"

namespace nadir::outcome {
namespace {

class RootBuilder {
 public:
  explicit RootBuilder(Problem& problem) : problem_(problem), engine_(problem.make_engine()), best_(problem) {}

  tree::Expansion run() {
    tree::Expansion expansion;
    if (bound_factors() && find_any_point()) {
      expansion.unbounded = search_locally();
      if (!expansion.unbounded) add_root(expansion);
    }
    expansion.closed_bound = best_.cutoff();
    expansion.found = best_.incumbent();
    expansion.counts.lp_iterations = engine_->iterations();
    expansion.counts.evaluations = best_.evaluations();
    return expansion;
  }

 private:
  // These two return false if they prove that there is no feasible point.

  bool bound_factors() {
    for (int f = 0; f < problem_.factors(); ++f) {
      box_.push_back(problem_.system.factor_range(f));
      if (problem_.restrictions[f].nonnegative) box_[f].intersect({0, infinity});
    }
    return std::ranges::none_of(box_, &Interval::is_empty) && std::ranges::none_of(problem_.system.row_bounds, &Interval::is_empty);
  }

  bool find_any_point() {
    load_region(problem_, *engine_, box_, backend_);
    const lp::Solution& solution = engine_->minimize({}, -infinity);
    if (solution.bound == infinity) return false;
    if (solution.status == lp::LpStatus::optimal) best_.offer(solution, *engine_);
    return true;
  }

  /// Returns whether that proves the problem unbounded.
  bool search_locally() {
    // A vertex may be a pole, or a point where a long product is flat.
    if (!has_point() || std::ranges::count(best_.factors(), 0.0) > 1) {
      for (std::vector<double>& x : survey(problem_, *engine_).points) best_.offer(std::move(x));
    }
    if (!has_point()) return false;
    LocalSearch search(problem_, *engine_, best_);
    search.descend_on_pieces(TUNE(FWR, 20), box_, backend_);
    return search.proved_unbounded();
  }

  void settle_sign(int factor) {
    for (const double sign : {1.0, -1.0}) {
      const lp::Coefficient goal{factor, sign};
      const Interval range = sign > 0 ? box_[factor] : -box_[factor];
      if (!range.contains(0) || range.upper == 0) continue;
      const double bound = engine_->minimize({&goal, 1}, 0).bound;
      if (std::isfinite(bound)) box_[factor].intersect(sign > 0 ? Interval{bound, infinity} : Interval{-infinity, -bound});
    }
  }

  void add_root(tree::Expansion& expansion) {
    if (!problem_.form.extrema.empty()) load_region(problem_, *engine_, box_, backend_, engine_->save().without_cuts());
    for_each_term(problem_.form, [&](const Term& term) {
      if (!prefers_logarithms(term)) return;
      for (const FactorPower& power : term.powers) settle_sign(power.factor);
    });

    Graph& graph = problem_.graph = decompose(problem_.form, box_, best_.cutoff());
    graph.box.back().intersect({-infinity, best_.cutoff()});
    if (!graph.propagate(graph.box)) return;
    problem_.system.confine(graph.box);

    Snapshot root{graph.box, has_point() ? best_.factors() : std::vector<double>(), engine_->save()};
    root.start.cuts = graph.equations;
    root.point.resize(graph.box.size());
    for (const AtomPointer& atom : graph.atoms) {
      const double value = atom->value(root.point);
      root.point[atom->result()] = std::isfinite(value) ? value : 0;
    }
    root.point.resize(graph.lp_outcomes);
    expansion.children.push_back({.bound = graph.box.back().lower, .range = {}, .parent = root.pack()});
  }

  [[nodiscard]] bool has_point() const { return best_.incumbent().objective < infinity; }

  Problem& problem_;
  kernels::HostBackend backend_;
  std::unique_ptr<lp::Engine> engine_;
  BestPoint best_;
  std::vector<Interval> box_;  ///< Of the factors.
};

}  // namespace

tree::Expansion prepare_root(Problem& problem) { return RootBuilder(problem).run(); }

}  // namespace nadir::outcome
