#pragma once

#include "model/recognition/rewriting.hpp"

namespace nadir::recognition {

/// Rewrites `minimize z subject to z >= f_i(x)` as `minimize max f_i(x)`, and likewise for a variable that the
/// objective pushes up. Only variables that stand in the way of linear rows are replaced.
void eliminate_epigraph_variables(Rewriting& rewriting);

}  // namespace nadir::recognition
