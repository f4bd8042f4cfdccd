#pragma once

#include <optional>
#include <vector>

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// Linear rows that say exactly that the body lies within the bounds, if there are such. There are for a bound that is
/// redundant, for a ratio whose denominator has a known sign, and for an upper bound on the largest of several such.
std::optional<std::vector<LinearRow>> linearize(const Formula& body, Interval bounds, Factors& factors);

}  // namespace nadir::recognition
