#pragma once

#include <span>

#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Moves a vertex by about its rounding errors, so that its active inequalities hold with room to spare and its
/// equations as well as they can. That matters where rows are so large that the user's tolerance is a few last digits.
void repair(const Problem& problem, std::span<double> x);

}  // namespace nadir::outcome
