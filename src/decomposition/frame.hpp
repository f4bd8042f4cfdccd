#pragma once

#include <set>

#include "decomposition/subproblems.hpp"
#include "runtime/search_result.hpp"
#include "runtime/workers.hpp"

namespace nadir::decomposition {

/// A mixed-integer linear program that minimizes the level.
struct Master {
  Box box;
  Cuts cuts;
  bool is_soft = false;     ///< Cuts may be violated at their prices.
  bool has_cutoff = false;  ///< Only points that would beat the incumbent by the gap are feasible.
  bool is_fenced = true;    ///< If it is unbounded, a point is taken from near the relaxed solution.

  /// It bounds nothing, and is not to return to an assignment. That is always so if the form is not convex.
  bool is_heuristic = false;
};

/// What the methods have in common: the best point, the bound, the limits, and the two kinds of problem to solve.
class Frame {
 public:
  Frame(const ModelData& model, Equations equations, Control& caller, Workers& threads);

  const ConvexForm form;
  const Subproblems subproblems;
  Control& control;
  Workers& workers;

  /// Solves the model without its integrality, unless the box is empty. Returns whether there is anything to search.
  bool open();
  [[nodiscard]] const Trial& relaxed() const { return relaxed_; }

  /// The subproblem with the integer variables fixed as in x. Its point may become the incumbent.
  Trial visit(View x);
  [[nodiscard]] bool has_visited(View x) const { return visited_.contains(form.assignment(x)); }

  /// Raises the bound, and returns the master's point. It returns nothing if there is none, or the search is over.
  std::optional<Vector> solve(const Master& master);

  /// Takes over what a tree search found.
  void adopt(SearchResult searched);
  void count(const Counts& more);

  /// The caller's options with the limits less what has been used, and without the callbacks.
  [[nodiscard]] Options remaining_options() const;

  [[nodiscard]] double incumbent() const { return result_.objective; }
  [[nodiscard]] double bound() const { return result_.bound; }

  /// The objective that beats the incumbent by the gap.
  [[nodiscard]] double cutoff() const;

  [[nodiscard]] bool is_over();

  /// Whether many masters in a row have led to neither a better bound nor a better point.
  [[nodiscard]] bool is_stalled() const { return idle_masters_ > (form.is_convex() ? 1000 : 30); }

  SearchResult conclude();

 private:
  [[nodiscard]] bool is_settled() const;
  [[nodiscard]] Cuts exclusions() const;
  SearchResult solve_milp(const Master& master, const Box& box);

  Trial relaxed_;
  std::set<Vector> visited_;
  SearchResult result_;
  double radius_ = 1;  ///< Of the fence around a master that is unbounded.
  int idle_masters_ = 0;
};

}  // namespace nadir::decomposition
