#pragma once

#include <vector>

#include "outcome/best_point.hpp"

namespace nadir::outcome {

/// Narrows a box of the outcomes by two LPs for each factor and by the cutoff, and leaves the engine on the region
/// within it. It offers the points that it meets. Returns false if it proves that none is below the cutoff.
bool narrow_to_region(const Problem& problem, lp::Engine& engine, BestPoint& best, Box box, kernels::Backend& backend);

}  // namespace nadir::outcome
