#include "model/recognition/lift.hpp"

#include <algorithm>

#include "model/convexity/propagation.hpp"
#include "model/recognition/convex_constraints.hpp"
#include "model/recognition/convex_factors.hpp"
#include "model/recognition/kinks.hpp"

namespace nadir::recognition {

LiftedModel lift(const ModelData& model) {
  LiftedModel lifted{.rest = model, .box = convexity::declared_box(model)};
  // A pass over a large matrix would take longer than the whole solve of a model with affine factors.
  if (!model.nonlinear_rows.empty() || !has_only_affine_factors(model.objective().sum)) {
    convexity::propagate(model, lifted.box);
  }
  take_convex_constraints(model, lifted);
  lift_convex_factors(model.objective(), lifted);
  lift_kinks(lifted);

  std::vector<bool> is_curved(lifted.rest.variable_count());
  mark_curved_variables(lifted.rows, is_curved);
  for (int j = 0; j < model.variable_count(); ++j) {
    if (!is_curved[j]) continue;
    lifted.rest.lower[j] = lifted.box[j].lower;
    lifted.rest.upper[j] = lifted.box[j].upper;
  }
  return lifted;
}

void mark_curved_variables(const std::vector<ConvexRow>& rows, std::vector<bool>& marks) {
  for (const ConvexRow& row : rows) {
    for_each_sum(row.excess, [&marks](const Sum& sum) {
      for (const LinearTerm& term : sum.affine.terms) marks[term.variable] = true;
    });
  }
}

}  // namespace nadir::recognition
