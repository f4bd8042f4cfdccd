#pragma once

#include "model/outcome_form.hpp"
#include "runtime/control.hpp"

namespace nadir::outcome {

/// Bounds each lifted column on its loose side: a convex function from above, and a concave one from below. No convex
/// program can do that, yet the signs of the factors depend on it.
void bound_lifted_columns(OutcomeForm& form, const Control& control);

}  // namespace nadir::outcome
