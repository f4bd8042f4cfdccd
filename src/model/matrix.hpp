#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace nadir {

/// Coefficients of linear rows, stored by rows: every entry, or only the nonzeros.
struct Matrix {
  int rows = 0;
  int columns = 0;
  std::vector<double> values;       ///< Dense: rows * columns entries. Sparse: the nonzeros, row after row.
  std::vector<int> indices;         ///< Sparse only: the column of each value, strictly increasing within a row.
  std::vector<std::size_t> starts;  ///< Sparse only: rows + 1 offsets into `values`.

  [[nodiscard]] bool is_sparse() const { return !starts.empty(); }

  [[nodiscard]] std::span<const double> row_values(int row) const {
    if (is_sparse()) return {values.data() + starts[row], starts[row + 1] - starts[row]};
    const auto width = static_cast<std::size_t>(columns);
    return {values.data() + row * width, width};
  }

  /// Calls `visit(column, value)` for each stored entry of a row; in a dense matrix that includes the zeros.
  template <class Visit>
  void for_each_in_row(int row, Visit visit) const {
    const std::span<const double> entries = row_values(row);
    if (is_sparse()) {
      const int* column = indices.data() + starts[row];
      for (std::size_t k = 0; k < entries.size(); ++k) visit(column[k], entries[k]);
    } else {
      for (int column = 0; column < columns; ++column) visit(column, entries[column]);
    }
  }
};

}  // namespace nadir
