#pragma once

#include "solve/methods.hpp"

namespace nadir {

Plan plan_outcome_bb(const ModelData& model);

}  // namespace nadir
