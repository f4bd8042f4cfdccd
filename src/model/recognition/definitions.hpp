#pragma once

#include "model/recognition/definition_plan.hpp"
#include "model/recognition/rewriting.hpp"

namespace nadir::recognition {

/// Replaces the variables that equalities define, and lists their bounds and the remaining nonlinear rows as
/// restrictions.
void substitute_definitions(Rewriting& rewriting, const Preference& preference);

}  // namespace nadir::recognition
