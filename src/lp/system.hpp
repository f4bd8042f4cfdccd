#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernels/host/host_backend.hpp"
#include "kernels/pricing.hpp"
#include "model/interval.hpp"
#include "model/outcome_form.hpp"
#include "runtime/control.hpp"

namespace nadir::lp {

/// People write a bound this large where they mean none.
inline constexpr double no_bound = 1e19;

/// What all the LPs of a search share: the region and the factors, as one matrix that is stored both ways.
///
/// Rows [0, factors) are the factors without their constants; the region's rows follow. Everything is scaled by powers
/// of two, which is exact, so that no entry exceeds 1:
///
///     x[j] = column_scale[j] * column j        a row of the model = row_scale[i] * row i
struct System {
  /// Throws Stopped if a limit of `control` strikes while it works on a large matrix.
  System(const Polyhedron& region, std::span<const AffineFactor> affine_factors, const Control* control = nullptr);

  int factors = 0;
  Matrix by_row;
  Matrix by_column;  ///< The transpose.
  std::vector<double> row_scale;
  std::vector<double> column_scale;
  std::vector<double> constants;     ///< Of the factors, unscaled.
  std::vector<Interval> row_bounds;  ///< Free for the factors.
  std::vector<Interval> column_bounds;

  /// The last row may be a mean of the region's rows. It is redundant, but where many rows share out the same columns,
  /// it alone bounds an LP nearly as well as all of them.
  std::optional<int> surrogate;

  /// What the rows imply for each column. Only safe bounds use it: in the simplex it would add degenerate vertices.
  std::vector<Interval> reach;
  /// The columns whose reach has an end too far away to charge rounding errors at.
  std::vector<int> far_columns;

  [[nodiscard]] int rows() const { return by_row.rows; }
  [[nodiscard]] int columns() const { return by_row.columns; }

  /// The matrix with the reach of each column; an end that is too far away is pulled in.
  [[nodiscard]] kernels::PricingColumns pricing_columns() const;
  [[nodiscard]] Interval near_reach(int column) const { return {near_lower_[column], near_upper_[column]}; }

  /// The range of a factor by interval arithmetic on the reach.
  [[nodiscard]] Interval factor_range(int factor) const;

  /// Narrows the reach to the points whose factors lie in these ranges, if some column has none. Returns whether so.
  bool confine(std::span<const Interval> factor_ranges);

  /// activity += the sum of value * column.
  void add_columns(std::span<double> activity, std::span<const int> indices, std::span<const double> values) const;

 private:
  void find_reach();
  void add_surrogate();
  void narrow_reach(int row, Interval bounds);
  void update_near_reach();

  kernels::HostBackend host_;
  std::vector<double> near_lower_;
  std::vector<double> near_upper_;
};

/// The System of an LP that has only outcomes and cuts.
const System& no_region();

/// The least power of two that is at least `value`; 1 for zero.
double power_of_two_above(double value);

}  // namespace nadir::lp
