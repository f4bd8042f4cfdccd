#include "lp/system.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include <nadir/expression.hpp>

#include "kernels/pricing.hpp"

namespace nadir::lp {
namespace {

/// Beyond this, in scaled units, a reduced cost's rounding error times the bound would swamp a bound's digits.
constexpr double far_away = 1e6;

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
double typical_size(const Polyhedron& region, const System& system) {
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

/// The tolerances of an LP are absolute, so the model's units must not matter.
void choose_scales(const Stack& stack, const Polyhedron& region, System& system) {
  equilibrate(stack, region, std::vector(region.columns(), 1.0), system);
  const double size = typical_size(region, system);
  if (size >= 0x1p-6 && size <= 0x1p8) return;
  std::vector<double> sizes = system.column_scale;
  for (double& each : sizes) each *= size;
  equilibrate(stack, region, std::move(sizes), system);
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

Matrix scaled_copy(const Stack& stack, const System& system) {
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

Matrix transposed(const Matrix& matrix) {
  Matrix result;
  result.rows = matrix.columns;
  result.columns = matrix.rows;
  result.values.resize(matrix.values.size());
  if (!matrix.is_sparse()) {
    constexpr std::size_t tile = 16;
    const std::size_t rows = matrix.rows;
    const std::size_t columns = matrix.columns;
    for (std::size_t first = 0; first < columns; first += tile) {
      for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t j = first; j < std::min(first + tile, columns); ++j) {
          result.values[j * rows + i] = matrix.values[i * columns + j];
        }
      }
    }
    return result;
  }
  result.indices.resize(matrix.indices.size());
  result.starts.assign(matrix.columns + 1, 0);
  for (const int column : matrix.indices) ++result.starts[column + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  std::vector<std::size_t> next = result.starts;
  for (int i = 0; i < matrix.rows; ++i) {
    matrix.for_each_in_row(i, [&](int j, double entry) {
      result.indices[next[j]] = i;
      result.values[next[j]++] = entry;
    });
  }
  return result;
}

/// The least value of sign * row over the columns' ranges, with the infinite terms counted apart.
struct LeastActivity {
  double finite = 0;
  int infinite_terms = 0;

  LeastActivity(const Matrix& matrix, int row, double sign, std::span<const Interval> ranges) {
    double magnitude = 0;
    matrix.for_each_in_row(row, [&](int j, double entry) {
      if (entry == 0) return;
      const double term = sign * entry * (sign * entry > 0 ? ranges[j].lower : ranges[j].upper);
      if (std::isfinite(term)) {
        finite += term;
        magnitude += std::abs(term);
      } else {
        ++infinite_terms;
      }
    });
    finite -= kernels::summation_error(matrix.columns) * magnitude;
  }

  [[nodiscard]] double value() const { return infinite_terms > 0 ? -infinity : finite; }
};

}  // namespace

double power_of_two_above(double value) {
  if (value == 0) return 1;
  constexpr std::uint64_t fraction = (std::uint64_t{1} << 52U) - 1;
  return std::bit_cast<double>((std::bit_cast<std::uint64_t>(std::clamp(value, 1e-150, 1e150)) + fraction) & ~fraction);
}

const System& no_region() {
  static const System empty({std::make_shared<Matrix>(), {}, {}, {}, {}}, {});
  return empty;
}

System::System(const Polyhedron& region, std::span<const AffineFactor> affine_factors, const Control* control)
    : factors(static_cast<int>(affine_factors.size())), row_bounds(affine_factors.size()) {
  const Stack stack{*region.matrix, affine_factors};
  const auto check_limits = [&] {
    const std::size_t bytes = region.matrix->values.size() * sizeof(double);
    if (control != nullptr && bytes > 1'000'000) control->throw_if_stopped(bytes);
  };
  check_limits();
  choose_scales(stack, region, *this);
  check_limits();
  by_row = scaled_copy(stack, *this);
  check_limits();
  for (const AffineFactor& factor : affine_factors) constants.push_back(factor.constant);
  for (int i = 0; i < region.rows(); ++i) {
    const double scale = row_scale[factors + i];
    row_bounds.push_back({region.row_lower[i] / scale, region.row_upper[i] / scale});
  }
  for (int j = 0; j < columns(); ++j) {
    column_bounds.push_back({region.lower[j] / column_scale[j], region.upper[j] / column_scale[j]});
  }
  find_reach();
  add_surrogate();
  check_limits();
  by_column = transposed(by_row);
}

// Any finite reach will do, so this stops as soon as every column has one.
void System::find_reach() {
  reach = column_bounds;
  update_near_reach();
  constexpr int passes = 3;
  for (int pass = 0; pass < passes; ++pass) {
    const std::size_t before = far_columns.size();
    for (int row = factors, next_check = 4; row < rows() && !far_columns.empty(); ++row) {
      narrow_reach(row, row_bounds[row]);
      if (row - factors < next_check) continue;
      update_near_reach();
      next_check *= 2;
    }
    update_near_reach();
    if (far_columns.size() == before) break;
  }
}

void System::add_surrogate() {
  constexpr std::size_t many = 16;
  if (by_row.is_sparse() || !far_columns.empty()) return;
  std::vector<kernels::WeightedRow> terms;
  double total_weight = 0;
  for (int row = factors; row < rows(); ++row) {
    const Interval bounds = row_bounds[row];
    const double side = bounds.upper > 0 && std::isfinite(bounds.upper) ? bounds.upper : bounds.lower;
    if (!std::isnormal(side) || (side == bounds.lower && side > 0 && side != bounds.upper)) continue;
    terms.push_back({by_row.row_values(row).data(), 1 / side});
    total_weight += 1 / std::abs(side);
  }
  if (terms.size() < many || !std::isfinite(total_weight)) return;
  const double inverse = 1 / power_of_two_above(1.01 * total_weight);
  for (kernels::WeightedRow& term : terms) term.weight *= inverse;
  std::vector<double> sum(columns());
  host_.add_rows(sum, terms);

  Interval activity{0, 0};
  double size = 0;
  for (int j = 0; j < columns(); ++j) {
    activity = activity + sum[j] * reach[j];
    size += reach[j].magnitude();
  }
  const double exact_side = static_cast<double>(terms.size()) * inverse;
  const double side = exact_side + kernels::summation_error(static_cast<int>(terms.size())) * (exact_side + size);
  if (side - activity.lower > activity.width() / 8) return;
  surrogate = by_row.rows++;
  by_row.values.insert(by_row.values.end(), sum.begin(), sum.end());
  row_scale.push_back(1);
  row_bounds.push_back({-infinity, side});
}

kernels::PricingColumns System::pricing_columns() const {
  return {.rows = rows(),
          .columns = columns(),
          .values = by_row.values.data(),
          .indices = by_row.is_sparse() ? by_row.indices.data() : nullptr,
          .starts = by_row.is_sparse() ? by_row.starts.data() : nullptr,
          .lower = near_lower_.data(),
          .upper = near_upper_.data()};
}

Interval System::factor_range(int factor) const {
  const Interval activity{LeastActivity(by_row, factor, 1, reach).value(),
                          -LeastActivity(by_row, factor, -1, reach).value()};
  return row_scale[factor] * activity + Interval{constants[factor], constants[factor]};
}

bool System::confine(std::span<const Interval> factor_ranges) {
  if (far_columns.empty()) return false;
  for (int f = 0; f < factors; ++f) {
    narrow_reach(f, (1 / row_scale[f]) * (factor_ranges[f] - Interval{constants[f], constants[f]}));
  }
  update_near_reach();
  return true;
}

void System::add_columns(std::span<double> activity, std::span<const int> indices,
                         std::span<const double> values) const {
  if (by_column.is_sparse()) {
    for (std::size_t k = 0; k < indices.size(); ++k) {
      by_column.for_each_in_row(indices[k], [&](int row, double entry) { activity[row] += values[k] * entry; });
    }
    return;
  }
  std::array<kernels::WeightedRow, 32> group;  // NOLINT(*-member-init): filled before it is read
  for (std::size_t first = 0; first < indices.size(); first += group.size()) {
    const std::size_t size = std::min(group.size(), indices.size() - first);
    for (std::size_t k = 0; k < size; ++k)
      group[k] = {by_column.row_values(indices[first + k]).data(), values[first + k]};
    host_.add_rows(activity, std::span(group).first(size));
  }
}

void System::narrow_reach(int row, Interval bounds) {
  for (const double sign : {1.0, -1.0}) {
    const double limit = sign > 0 ? bounds.upper : -bounds.lower;
    if (!std::isfinite(limit)) continue;
    const LeastActivity least(by_row, row, sign, reach);
    if (least.infinite_terms > 1) continue;
    const double slack = round_up(limit - least.finite);
    by_row.for_each_in_row(row, [&](int j, double unsigned_entry) {
      const double entry = sign * unsigned_entry;
      const double end = entry > 0 ? reach[j].lower : reach[j].upper;
      if (entry == 0 || (least.infinite_terms == 1 && std::isfinite(end))) return;
      const double room = round_up(slack / std::abs(entry));
      const double start = std::isfinite(end) ? end : 0;
      // An empty reach would mean an infeasible region, which is left for an LP to prove.
      if (entry > 0) {
        reach[j].upper = reach[j].clamp(round_up(start + room));
      } else {
        reach[j].lower = reach[j].clamp(round_down(start - room));
      }
    });
  }
}

void System::update_near_reach() {
  far_columns.clear();
  near_lower_.resize(columns());
  near_upper_.resize(columns());
  for (int j = 0; j < columns(); ++j) {
    const double centre = reach[j].clamp(0);
    near_lower_[j] = reach[j].lower > centre - far_away ? reach[j].lower : centre;
    near_upper_[j] = reach[j].upper < centre + far_away ? reach[j].upper : centre;
    if (near_lower_[j] != reach[j].lower || near_upper_[j] != reach[j].upper) far_columns.push_back(j);
  }
}

}  // namespace nadir::lp
