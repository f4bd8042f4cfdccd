#pragma once

#include "model/recognition/lifted_model.hpp"

namespace nadir::recognition {

/// Takes out the convex constraints and the convex or concave parts of the objective.
LiftedModel lift(const ModelData& model);

/// Marks the variables that the convex rows use, which must therefore stay columns.
void mark_curved_variables(const std::vector<ConvexRow>& rows, std::vector<bool>& marks);

}  // namespace nadir::recognition
