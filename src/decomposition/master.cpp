// The Frame's master problems.

#include <utility>

#include "decomposition/frame.hpp"
#include "model/access.hpp"
#include "spatial/spatial_bb.hpp"

namespace nadir::decomposition {
namespace {

void add_row(const Cut& cut, bool is_soft, Model& model, Expression& cost) {
  Sum sum;
  for (const auto [j, value] : cut.form) sum.affine.terms.push_back({j, value});
  Expression body = adopted(std::move(sum), model);
  if (is_soft && cut.price > 0) {
    const Variable slack = model.add_variable("", {.lower = 0});
    body += (std::isfinite(cut.range.lower) ? 1.0 : -1.0) * slack;
    cost += cut.price * slack;
  }
  model.add_constraint({std::move(body), cut.range.lower, cut.range.upper});
}

}  // namespace

/// For each assignment so far that has all variables at their bounds, a row that makes one of them leave.
Cuts Frame::exclusions() const {
  Cuts cuts;
  for (const Vector& values : visited_) {
    Cut cut{.range = {1, infinity}};
    for (std::size_t k = 0; k < values.size(); ++k) {
      const int j = form.integers[k];
      if (values[k] != form.box[j].lower && values[k] != form.box[j].upper) break;
      cut.form.push_back({j, values[k] == form.box[j].lower ? 1.0 : -1.0});
      cut.range.lower += cut.form.back().value * values[k];
    }
    if (cut.form.size() == values.size()) cuts.push_back(std::move(cut));
  }
  return cuts;
}

SearchResult Frame::solve_milp(const Master& master, const Box& box) {
  Model model;
  for (int j = 0; j <= form.level(); ++j) {
    model.add_variable("", {box[j].lower, box[j].upper, j < form.level() && form.problem.model.integer[j]});
  }
  Cuts cuts = master.cuts;
  if (master.is_heuristic) append(cuts, exclusions());
  const double ceiling = master.has_cutoff ? cutoff() : infinity;
  if (ceiling < infinity) cuts.push_back({{{form.level(), 1}}, {-infinity, ceiling}});

  Expression cost = model.variables()[form.level()];
  for (const Cut& cut : cuts) {
    if (!cut.form.empty()) {
      add_row(cut, master.is_soft, model, cost);
    } else if (cut.violation({}) > control.options().feasibility_tolerance && !(master.is_soft && cut.price > 0)) {
      return {.status = Status::infeasible, .bound = ceiling};
    }
  }
  model.minimize(std::move(cost));

  // The master's own gap must fit into the caller's, beside the subproblem's error.
  Options options = remaining_options();
  options.gap /= 4;
  options.abs_gap /= 4;
  options.evaluation_limit.reset();
  Control limited(std::move(options));
  SearchResult found;
  try {
    found = solve_spatial_bb(Access::data(model), limited, workers);
  } catch (const Stopped& stop) {
    found.stop_reason = stop.reason;
  }
  count({.nodes = std::max<std::int64_t>(found.counts.nodes, 1), .lp_iterations = found.counts.lp_iterations});
  if (found.stop_reason == StopReason::memory_limit) result_.stop_reason = found.stop_reason;
  found.bound = std::min(found.bound, ceiling);
  return found;
}

std::optional<Vector> Frame::solve(const Master& master) {
  if (is_over()) return std::nullopt;
  ++idle_masters_;
  SearchResult found = solve_milp(master, master.box);
  if (form.is_convex() && !master.is_heuristic && found.bound > result_.bound) {
    if (found.bound - result_.bound > 1e-9 * local::size_of(found.bound)) idle_masters_ = 0;
    result_.bound = found.bound;
  }

  // Within a fence it bounds nothing, but shows where cuts are missing.
  constexpr double farthest = 1e9;
  while (master.is_fenced && found.bound == -infinity && found.point.empty() && radius_ < farthest && !is_over()) {
    Vector centre = relaxed_.x;
    centre.push_back(relaxed_.is_feasible() ? relaxed_.objective : 0);
    Box near = fenced(master.box, centre, radius_ *= 1.5);
    near.back().upper = infinity;
    found.point = solve_milp(master, near).point;
  }
  if (found.point.empty() || is_over()) return std::nullopt;
  found.point.resize(master.box.size());
  return std::move(found.point);
}

}  // namespace nadir::decomposition
