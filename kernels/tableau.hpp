#pragma once

#include <cstddef>

#include "kernels/team.hpp"

namespace nadir::kernels {

/// The variables along one side of a tableau.
struct TableauSide {
  double* value = nullptr;
  double* lower = nullptr;
  double* upper = nullptr;
  int* id = nullptr;          ///< The caller's name for each variable; it follows the variable through pivots.
  double* scratch = nullptr;  ///< Holds nothing between calls.
};

/// A view of a condensed simplex tableau: when nonbasic variable j moves by 1, basic variable i moves by row(i)[j].
///
/// Row 0 is the goal, a free variable to be minimized. A nonbasic variable may rest anywhere between its bounds.
struct Tableau {
  /// `columns` and `stride` are multiples of this. The padding has zero entries and variables fixed at zero.
  static constexpr int column_multiple = 8;

  int rows = 0;
  int columns = 0;
  int stride = 0;
  double* entries = nullptr;
  TableauSide basic;
  TableauSide nonbasic;
  double* guide = nullptr;  ///< By column: the dual phase's perturbed costs, or the primal phase's edge weights.

  [[nodiscard]] NADIR_KERNEL double* row(int i) const { return entries + static_cast<std::ptrdiff_t>(i) * stride; }
};

template <class T>
NADIR_KERNEL void trade(T& a, T& b) {
  const T kept = a;
  a = b;
  b = kept;
}

/// Moves a nonbasic variable to `target`, and the basic ones with it.
template <class Team>
NADIR_KERNEL void move_nonbasic(const Team& team, const Tableau t, int column, double target) {
  const double step = target - t.nonbasic.value[column];
  team.for_each(t.rows, [=](int i) { t.basic.value[i] += step * t.row(i)[column]; });
  team.once([=] { t.nonbasic.value[column] = target; });
}

/// All of a pivot but the update of the other rows: each still lacks its `basic.scratch` times the pivot row.
template <class Team>
NADIR_KERNEL void begin_pivot(const Team& team, const Tableau t, int row, int column) {
  double* const source = t.row(row);
  double* const factors = t.basic.scratch;
  team.for_each(t.rows, [=](int i) {
    factors[i] = t.row(i)[column];
    t.row(i)[column] = i == row ? -1 : 0;
  });
  const double scale = -1 / factors[row];
  team.for_each(t.columns, [=](int j) { source[j] *= scale; });
  team.once([=] {
    factors[row] = 0;
    trade(t.basic.value[row], t.nonbasic.value[column]);
    trade(t.basic.lower[row], t.nonbasic.lower[column]);
    trade(t.basic.upper[row], t.nonbasic.upper[column]);
    trade(t.basic.id[row], t.nonbasic.id[column]);
  });
}

/// Exchanges a basic and a nonbasic variable. No value changes.
template <class Team>
NADIR_KERNEL void pivot(const Team& team, const Tableau t, int row, int column) {
  begin_pivot(team, t, row, column);
  const double* const source = t.row(row);
  const double* const factors = t.basic.scratch;
  team.for_each_entry(
      t.rows, t.columns, [=](int i) { return factors[i] != 0; },
      [=](int i) {
        return [target = t.row(i), factor = factors[i], source](int j) { target[j] += factor * source[j]; };
      });
}

}  // namespace nadir::kernels
