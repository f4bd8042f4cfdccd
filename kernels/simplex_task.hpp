#pragma once

#include "kernels/tableau.hpp"

namespace nadir::kernels {

// Tolerances on the scaled tableau. They steer the search only: a bound is always rebuilt from the multipliers.
inline constexpr double primal_tolerance = 1e-9;
inline constexpr double dual_tolerance = 1e-10;
inline constexpr double pivot_tolerance = 1e-9;

/// Where a solve stands. It pauses in `dual` or `primal` when its steps run out, and the next call continues from
/// there.
enum class SimplexState { start, dual, primal, optimal, infeasible, unbounded };

/// One item of the node LP kernel.
struct SimplexTask {
  Tableau tableau;
  int step_limit = 0;
  double enough = -unlimited;  ///< A feasible point with a goal this low counts as optimal.
  SimplexState state = SimplexState::start;
  int witness = -1;  ///< The row that cannot reach its bounds, or the column along which the goal falls for ever.
  int steps = 0;     ///< Taken by the last call.
};

}  // namespace nadir::kernels
