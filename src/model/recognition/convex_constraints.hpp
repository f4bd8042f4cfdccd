#pragma once

#include "model/recognition/lifted_model.hpp"

namespace nadir::recognition {

/// Moves each convex side of a nonlinear inequality into the convex rows, unless linear rows can say the same.
void take_convex_constraints(const ModelData& model, LiftedModel& lifted);

}  // namespace nadir::recognition
