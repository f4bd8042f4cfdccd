#pragma once

#include "solve/methods.hpp"

namespace nadir {

Plan plan_outcome_bb(const ModelData& model);
Plan plan_outcome_cuts(const ModelData& model);
Plan plan_outcome_enum(const ModelData& model);

}  // namespace nadir
