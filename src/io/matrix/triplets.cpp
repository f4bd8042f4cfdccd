#include "io/matrix/triplets.hpp"

#include <numeric>

namespace nadir::io {
namespace {

/// A stable counting sort of the positions in `order` by their key, which is below `key_count`.
std::vector<std::size_t> sort_by(const std::vector<int>& keys, int key_count, const std::vector<std::size_t>& order) {
  std::vector<std::size_t> next(static_cast<std::size_t>(key_count) + 1);
  for (const int key : keys) ++next[key + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::size_t> sorted(order.size());
  for (const std::size_t position : order) sorted[next[keys[position]]++] = position;
  return sorted;
}

std::vector<std::size_t> positions(std::size_t count) {
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), std::size_t{0});
  return all;
}

}  // namespace

Matrix compress(const Triplets& triplets, int rows, int columns) {
  const std::size_t count = triplets.values.size();
  Matrix matrix;
  matrix.rows = rows;
  matrix.columns = columns;
  matrix.values.reserve(count);
  matrix.indices.reserve(count);
  matrix.starts.assign(static_cast<std::size_t>(rows) + 1, 0);

  for (const std::size_t k : sort_by(triplets.rows, rows, sort_by(triplets.columns, columns, positions(count)))) {
    std::size_t& row_length = matrix.starts[triplets.rows[k] + 1];
    if (row_length > 0 && matrix.indices.back() == triplets.columns[k]) {
      matrix.values.back() += triplets.values[k];
    } else {
      matrix.indices.push_back(triplets.columns[k]);
      matrix.values.push_back(triplets.values[k]);
      ++row_length;
    }
  }
  std::partial_sum(matrix.starts.begin(), matrix.starts.end(), matrix.starts.begin());
  return matrix;
}

Triplets triplets_of(const Matrix& matrix) {
  std::vector<int> row_of;
  for (int row = 0; row < matrix.rows; ++row) row_of.resize(matrix.starts[row + 1], row);

  Triplets triplets;
  for (const std::size_t k : sort_by(matrix.indices, matrix.columns, positions(row_of.size()))) {
    triplets.rows.push_back(row_of[k]);
    triplets.columns.push_back(matrix.indices[k]);
    triplets.values.push_back(matrix.values[k]);
  }
  return triplets;
}

}  // namespace nadir::io
