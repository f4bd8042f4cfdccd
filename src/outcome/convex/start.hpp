#pragma once

#include <vector>

#include "outcome/problem.hpp"

namespace nadir::outcome {

/// A point strictly inside the bounds at which, if possible, every curved row is defined. Each lifted column is near
/// its function. The rows need not hold.
std::vector<double> find_start(const Problem& problem);

}  // namespace nadir::outcome
