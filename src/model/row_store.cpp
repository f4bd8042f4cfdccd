#include "model/row_store.hpp"

#include <algorithm>
#include <utility>

namespace nadir {
namespace {

/// Sums from left to right, as the solvers do when a row is close to the tolerance.
void multiply(const Matrix& matrix, std::span<const double> x, std::span<double> product) {
  if (matrix.is_sparse()) {
    for (int row = 0; row < matrix.rows; ++row) {
      matrix.for_each_in_row(row, [&](int column, double value) { product[row] += value * x[column]; });
    }
    return;
  }

  // A vertex of a wide polyhedron is mostly zeros.
  std::vector<int> support;
  for (int column = 0; column < matrix.columns; ++column) {
    if (x[column] != 0) support.push_back(column);
  }
  for (int row = 0; row < matrix.rows; ++row) {
    const std::span<const double> values = matrix.row_values(row);
    for (const int column : support) product[row] += values[column] * x[column];
  }
}

/// The store holds its growing matrix twice, the second time as its last block. Any other holder, such as a copy of the
/// store, must not see it change, so it is finished, and later rows begin a new block.
void finish_if_shared(std::shared_ptr<Matrix>& growing) {
  if (growing.use_count() > 2) growing.reset();
}

}  // namespace

void RowStore::add_row(std::span<const LinearTerm> terms) {
  finish_if_shared(growing_);
  if (!growing_) {
    growing_ = std::make_shared<Matrix>();
    growing_->columns = columns_;
    growing_->starts.push_back(0);
    blocks_.push_back({growing_, rows_, 0});
  }
  for (const auto& [column, value] : terms) {
    growing_->indices.push_back(column);
    growing_->values.push_back(value);
  }
  growing_->starts.push_back(growing_->values.size());
  ++growing_->rows;
  ++rows_;
}

void RowStore::add_block(std::shared_ptr<const Matrix> matrix, int first_column) {
  if (matrix->rows == 0) return;
  growing_.reset();
  const int first_row = std::exchange(rows_, rows_ + matrix->rows);
  blocks_.push_back({std::move(matrix), first_row, first_column});
}

void RowStore::set_columns(int columns) {
  columns_ = columns;
  finish_if_shared(growing_);
  if (growing_) growing_->columns = columns;
}

std::shared_ptr<const Matrix> RowStore::whole() const {
  return blocks_.size() == 1 && blocks_[0].matrix->columns == columns_ ? blocks_[0].matrix : nullptr;
}

Affine RowStore::row(int row) const {
  Affine affine;
  for_each_in_row(row, [&affine](int column, double value) { affine.terms.push_back({column, value}); });
  return affine;
}

LinearTerm RowStore::leading_term(int row) const {
  const Block& block = block_of(row);
  const Matrix& matrix = *block.matrix;
  const int local_row = row - block.first_row;
  const std::span<const double> values = matrix.row_values(local_row);
  const auto nonzero = std::ranges::find_if(values, [](double value) { return value != 0; });
  if (nonzero == values.end()) return {};
  const auto k = static_cast<int>(nonzero - values.begin());
  return {block.first_column + (matrix.is_sparse() ? matrix.indices[matrix.starts[local_row] + k] : k), *nonzero};
}

std::vector<std::vector<int>> RowStore::rows_using(const std::vector<bool>& wanted) const {
  std::vector<std::vector<int>> users(wanted.size());
  for (int row = 0; row < rows_; ++row) {
    for_each_in_row(row, [&](int column, double) {
      if (wanted[column]) users[column].push_back(row);
    });
  }
  return users;
}

std::vector<double> RowStore::times(std::span<const double> point) const {
  std::vector<double> product(rows_);
  for (const auto& [matrix, first_row, first_column] : blocks_) {
    multiply(*matrix, point.subspan(first_column, matrix->columns), std::span(product).subspan(first_row));
  }
  return product;
}

std::int64_t RowStore::nonzeros() const {
  std::int64_t count = 0;
  for (const Block& block : blocks_) {
    count += std::ranges::count_if(block.matrix->values, [](double value) { return value != 0; });
  }
  return count;
}

const RowStore::Block& RowStore::block_of(int row) const {
  return *(std::ranges::upper_bound(blocks_, row, {}, &Block::first_row) - 1);
}

}  // namespace nadir
