#include <nadir/linear.hpp>

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "model/access.hpp"
#include "model/adopt_matrix.hpp"

namespace nadir {
namespace {

Matrix empty_matrix(std::ptrdiff_t rows, std::ptrdiff_t columns) {
  constexpr int most = std::numeric_limits<int>::max();
  if (rows < 0 || rows > most || columns < 0 || columns > most) {
    throw InputError(fmt::format("a matrix is {} x {}, but each size must be from 0 to {}", rows, columns, most));
  }
  Matrix matrix;
  matrix.rows = static_cast<int>(rows);
  matrix.columns = static_cast<int>(columns);
  return matrix;
}

void check_entries(const Matrix& matrix) {
  for (int row = 0; row < matrix.rows; ++row) {
    matrix.for_each_in_row(row, [row](int column, double value) {
      if (std::isfinite(value)) return;
      throw InputError(fmt::format("entry ({}, {}) of a matrix is {}, but must be finite", row, column, value));
    });
  }
}

}  // namespace

Expression dot(std::span<const double> coefficients, const Variables& x) {
  if (std::ssize(coefficients) != x.size()) {
    throw InputError(
        fmt::format("dot has {} coefficients for {} variables; it needs one for each", coefficients.size(), x.size()));
  }
  Sum result{.model = Access::model(x)};
  result.affine.terms.reserve(coefficients.size());
  for (int i = 0; i < x.size(); ++i) {
    if (!std::isfinite(coefficients[i])) {
      throw InputError(fmt::format("coefficient {} of dot is {}, but must be finite", i, coefficients[i]));
    }
    if (coefficients[i] != 0) result.affine.terms.push_back({Access::first(x) + i, coefficients[i]});
  }
  result.normalized_size = result.affine.terms.size();
  return Access::expression(std::move(result));
}

Expression sum(const Variables& x) { return dot(std::vector<double>(x.size(), 1), x); }

LinearRows::LinearRows(Matrix&& matrix, Variables x) : x_(std::move(x)) {
  if (matrix.columns != x_.size()) {
    throw InputError(
        fmt::format("a matrix has {} columns for {} variables; it needs one for each", matrix.columns, x_.size()));
  }
  check_entries(matrix);
  matrix_ = std::make_shared<const Matrix>(std::move(matrix));
}

int LinearRows::size() const { return matrix_->rows; }

LinearRows LinearRows::dense(std::ptrdiff_t rows, std::ptrdiff_t columns, std::vector<double> values, Variables x) {
  Matrix matrix = empty_matrix(rows, columns);
  if (std::ssize(values) != rows * columns) {
    throw InputError(
        fmt::format("a {} x {} matrix has {} values, but needs {}", rows, columns, values.size(), rows * columns));
  }
  matrix.values = std::move(values);
  return {std::move(matrix), std::move(x)};
}

LinearRows LinearRows::sparse(std::ptrdiff_t rows, std::ptrdiff_t columns, std::span<const Entry> entries,
                              Variables x) {
  Matrix matrix = empty_matrix(rows, columns);
  std::vector<Affine> by_row(matrix.rows);
  for (const auto& [row, column, value] : entries) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw InputError(fmt::format("entry ({}, {}) is outside a {} x {} matrix, whose rows and columns count from 0",
                                   row, column, rows, columns));
    }
    by_row[row].terms.push_back({column, value});
  }

  matrix.values.reserve(entries.size());
  matrix.indices.reserve(entries.size());
  matrix.starts.push_back(0);
  for (Affine& row : by_row) {
    row.normalize();
    for (const auto& [column, value] : row.terms) {
      matrix.indices.push_back(column);
      matrix.values.push_back(value);
    }
    matrix.starts.push_back(matrix.values.size());
  }
  return {std::move(matrix), std::move(x)};
}

LinearRows adopt_matrix(Matrix&& matrix, Variables x) { return Access::rows(std::move(matrix), std::move(x)); }

}  // namespace nadir
