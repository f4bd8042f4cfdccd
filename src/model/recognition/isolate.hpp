#pragma once

#include <optional>

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// body - level = slope * (variable - root), where neither the slope nor the root depends on the variable.
struct Isolated {
  Formula root;
  int slope_sign;  ///< 1 or -1, at every feasible point.
};

/// Solves body = level for a variable, if the body is linear in it with a slope that the bounds keep away from zero.
std::optional<Isolated> isolate(Formula body, double level, int variable, Factors& factors);

}  // namespace nadir::recognition
