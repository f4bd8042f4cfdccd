#pragma once

#include <vector>

#include <nadir/variable.hpp>

#include "model/outcome_form.hpp"

namespace nadir::testing {

struct Sampled {
  double objective = infinity;  ///< The least that was found at a feasible point.
  std::vector<double> point;
};

/// Searches the part of the region within `radius` of the origin, in up to three variables: all its vertices, many
/// mixtures of them, and a descent from the best. It keeps `clearance` away from poles.
Sampled brute_force(const OutcomeForm& form, double radius, double clearance = 1e-4);

}  // namespace nadir::testing
