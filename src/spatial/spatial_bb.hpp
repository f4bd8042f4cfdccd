#pragma once

#include "model/model_data.hpp"
#include "runtime/control.hpp"
#include "runtime/search_result.hpp"
#include "runtime/workers.hpp"

namespace nadir {

/// Branch and bound over boxes of the model's own variables. It takes any formula, but only a few variables.
SearchResult solve_spatial_bb(const ModelData& model, Control& control, Workers& workers);

}  // namespace nadir
