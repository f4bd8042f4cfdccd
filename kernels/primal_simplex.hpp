// The primal phase: exact steepest edges, and Harris's two-pass ratio test.

#pragma once

#include "kernels/dual_simplex.hpp"

namespace nadir::kernels {

template <class Team>
NADIR_KERNEL bool has_descent(const Team& team, const Tableau t) {
  return team.max(t.columns, [=](int j) { return descent(t.nonbasic, j, t.row(0)[j]); }) > dual_tolerance;
}

template <class Team>
NADIR_KERNEL void start_primal_phase(const Team& team, const Tableau t) {
  team.sum_columns(
      t.rows, t.columns, [=](int i) { return [entries = t.row(i)](int j) { return entries[j] * entries[j]; }; },
      [=](int j, double squares) { t.guide[j] = 1 + squares; });
}

/// A pivot that measures the new edges in the same pass over the tableau.
template <class Team>
NADIR_KERNEL void pivot_and_measure(const Team& team, const Tableau t, int row, int column) {
  begin_pivot(team, t, row, column);
  const auto update_row = [=](int i) {
    return [target = t.row(i), factor = t.basic.scratch[i], source = t.row(row)](int j) {
      const double entry = target[j] + factor * source[j];
      target[j] = entry;
      return entry * entry;
    };
  };
  team.sum_columns(t.rows, t.columns, update_row, [=](int j, double squares) { t.guide[j] = 1 + squares; });
}

/// The column of steepest descent, or -1 at an optimum. A nonzero `shuffle` blurs the choice, to leave a cycle.
template <class Team>
NADIR_KERNEL int choose_improving_column(const Team& team, const Tableau t, int shuffle) {
  double* const scores = t.nonbasic.scratch;
  team.for_each(t.columns, [=](int j) {
    const double slope = descent(t.nonbasic, j, t.row(0)[j]);
    scores[j] = (slope > dual_tolerance ? slope * slope : 0) / smaller(t.guide[j], 1e100);
  });
  if (shuffle != 0) team.for_each(t.columns, [=](int j) { scores[j] = scores[j] > 0 ? jitter(j + 977 * shuffle) : 0; });
  return best_of(team, scores, t.columns);
}

/// The row that first stops `column` from moving `room` in `direction`, or -1 if none does.
template <class Team>
NADIR_KERNEL int choose_blocking_row(const Team& team, const Tableau t, int column, double direction, double room) {
  const TableauSide side = t.basic;
  double* const rate = side.scratch;
  team.for_each(t.rows, [=](int i) { rate[i] = direction * t.row(i)[column]; });
  const auto slack = [=](int i) {
    const double above = side.upper[i] - side.value[i];
    const double below = side.value[i] - side.lower[i];
    return magnitude(rate[i]) > pivot_tolerance ? larger(rate[i] > 0 ? above : below, 0) : unlimited;
  };
  const double urgency =
      team.max(t.rows, [=](int i) { return magnitude(rate[i]) / (slack(i) + primal_tolerance / 2); });
  if (urgency == 0 || urgency * room <= 1) return -1;
  team.for_each(t.rows, [=](int i) {
    const double size = magnitude(rate[i]);
    rate[i] = slack(i) * urgency <= size * (1 + 1e-15) ? size : 0;
  });
  return best_of(team, rate, t.rows);
}

/// One pivot or bound flip. Returns the next state, and sets `witness` if that is `unbounded`.
template <class Team>
NADIR_KERNEL SimplexState primal_step(const Team& team, const Tableau t, int column, int& witness) {
  const double direction = t.row(0)[column] < 0 ? 1 : -1;
  const double here = t.nonbasic.value[column];
  const double far_side = direction > 0 ? t.nonbasic.upper[column] : t.nonbasic.lower[column];
  const int row = choose_blocking_row(team, t, column, direction, magnitude(far_side - here));
  if (row < 0) {
    if (magnitude(far_side) == unlimited) {
      witness = column;
      return SimplexState::unbounded;
    }
    move_nonbasic(team, t, column, far_side);
    return SimplexState::primal;
  }

  const double* const entries = t.row(row);
  const double target = direction * entries[column] > 0 ? t.basic.upper[row] : t.basic.lower[row];
  const double step = (target - t.basic.value[row]) / entries[column];
  team.sync();
  // A row already past its bound, within the tolerance, leaves where it is: stepping back could break other rows.
  if (direction * step > 0) {
    move_nonbasic(team, t, column, here + step);
    team.once([=] { t.basic.value[row] = target; });
  }
  pivot_and_measure(team, t, row, column);
  return SimplexState::primal;
}

}  // namespace nadir::kernels
