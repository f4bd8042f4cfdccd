#pragma once

#include <optional>
#include <vector>

#include <nadir/result.hpp>

namespace nadir::local {

/// Adds a minimum to a list, or its hits to the first one that is near it, of which the lower stays. With a tolerance,
/// their objectives must agree to that as well.
void list_minimum(std::vector<LocalMinimum>& minima, LocalMinimum found,
                  std::optional<double> objective_tolerance = std::nullopt);

}  // namespace nadir::local
