#include "decomposition/methods.hpp"
#include "decomposition/projection.hpp"
#include "model/sharp.hpp"

namespace nadir::decomposition {
namespace {

/// The master in the level and the integer variables. It holds the real variables at the start of the subproblems.
class Benders {
 public:
  explicit Benders(Frame& frame) : frame_(frame), form_(frame.form) {
    master_.box = form_.box;
    master_.is_heuristic = !form_.is_convex();
    const auto is_real = [&](int j) { return j < form_.level() && !form_.problem.model.integer[j]; };
    for (int j = 0; j < form_.level(); ++j) {
      if (is_real(j)) master_.box[j] = exactly(frame.relaxed().x[j]);
    }
    for (const Cut& row : form_.linear_rows) {
      if (std::ranges::none_of(row.form, is_real, &lp::Coefficient::variable)) master_.cuts.push_back(row);
    }
    learn(form_.box, frame.relaxed());
  }

  /// Nothing if the master has nothing new to offer.
  std::optional<Vector> propose() {
    if (frame_.is_stalled()) return std::nullopt;
    std::optional<Vector> point = frame_.solve(master_);
    if (!point || frame_.has_visited(*point) || (master_.is_heuristic && point->back() >= frame_.cutoff()))
      return std::nullopt;
    return point;
  }

  Projection visit(View point) { return learn(form_.fixed_at(point), frame_.visit(point)); }

  /// Holmberg's primal test: whether the cuts so far leave this assignment a chance to beat the incumbent.
  [[nodiscard]] bool is_promising(Vector point) const {
    point.back() = std::min(frame_.cutoff(), 1e30);
    const auto holds = [&](const Cut& cut) { return cut.violation(point) <= 1e-9; };
    return !frame_.has_visited(point) && std::ranges::all_of(master_.cuts, holds);
  }

 private:
  Projection learn(const Box& box, const Trial& trial) {
    Projection projection = project(form_, box, trial, frame_.control);
    append(master_.cuts, projection.benders);
    projection.counts.cuts = std::ssize(projection.benders);
    frame_.count(projection.counts);
    return projection;
  }

  Frame& frame_;
  const ConvexForm& form_;
  Master master_;
};

}  // namespace

void generalized_benders(Frame& frame) {
  Benders benders(frame);
  while (const std::optional<Vector> point = benders.propose()) benders.visit(*point);
}

// The dual subproblem minimizes the tangent of the Lagrangian under the linear rows. The master is solved only when one
// of the two tests fails.
void cross_decomposition(Frame& frame) {
  Benders benders(frame);
  std::vector<Vector> dual_points;
  const auto may_raise_bound = [&](const Cuts& lagrangian) {
    return !lagrangian.empty() && std::ranges::all_of(dual_points, [&](Vector point) {
      point.back() = std::max(frame.bound(), -1e30);
      return lagrangian.front().violation(point) > 0;
    });
  };
  for (std::optional<Vector> point = benders.propose(); point;) {
    const Cuts lagrangian = benders.visit(*point).aggregate;
    point.reset();
    if (may_raise_bound(lagrangian) && !frame.is_stalled()) {
      Master dual{.box = frame.form.box, .cuts = frame.form.linear_rows, .is_fenced = false};
      append(dual.cuts, lagrangian);
      point = frame.solve(dual);
      if (point) dual_points.push_back(*point);
    }
    if (!point || !benders.is_promising(*point)) point = benders.propose();
  }
}

}  // namespace nadir::decomposition
