#pragma once

#include "model/recognition/lifted_model.hpp"

namespace nadir::recognition {

/// Whether each node of the sum is a product, ratio, power, min, max or abs that an OutcomeForm holds as it stands.
bool has_only_affine_factors(const Sum& sum);

/// Replaces by a new variable each convex part that the objective wants small, and each concave one that it wants
/// large. A factor whose sign is open counts as positive.
void lift_convex_factors(const Objective& objective, LiftedModel& lifted);

}  // namespace nadir::recognition
