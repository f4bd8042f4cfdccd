// The dual phase: steepest-edge choice of the row, and a ratio test that flips bounds (Fourer's long step).

#pragma once

#include "kernels/simplex_task.hpp"

namespace nadir::kernels {

/// A fixed number in [1, 2) for each key, to break ties the same way on every run and device.
NADIR_KERNEL double jitter(int key) {
  return 1 + static_cast<int>((static_cast<unsigned>(key) * 2654435761U) >> 8U) * 0x1p-24;
}

/// How fast the cost falls when nonbasic variable j moves the better way that is open to it; 0 if neither helps.
NADIR_KERNEL double descent(const TableauSide& side, int j, double cost) {
  const double rising = side.value[j] < side.upper[j] ? -cost : 0;
  const double falling = side.value[j] > side.lower[j] ? cost : 0;
  return larger(rising, falling);
}

/// Makes the working costs dual feasible, whatever the start. The primal phase later undoes what this changes.
template <class Team>
NADIR_KERNEL void start_dual_phase(const Team& team, const Tableau t) {
  const double* const cost = t.row(0);
  const TableauSide side = t.nonbasic;

  // The primal phase would cross boxed columns one by one. Where many are on the wrong side, flip them all at once,
  // though the dual phase then needs a few pivots for each row.
  const double few_flips = 12 + t.rows;
  const auto flippable = [=](int j) {
    return (side.upper[j] - side.lower[j] < 1e6 ? descent(side, j, cost[j]) : 0) > dual_tolerance;
  };
  if (team.sum(t.columns, [=](int j) { return flippable(j) ? 1.0 : 0.0; }) > few_flips) {
    team.for_each(t.columns, [=](int j) {
      const double target = flippable(j) ? (cost[j] > 0 ? side.lower[j] : side.upper[j]) : side.value[j];
      side.scratch[j] = target - side.value[j];
      side.value[j] = target;
    });
    team.sum_rows(
        t.rows, t.columns, [](int) { return true; }, [=](int i, int j) { return t.row(i)[j] * side.scratch[j]; },
        [=](int i, double step) { t.basic.value[i] += step; });
  }

  // Most columns have zero cost, so without a perturbation the dual steps would be zero and could cycle.
  team.for_each(t.columns, [=](int j) {
    const double inward = (side.value[j] < side.upper[j] ? 1.0 : 0.0) - (side.value[j] > side.lower[j] ? 1.0 : 0.0);
    t.guide[j] = inward * (larger(inward * cost[j], 0) + 1e-9 * jitter(side.id[j]));
  });
}

/// The row farthest from its bounds for the length of its edge, or -1 if all are feasible. A column counts toward that
/// length by how soon a step would reach it, and how far it could then move.
template <class Team>
NADIR_KERNEL int choose_leaving_row(const Team& team, const Tableau t) {
  const TableauSide side = t.basic;
  team.for_each(t.rows, [=](int i) {
    const double excess = larger(side.lower[i] - side.value[i], side.value[i] - side.upper[i]);
    side.scratch[i] = excess > primal_tolerance ? excess * excess : 0;
  });
  if (team.max(t.rows, [=](int i) { return side.scratch[i]; }) == 0) return -1;

  const double mean_cost = team.sum(t.columns, [=](int j) { return magnitude(t.guide[j]); }) / (t.columns + 1) + 1e-30;
  double* const weight = t.nonbasic.scratch;
  team.for_each(t.columns, [=](int j) {
    const double range = smaller(t.nonbasic.upper[j] - t.nonbasic.lower[j], 4);
    weight[j] = range * mean_cost / (magnitude(t.guide[j]) + 0.003 * mean_cost);
  });
  team.sum_rows(
      t.rows, t.columns, [=](int i) { return side.scratch[i] > 0; },
      [=](int i, int j) { return t.row(i)[j] * t.row(i)[j] * weight[j]; },
      [=](int i, double length) { side.scratch[i] /= 1e-6 + length; });
  return best_of(team, side.scratch, t.rows);
}

/// The column that enters when `row` moves to `target`, or -1 if no column can take it there. Boxed columns that are
/// passed on the way move to their other bound.
template <class Team>
NADIR_KERNEL int choose_entering_column(const Team& team, const Tableau t, int row, double target) {
  const TableauSide side = t.nonbasic;
  const double* const entries = t.row(row);
  const double direction = target > t.basic.value[row] ? 1 : -1;

  // The reciprocal of each column's ratio, loosened by the tolerance as Harris does, which favours large pivots.
  double* const urgency = side.scratch;
  team.for_each(t.columns, [=](int j) {
    const double gain = descent(side, j, -direction * entries[j]);
    const double cost = direction * entries[j] > 0 ? t.guide[j] : -t.guide[j];
    urgency[j] = (gain > pivot_tolerance ? gain : 0) / (larger(cost, 0) + dual_tolerance);
  });

  for (;;) {
    const int first = best_of(team, urgency, t.columns);
    if (first < 0) return -1;
    const double far_side = direction * entries[first] > 0 ? side.upper[first] : side.lower[first];
    const double reach = magnitude(entries[first] * (far_side - side.value[first]));
    if (reach >= direction * (target - t.basic.value[row]) - primal_tolerance) {
      const double step = 1 / urgency[first];
      team.sync();
      team.for_each(t.columns, [=](int j) {
        const double size = urgency[j] > 0 ? magnitude(entries[j]) : 0;
        urgency[j] = magnitude(t.guide[j]) <= step * size || j == first ? size : 0;
      });
      return best_of(team, urgency, t.columns);
    }
    team.sync();
    move_nonbasic(team, t, first, far_side);
    team.once([=] { urgency[first] = 0; });
  }
}

/// One dual pivot. Returns the next state, and sets `witness` if that is `infeasible`.
template <class Team>
NADIR_KERNEL SimplexState dual_step(const Team& team, const Tableau t, int row, int& witness) {
  const double target = t.basic.value[row] < t.basic.lower[row] ? t.basic.lower[row] : t.basic.upper[row];
  const int column = choose_entering_column(team, t, row, target);
  if (column < 0) {
    witness = row;
    return SimplexState::infeasible;
  }
  const double* const entries = t.row(row);
  const double entering = t.nonbasic.value[column] + (target - t.basic.value[row]) / entries[column];
  const double cost = t.guide[column];
  team.sync();
  move_nonbasic(team, t, column, entering);
  team.once([=] {
    t.basic.value[row] = target;
    t.guide[column] = 0;
  });
  pivot(team, t, row, column);
  team.for_each(t.columns, [=](int j) { t.guide[j] += cost * entries[j]; });
  return SimplexState::dual;
}

}  // namespace nadir::kernels
