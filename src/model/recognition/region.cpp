#include "model/recognition/region.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "model/recognition/errors.hpp"

namespace nadir::recognition {
namespace {

/// The values of `function` if its terms are a multiple of those of the row, and otherwise all values.
Interval implied_range(const Affine& function, const LinearRow& row) {
  if (row.body.terms.size() != function.terms.size()) return {};
  const double ratio = function.terms[0].coefficient / row.body.terms[0].coefficient;
  const auto is_multiple = [ratio](const LinearTerm& ours, const LinearTerm& theirs) {
    constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();
    return ours.variable == theirs.variable &&
           std::abs(ours.coefficient - ratio * theirs.coefficient) <= rounding * std::abs(ours.coefficient);
  };
  if (!std::ranges::equal(function.terms, row.body.terms, is_multiple)) return {};
  return ratio * row.bounds + function.constant;
}

bool any(const std::vector<bool>& flags) { return std::find(flags.begin(), flags.end(), true) != flags.end(); }

std::vector<double> without(const std::vector<bool>& removed, const std::vector<double>& values) {
  std::vector<double> kept;
  kept.reserve(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!removed[k]) kept.push_back(values[k]);
  }
  return kept;
}

}  // namespace

Region::Region(const ModelData& model)
    : model_(model), row_removed_(model.row_count()), column_removed_(model.variable_count()) {
  for (const RowBody& row : model.nonlinear_rows) remove_row(row.position);
}

void Region::add_row(LinearRow row) {
  if (!row.body.is_finite()) throw OutsideClass("a coefficient overflows when the constraints are multiplied out");
  row.bounds = row.bounds + -std::exchange(row.body.constant, 0);
  added_rows_.push_back(std::move(row));
}

Interval Region::range(const Affine& function) const {
  Interval range{0, 0};
  for (const auto& [variable, coefficient] : function.terms) range = range + coefficient * bounds(variable);
  range = range + function.constant;
  if (function.terms.empty()) return range;

  const RowStore& rows = model_.linear_rows;
  for (int row = 0; row < rows.rows(); ++row) {
    if (rows.leading_term(row).variable != function.terms[0].variable) continue;
    range = intersection(range, implied_range(function, {rows.row(row), row_bounds(row)}));
  }
  for (const LinearRow& row : added_rows_) range = intersection(range, implied_range(function, row));
  return range;
}

std::vector<int> Region::column_numbers() const {
  std::vector<int> numbers(column_removed_.size());
  int next = 0;
  for (std::size_t j = 0; j < numbers.size(); ++j) numbers[j] = column_removed_[j] ? -1 : next++;
  return numbers;
}

Polyhedron Region::polyhedron() const {
  Polyhedron result{model_.linear_rows.whole(),
                    without(row_removed_, model_.row_lower),
                    without(row_removed_, model_.row_upper),
                    {},
                    {}};
  for (int variable = 0; variable < model_.variable_count(); ++variable) {
    if (!has_column(variable)) continue;
    result.lower.push_back(model_.least(variable));
    result.upper.push_back(model_.most(variable));
  }
  const bool is_unchanged = added_rows_.empty() && !any(row_removed_) && !any(column_removed_);
  if (is_unchanged && result.matrix) return result;

  for (const LinearRow& row : added_rows_) {
    result.row_lower.push_back(row.bounds.lower);
    result.row_upper.push_back(row.bounds.upper);
  }
  result.matrix = std::make_shared<const Matrix>(
      assemble(static_cast<int>(result.row_lower.size()), static_cast<int>(result.lower.size())));
  return result;
}

Matrix Region::assemble(int rows, int columns) const {
  const std::vector<int> numbers = column_numbers();
  const auto for_each_nonzero = [&](auto visit) {
    int next = 0;
    for (int row = 0; row < model_.row_count(); ++row) {
      if (!has_row(row)) continue;
      model_.linear_rows.for_each_in_row(row,
                                         [&](int variable, double value) { visit(next, numbers[variable], value); });
      ++next;
    }
    for (const LinearRow& row : added_rows_) {
      for (const auto& [variable, value] : row.body.terms) visit(next, numbers[variable], value);
      ++next;
    }
  };

  std::vector<std::size_t> starts(rows + 1);
  for_each_nonzero([&starts](int row, int, double) { ++starts[row + 1]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  Matrix matrix;
  matrix.rows = rows;
  matrix.columns = columns;
  const std::size_t nonzeros = starts.back();
  const auto width = static_cast<std::size_t>(columns);
  if (2 * nonzeros >= rows * width) {
    matrix.values.resize(rows * width);
    for_each_nonzero([&](int row, int column, double value) { matrix.values[row * width + column] = value; });
  } else {
    matrix.starts = std::move(starts);
    matrix.values.reserve(nonzeros);
    matrix.indices.reserve(nonzeros);
    for_each_nonzero([&matrix](int, int column, double value) {
      matrix.indices.push_back(column);
      matrix.values.push_back(value);
    });
  }
  return matrix;
}

}  // namespace nadir::recognition
