#pragma once

#include <span>
#include <vector>

#include "model/graph.hpp"
#include "model/interval.hpp"

namespace nadir::convexity {

/// Convex functions whose largest is the given one, with its outer abs, min and max terms resolved as far as a few
/// dozen pieces allow. As constraints they say the same, and are smooth.
std::vector<Sum> smooth_pieces(Sum convex, std::span<const Interval> box);

}  // namespace nadir::convexity
