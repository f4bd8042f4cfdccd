#include "lp/scaling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

namespace nadir::lp {
namespace {

/// The factors above the region's rows, read in place.
struct Stack {
  const Matrix& region;
  std::span<const AffineFactor> factors;

  [[nodiscard]] int rows() const { return static_cast<int>(factors.size()) + region.rows; }

  template <class Visit>
  void for_each_in_row(int row, Visit visit) const {
    if (row >= std::ssize(factors)) return region.for_each_in_row(row - static_cast<int>(factors.size()), visit);
    const double* const coefficients = factors[row].coefficients.data();
    for (int column = 0; column < region.columns; ++column) visit(column, coefficients[column]);
  }
};

double extent_of(const Polyhedron& region, int column) {
  return std::max(std::abs(region.lower[column]), std::abs(region.upper[column]));
}

/// Scales each row to a largest entry near 1 if the columns have these sizes, and then each column likewise. No
/// column's scale exceeds its bounds.
void equilibrate(const Stack& stack, const Polyhedron& region, std::vector<double> sizes, System& system) {
  const auto capped = [&](int j, double size) {
    const double extent = extent_of(region, j);
    return extent > 0 && extent < size ? power_of_two_above(extent) : size;
  };
  const int columns = region.columns();
  for (int j = 0; j < columns; ++j) sizes[j] = capped(j, sizes[j]);
  std::vector<double> largest(columns, 0);
  system.row_scale.resize(stack.rows());
  for (int i = 0; i < stack.rows(); ++i) {
    // Magnitudes order like their bit patterns, and the integer maximum vectorizes.
    std::int64_t row_largest = 0;
    stack.for_each_in_row(i, [&](int j, double entry) {
      row_largest = std::max(row_largest, std::bit_cast<std::int64_t>(std::abs(entry) * sizes[j]));
    });
    system.row_scale[i] = power_of_two_above(std::bit_cast<double>(row_largest));
    const double inverse = 1 / system.row_scale[i];
    stack.for_each_in_row(i,
                          [&](int j, double entry) { largest[j] = std::max(largest[j], std::abs(entry) * inverse); });
  }
  system.column_scale.resize(columns);
  for (int j = 0; j < columns; ++j) system.column_scale[j] = capped(j, 1 / power_of_two_above(largest[j]));
}

/// How large the scaled columns are likely to be, going by the rows' sides, or else by the bounds.
double typical_variable(const Polyhedron& region, const System& system) {
  std::vector<double> sizes;
  const auto note = [&](double lower, double upper, double scale) {
    for (const double end : {lower, upper}) {
      if (std::isnormal(end) && std::abs(end) < no_bound) sizes.push_back(std::abs(end) / scale);
    }
  };
  for (int i = 0; i < region.rows(); ++i)
    note(region.row_lower[i], region.row_upper[i], system.row_scale[system.factors + i]);
  const bool has_sides = !sizes.empty();
  for (int j = 0; j < region.columns() && !has_sides; ++j)
    note(region.lower[j], region.upper[j], system.column_scale[j]);
  if (sizes.empty()) return 1;
  const auto median = sizes.begin() + (std::ssize(sizes) - 1) / 2;
  std::ranges::nth_element(sizes, median);
  return power_of_two_above(*median);
}

bool is_worth_keeping_sparse(const Stack& stack) {
  const double size = static_cast<double>(stack.rows()) * stack.region.columns;
  if (size < 20'000) return false;
  double nonzeros = 0;
  for (int i = 0; i < stack.rows() && nonzeros < size / 8; ++i) {
    int count = 0;
    stack.for_each_in_row(i, [&](int, double entry) { count += entry != 0 ? 1 : 0; });
    nonzeros += count;
  }
  return nonzeros < size / 8;
}

}  // namespace

void choose_scales(const Polyhedron& region, std::span<const AffineFactor> factors, System& system) {
  const Stack stack{*region.matrix, factors};
  equilibrate(stack, region, std::vector(region.columns(), 1.0), system);
  const double size = typical_variable(region, system);
  if (size >= 0x1p-6 && size <= 0x1p8) return;
  std::vector<double> sizes = system.column_scale;
  for (double& each : sizes) each *= size;
  equilibrate(stack, region, std::move(sizes), system);
}

Matrix scaled_copy(const Polyhedron& region, std::span<const AffineFactor> factors, const System& system) {
  const Stack stack{*region.matrix, factors};
  Matrix matrix;
  matrix.rows = stack.rows();
  matrix.columns = stack.region.columns;
  const bool sparse = is_worth_keeping_sparse(stack);
  if (sparse) {
    matrix.starts.push_back(0);
  } else {
    matrix.values.reserve(static_cast<std::size_t>(matrix.rows + 1) * matrix.columns);  // With the surrogate row.
    matrix.values.resize(static_cast<std::size_t>(matrix.rows) * matrix.columns);
  }
  for (int i = 0; i < matrix.rows; ++i) {
    const double inverse = 1 / system.row_scale[i];
    const double* const scale = system.column_scale.data();
    if (sparse) {
      stack.for_each_in_row(i, [&](int j, double entry) {
        if (entry == 0) return;
        matrix.indices.push_back(j);
        matrix.values.push_back(entry * inverse * scale[j]);
      });
      matrix.starts.push_back(matrix.values.size());
    } else {
      double* const row = matrix.values.data() + static_cast<std::size_t>(i) * matrix.columns;
      stack.for_each_in_row(i, [=](int j, double entry) { row[j] = entry * inverse * scale[j]; });
    }
  }
  return matrix;
}

}  // namespace nadir::lp
