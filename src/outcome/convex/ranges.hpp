#pragma once

#include "outcome/best_point.hpp"

namespace nadir::outcome {

/// Narrows the factors' ranges over a region with curved rows, and starts the outline.
/// Returns false if it proves the region empty, and throws OutsideClass if a lifted denominator may reach zero.
bool bound_curved_region(Problem& problem, BestPoint& best, Box box);

}  // namespace nadir::outcome
