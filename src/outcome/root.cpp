#include "outcome/root.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "outcome/convex/ranges.hpp"
#include "outcome/decompose.hpp"
#include "outcome/estimator.hpp"
#include "outcome/local_search.hpp"
#include "outcome/snapshot.hpp"
#include "outcome/survey.hpp"

namespace nadir::outcome {
namespace {

class RootBuilder {
 public:
  explicit RootBuilder(Problem& problem) : problem_(problem), engine_(problem.make_engine()), best_(problem) {}

  tree::Expansion run() {
    tree::Expansion expansion;
    if (bound_factors() && find_first_point() &&
        (!problem_.is_curved() || bound_curved_region(problem_, best_, box_))) {
      expansion.unbounded = search_locally();
      if (!expansion.unbounded) settle_signs();
      if (!expansion.unbounded && build_graph()) expansion.children.push_back(make_root());
    }
    expansion.closed_bound = best_.cutoff();
    expansion.found = best_.incumbent();
    expansion.counts.lp_iterations = engine_->iterations();
    expansion.counts.evaluations = best_.evaluations();
    return expansion;
  }

 private:
  /// Returns false if that proves that there is no feasible point.
  bool bound_factors() {
    box_.resize(problem_.factors());
    for (int f = 0; f < problem_.factors(); ++f) {
      box_[f] = problem_.system.factor_range(f);
      if (problem_.restrictions[f].nonnegative) box_[f].intersect({0, infinity});
    }
    return std::ranges::none_of(box_, &Interval::is_empty) &&
           std::ranges::none_of(problem_.system.row_bounds, &Interval::is_empty);
  }

  /// Returns false if it proves that there is none.
  bool find_first_point() {
    std::vector<lp::Coefficient> goal;
    lp::WarmStart start;
    if (problem_.metric) {
      Outline outline{problem_.planes, {}};
      Estimator estimator(problem_, outline);
      estimator.descend(backend_);
      start = engine_->start_from(estimator.guess_basis());
      goal = estimator.goal();
      if (problem_.uses_outline) problem_.planes = std::move(outline.own);
    }
    load_region(problem_, *engine_, box_, backend_, start);
    const lp::Solution& solution = engine_->minimize(goal, {});
    if (solution.status == lp::LpStatus::optimal) best_.offer(solution, *engine_);
    return solution.bound < infinity;
  }

  /// Returns whether that proves the problem unbounded.
  bool search_locally() {
    if (problem_.is_curved()) return false;
    // A vertex may be a pole, or a point where a long product is flat.
    const auto is_flat = [&] {
      return std::count(best_.factors().begin(), best_.factors().begin() + problem_.first_integer, 0.0) > 1;
    };
    if (!has_point() || is_flat() || !problem_.form.integers.empty()) {
      for (const std::vector<double>& x : survey(problem_, *engine_).points) offer_roundings(x);
    }
    if (!has_point() || problem_.metric) return false;
    constexpr int steps = 30;
    LocalSearch search(problem_, *engine_, best_);
    search.descend_on_pieces(steps, box_, backend_);
    if (!problem_.form.extrema.empty()) load_region(problem_, *engine_, box_, backend_, engine_->save().without_cuts());
    return search.proved_unbounded();
  }

  void offer_roundings(const std::vector<double>& x) {
    best_.offer(x);
    if (problem_.form.integers.empty()) return;
    for (const double shift : {-0.499, 0.499}) {
      std::vector<double> shifted = x;
      for (const int column : problem_.form.integers) shifted[column] += shift;
      best_.offer(std::move(shifted));
    }
  }

  void settle_signs() {
    for_each_term(problem_.form, [&](const Term& term) {
      if (!prefers_logarithms(term)) return;
      for (const FactorPower& power : term.powers) {
        keep_off_zero(power.factor, 1);
        keep_off_zero(power.factor, -1);
      }
    });
  }

  /// Raises the lower end of sign * factor, if that takes it to zero or past it.
  void keep_off_zero(int factor, double sign) {
    const Interval range = signed_by(sign, box_[factor]);
    if (!range.contains(0) || range.upper == 0) return;
    const lp::Coefficient goal{factor, sign};
    const double bound = engine_->minimize({&goal, 1}, {.enough = -1e-9 * problem_.natural_size[factor]}).bound;
    if (std::isfinite(bound)) box_[factor].intersect(at_least(sign, bound));
  }

  /// Returns false if that proves that no point is below the cutoff.
  bool build_graph() {
    problem_.set_graph(decompose(problem_.form, problem_.system, box_, best_.cutoff()));
    Graph& graph = problem_.graph;
    graph.box.back().intersect({-infinity, best_.cutoff()});
    if (!graph.propagate(graph.box)) return false;

    // The cutoff may bound columns that the rows leave free, and those in turn the other factors.
    if (!problem_.system.confine(graph.box)) return true;
    for (int f = 0; f < problem_.factors(); ++f) graph.box[f].intersect(problem_.system.factor_range(f));
    return graph.propagate(graph.box);
  }

  tree::Node make_root() {
    const Graph& graph = problem_.graph;
    Snapshot root{.box = graph.box, .point = best_.factors(), .start = {}, .pace = {}};
    root.point.resize(graph.box.size());
    for (const AtomPointer& atom : graph.atoms) {
      const double value = atom->value(root.point);
      root.point[atom->result()] = std::isfinite(value) ? value : 0;
    }
    root.point.resize(graph.lp_outcomes);

    // The first call ends the period in which the local search used its rows, and the second drops them.
    engine_->shed();
    engine_->shed();
    if (!problem_.uses_outline) {
      root.start = engine_->save();
    } else if (has_point() && !problem_.is_curved()) {
      problem_.planes.push_back({.support = {},
                                 .contact = best_.factors(),
                                 .basis = std::make_shared<const lp::WarmStart>(engine_->save()),
                                 .estimate = nullptr});
    }
    root.start.cuts = graph.equations;
    return {.bound = graph.box.back().lower, .range = {}, .parent = root.pack()};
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
