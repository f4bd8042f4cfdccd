// Proofs that the objective falls without limit along a path of feasible points.

#pragma once

#include <span>
#include <vector>

#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Along x + s * direction, as s grows.
bool falls_along_ray(const Problem& problem, std::span<const double> x, std::span<const double> direction);

/// Along the segment from `start` to `pole`, as it nears `pole`. Any other points of the region may help the proof.
bool falls_toward_pole(const Problem& problem, std::span<const double> start, std::span<const double> pole,
                       std::span<const std::vector<double>> others);

}  // namespace nadir::outcome
