#include "decomposition/frame.hpp"

#include <fmt/core.h>

#include <utility>

#include "runtime/gap.hpp"
#include "tree/node.hpp"

namespace nadir::decomposition {

Frame::Frame(const ModelData& model, Equations equations, Control& caller, Workers& threads)
    : form(model, equations, caller.options()), subproblems(form), control(caller), workers(threads) {}

bool Frame::open() {
  if (std::ranges::any_of(form.box, &Interval::is_empty)) {
    result_.bound = infinity;
    return false;
  }
  relaxed_ = subproblems.solve(form.box, form.problem.start(), control);
  count({.evaluations = relaxed_.evaluations});
  if (!relaxed_.x.empty() && form.integers.empty()) visit(relaxed_.x);
  return !is_over();
}

Trial Frame::visit(View x) {
  visited_.insert(form.assignment(x));
  Control limited(remaining_options());
  Trial trial = subproblems.solve(form.fixed_at(x), x, limited);
  count({.evaluations = trial.evaluations});
  if (trial.objective < result_.objective) {
    if (trial.objective < cutoff()) idle_masters_ = 0;
    result_.objective = trial.objective;
    result_.point = trial.x;
    result_.multipliers = trial.multipliers.empty() ? std::nullopt : std::optional(trial.multipliers);
  }
  return trial;
}

void Frame::adopt(SearchResult searched) {
  count(searched.counts);
  if (form.is_convex()) result_.bound = std::max(result_.bound, searched.bound);
  if (searched.stop_reason != StopReason::numerical) result_.stop_reason = searched.stop_reason;
  if (searched.objective < result_.objective) {
    result_.objective = searched.objective;
    result_.point = std::move(searched.point);
    result_.multipliers.reset();
  }
}

void Frame::count(const Counts& more) { tree::add_counts(result_.counts, more); }

Options Frame::remaining_options() const { return control.remaining_options(result_.counts); }

double Frame::cutoff() const { return tree::cutoff_for(result_.objective, control.options()); }

bool Frame::is_settled() const {
  if (result_.point.empty()) return result_.bound == infinity;
  return result_.objective - result_.bound <= allowed_gap(result_.objective, control.options());
}

bool Frame::is_over() {
  control.report(result_.objective, std::min(result_.bound, result_.objective), result_.counts.nodes, 0);
  const Options left = remaining_options();
  if (left.node_limit == 0) result_.stop_reason = StopReason::node_limit;
  if (left.evaluation_limit == 0) result_.stop_reason = StopReason::evaluation_limit;
  if (control.exceeds_memory()) result_.stop_reason = StopReason::memory_limit;
  result_.stop_reason = control.stop_reason().value_or(result_.stop_reason);
  return is_settled() || result_.stop_reason != StopReason::converged;
}

SearchResult Frame::conclude() {
  const bool has_point = !result_.point.empty();
  const bool has_ended_by_itself = !is_over();
  if (is_settled()) {
    result_.status = has_point ? Status::optimal : Status::infeasible;
    result_.stop_reason = StopReason::converged;
    result_.bound = std::min(result_.bound, result_.objective);
    return result_;
  }
  result_.status = has_point ? Status::feasible : Status::unknown;
  if (!form.is_convex()) {
    result_.message = fmt::format("there is no bound, since {}; spatial-bb needs no convexity", form.doubt);
    if (has_ended_by_itself && !has_point) result_.stop_reason = StopReason::numerical;
  } else if (has_ended_by_itself) {
    result_.stop_reason = StopReason::numerical;
    result_.message = std::isfinite(result_.bound) ? "the cuts have stopped raising the bound; try spatial-bb"
                                                   : "the cuts leave the objective unbounded; bound the variables";
  }
  return result_;
}

}  // namespace nadir::decomposition
