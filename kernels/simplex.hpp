#pragma once

#include "kernels/dual_simplex.hpp"
#include "kernels/primal_simplex.hpp"

namespace nadir::kernels {

/// The node LP kernel: minimizes the goal from any basis, by dual steps until feasible and primal steps from there.
template <class Team>
NADIR_KERNEL void run_simplex(const Team& team, SimplexTask& task) {
  constexpr int patience = 40;  // Primal steps without progress before the choice of column is blurred.
  const Tableau t = task.tableau;
  SimplexState state = task.state;
  int witness = -1;
  int steps = 0;
  int stalled = 0;

  if (state == SimplexState::start) {
    start_dual_phase(team, t);
    state = SimplexState::dual;
  }
  while (state == SimplexState::dual && steps < task.step_limit) {
    const int row = choose_leaving_row(team, t);
    if (row >= 0) {
      state = dual_step(team, t, row, witness);
      ++steps;
    } else if (t.basic.value[0] > task.enough && has_descent(team, t)) {
      start_primal_phase(team, t);
      state = SimplexState::primal;
    } else {
      state = SimplexState::optimal;
    }
  }
  while (state == SimplexState::primal && steps < task.step_limit) {
    const double before = t.basic.value[0];
    const int column = before > task.enough ? choose_improving_column(team, t, stalled > patience ? stalled : 0) : -1;
    if (column >= 0) {
      state = primal_step(team, t, column, witness);
      stalled = t.basic.value[0] < before ? 0 : stalled + 1;
      ++steps;
    } else {
      state = SimplexState::optimal;
    }
  }

  team.sync();
  team.once([&] {
    task.state = state;
    task.witness = witness;
    task.steps = steps;
  });
}

}  // namespace nadir::kernels
