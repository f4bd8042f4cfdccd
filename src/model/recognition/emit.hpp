#pragma once

#include "model/outcome_form.hpp"
#include "model/recognition/rewriting.hpp"

namespace nadir::recognition {

/// The finished rewriting over the remaining columns, with only the factors that it uses. Consumes the objective.
OutcomeForm emit(Rewriting& rewriting);

}  // namespace nadir::recognition
