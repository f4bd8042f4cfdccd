#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/affine.hpp"
#include "model/matrix.hpp"

namespace nadir {

/// The linear constraints of a model, as a stack of matrices that stay in the form in which they arrived.
class RowStore {
 public:
  void add_row(std::span<const LinearTerm> terms);
  void add_block(std::shared_ptr<const Matrix> matrix, int first_column);
  void set_columns(int columns);

  [[nodiscard]] int rows() const { return rows_; }

  /// The one matrix that holds every row over every column, or null if there is no such.
  [[nodiscard]] std::shared_ptr<const Matrix> whole() const;

  /// Calls `visit(column, value)` for each nonzero of a row, from left to right.
  template <class Visit>
  void for_each_in_row(int row, Visit visit) const {
    const Block& block = block_of(row);
    block.matrix->for_each_in_row(row - block.first_row, [&](int column, double value) {
      if (value != 0) visit(block.first_column + column, value);
    });
  }

  [[nodiscard]] Affine row(int row) const;

  /// The first nonzero of a row, or a zero.
  [[nodiscard]] LinearTerm leading_term(int row) const;

  /// For each wanted column, the rows that have a nonzero in it.
  [[nodiscard]] std::vector<std::vector<int>> rows_using(const std::vector<bool>& wanted) const;

  [[nodiscard]] std::vector<double> times(std::span<const double> point) const;
  [[nodiscard]] std::int64_t nonzeros() const;

 private:
  struct Block {
    std::shared_ptr<const Matrix> matrix;
    int first_row;
    int first_column;
  };

  [[nodiscard]] const Block& block_of(int row) const;

  std::vector<Block> blocks_;
  std::shared_ptr<Matrix> growing_;  ///< The last block's matrix, while single rows are being added to it.
  int rows_ = 0;
  int columns_ = 0;
};

}  // namespace nadir
