#pragma once

#include <algorithm>
#include <cstddef>

#include "kernels/tableau.hpp"

namespace nadir::kernels::cuda {

/// The layout of a tableau as one run of doubles and one of ints, each of which moves in a single copy.
struct PackedTableau {
  int rows = 0;
  int columns = 0;

  [[nodiscard]] NADIR_KERNEL std::size_t entry_count() const { return static_cast<std::size_t>(rows) * columns; }
  [[nodiscard]] NADIR_KERNEL std::size_t id_count() const { return static_cast<std::size_t>(rows) + columns; }

  /// The entries, four numbers for each variable, and the guide.
  [[nodiscard]] NADIR_KERNEL std::size_t number_count() const { return entry_count() + 4 * id_count() + columns; }

  [[nodiscard]] NADIR_KERNEL Tableau view(double* numbers, int* ids) const {
    double* const basic = numbers + entry_count();
    double* const nonbasic = basic + 4 * rows;
    return {.rows = rows,
            .columns = columns,
            .stride = columns,
            .entries = numbers,
            .basic = side(basic, ids, rows),
            .nonbasic = side(nonbasic, ids + rows, columns),
            .guide = nonbasic + 4 * columns};
  }

 private:
  static NADIR_KERNEL TableauSide side(double* numbers, int* ids, int size) {
    return {.value = numbers,
            .lower = numbers + size,
            .upper = numbers + 2 * size,
            .id = ids,
            .scratch = numbers + 3 * size};
  }
};

/// Copies all that a solve reads or leaves behind, between two tableaus of one shape in host memory.
inline void copy_tableau(const Tableau& from, const Tableau& to) {
  const auto copy_side = [](const TableauSide& source, const TableauSide& target, int size) {
    std::copy_n(source.value, size, target.value);
    std::copy_n(source.lower, size, target.lower);
    std::copy_n(source.upper, size, target.upper);
    std::copy_n(source.id, size, target.id);
  };
  for (int i = 0; i < from.rows; ++i) std::copy_n(from.row(i), from.columns, to.row(i));
  copy_side(from.basic, to.basic, from.rows);
  copy_side(from.nonbasic, to.nonbasic, from.columns);
  std::copy_n(from.guide, from.columns, to.guide);
}

}  // namespace nadir::kernels::cuda
