#include "model/recognition/convex_constraints.hpp"

#include <algorithm>
#include <cmath>

#include "model/affine_product.hpp"
#include "model/convexity/analysis.hpp"
#include "model/recognition/errors.hpp"
#include "model/recognition/linearize.hpp"
#include "model/recognition/translate.hpp"
#include "model/sharp.hpp"

namespace nadir::recognition {
namespace {

bool is_polyhedral(const RowBody& row, Rewriting& scratch) {
  const auto is_quadratic = [](const NodeTerm& term) { return as_affine_product(*term.node.get()).has_value(); };
  if (std::ranges::any_of(row.sum.nodes, is_quadratic)) return false;
  try {
    const Formula body = translate(row.sum, row.position, scratch);
    return linearize(body, scratch.region.row_bounds(row.position), scratch.factors).has_value();
  } catch (const OutsideClass&) {
    return false;
  }
}

/// direction * (body - bound), with the constant rounded so that no feasible point is lost.
Sum excess_over(const Sum& body, double bound, int direction) {
  Sum excess;
  excess.add(body, direction);
  excess.affine.constant = sharp_sum_down(excess.affine.constant, -direction * bound);
  return excess;
}

}  // namespace

void take_convex_constraints(const ModelData& model, LiftedModel& lifted) {
  if (model.nonlinear_rows.empty()) return;
  Rewriting scratch(model);
  for (RowBody& row : lifted.rest.nonlinear_rows) {
    double& lower = lifted.rest.row_lower[row.position];
    double& upper = lifted.rest.row_upper[row.position];
    if (lower == upper || is_polyhedral(row, scratch)) continue;

    const convexity::Shape shape = convexity::Analysis(row.sum, lifted.box).shape(row.sum);
    const std::size_t rows_before = lifted.rows.size();
    for (const int direction : {1, -1}) {
      double& bound = direction > 0 ? upper : lower;
      if (std::isinf(bound)) continue;
      if (shape.curves(direction)) {
        lifted.rows.push_back({excess_over(row.sum, bound, direction), model.row_names.at(row.position)});
        bound = direction * infinity;
      } else {
        lifted.remarks[row.position] = direction > 0 ? "it has an upper bound, but is not proved convex"
                                                     : "it has a lower bound, but is not proved concave";
      }
    }
    if (lifted.rows.size() == rows_before) continue;

    // The variables of a convex row keep the box as their bounds, so what the box implies needs no row.
    if (shape.range.lower >= lower) lower = -infinity;
    if (shape.range.upper <= upper) upper = infinity;
    if (std::isinf(lower) && std::isinf(upper)) row.sum = {};
  }
}

}  // namespace nadir::recognition
