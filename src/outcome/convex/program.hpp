#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

#include "outcome/convex/interior_point.hpp"
#include "outcome/convex/start.hpp"

namespace nadir::outcome {

using Vector = Eigen::VectorXd;
using Array = Eigen::ArrayXd;
using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// sign * (a row of the System, or a column) <= sign * side.
struct Limit {
  int index;
  double sign;
  double side;
};

/// Minimize cost . v over a problem's convex region, written as inequalities c(v) <= 0 and equations. The variables v
/// are the System's scaled columns and one more, the gap, which only some programs use.
class ConvexProgram {
 public:
  explicit ConvexProgram(const Problem& problem)
      : system(problem.system), curved(pieces_of(problem.form)), gap(system.columns()), start(Vector::Zero(gap + 1)) {
    list_limits();
    const std::vector<double> inside = find_start(problem);
    for (int j = 0; j < gap; ++j) start[j] = inside[j] / system.column_scale[j];
    scale_curved_rows();
  }

  // The inequalities are the linear rows, the curved ones, and the bounds. The first two kinds are in the Jacobian.
  [[nodiscard]] Eigen::Index linear_count() const { return sides.size(); }
  [[nodiscard]] Eigen::Index row_count() const { return jacobian.rows(); }
  [[nodiscard]] Eigen::Index bound_count() const { return std::ssize(bounds); }

  [[nodiscard]] Vector system_row(int row) const {
    Vector entries = Vector::Zero(gap + 1);
    system.by_row.for_each_in_row(row, [&](int column, double entry) { entries[column] = entry; });
    return entries;
  }

  /// `elasticity` is the gap's share in the curved rows.
  void set_up(int extra_rows, double elasticity) {
    gap_share = elasticity;
    uses_gap = extra_rows > 0;
    cost = Vector::Zero(gap + 1);
    sides.resize(std::ssize(row_limits) + extra_rows);
    jacobian = Rows::Zero(linear_count() + std::ssize(curved), gap + 1);
    for (Eigen::Index k = 0; k < std::ssize(row_limits); ++k) {
      const auto [row, sign, side] = row_limits[k];
      jacobian.row(k) = sign * system_row(row);
      sides[k] = sign * side;
    }
  }

  /// The values of all the inequalities. It also renews the curved rows of the Jacobian.
  Array evaluate(const Vector& v) {
    Array values(row_count() + bound_count());
    values.head(linear_count()) = jacobian.topRows(linear_count()) * v - sides;
    unscale(v);
    for (Eigen::Index k = 0; k < std::ssize(curved); ++k) {
      const ConvexFunction& function = *curved[k];
      const std::span<const int> columns = function.columns();
      gradient_.resize(columns.size());
      auto row = jacobian.row(linear_count() + k);
      values[linear_count() + k] = curved_scales[k] * function.gradient(x, gradient_) - gap_share * v[gap];
      for (std::size_t c = 0; c < columns.size(); ++c)
        row[columns[c]] = curved_scales[k] * gradient_[c] * system.column_scale[columns[c]];
      row[gap] = -gap_share;
    }
    for (Eigen::Index k = 0; k < bound_count(); ++k)
      values[row_count() + k] = bounds[k].sign * (v[bounds[k].index] - bounds[k].side);
    return values;
  }

  /// The sum of the inequalities' gradients with these weights.
  [[nodiscard]] Vector combine(const Array& weights) const {
    Vector sum = jacobian.transpose() * weights.head(row_count()).matrix();
    for (Eigen::Index k = 0; k < bound_count(); ++k) sum[bounds[k].index] += bounds[k].sign * weights[row_count() + k];
    return sum;
  }

  [[nodiscard]] bool is_fixed(int j) const { return j == gap ? !uses_gap : system.column_bounds[j].width() == 0; }

  void unscale(const Vector& v) {
    x.resize(gap);
    for (int j = 0; j < gap; ++j) x[j] = v[j] * system.column_scale[j];
  }

  const lp::System& system;
  std::vector<const ConvexFunction*> curved;
  int gap;  ///< Its index, after the columns.
  std::vector<Limit> row_limits;
  std::vector<Limit> bounds;
  std::vector<int> equation_rows;
  Rows equations;
  Vector equation_sides;
  std::vector<double> curved_scales;
  Vector start;

  // These differ from program to program.
  Vector cost;
  Rows jacobian;
  Vector sides;
  double gap_share = 0;
  bool uses_gap = false;

  std::vector<double> x;  ///< The columns, unscaled, where the program was last evaluated.

 private:
  void list_limits() {
    const auto add = [](std::vector<Limit>& limits, int index, Interval range) {
      if (std::isfinite(range.lower)) limits.push_back({index, -1, range.lower});
      if (std::isfinite(range.upper)) limits.push_back({index, 1, range.upper});
    };
    for (int row = system.factors; row < system.rows(); ++row) {
      if (system.row_bounds[row].width() == 0) {
        equation_rows.push_back(row);
      } else if (row != system.surrogate) {
        add(row_limits, row, system.row_bounds[row]);
      }
    }
    for (int j = 0; j < gap; ++j) {
      if (system.column_bounds[j].width() > 0) add(bounds, j, system.column_bounds[j]);
    }
    equations.resize(std::ssize(equation_rows), gap + 1);
    equation_sides.resize(equations.rows());
    for (Eigen::Index k = 0; k < equations.rows(); ++k) {
      equations.row(k) = system_row(equation_rows[k]);
      equation_sides[k] = system.row_bounds[equation_rows[k]].lower;
    }
  }

  void scale_curved_rows() {
    unscale(start);
    for (const ConvexFunction* function : curved) {
      const std::span<const int> columns = function->columns();
      gradient_.resize(columns.size());
      function->gradient(x, gradient_);
      double steepest = 0;
      for (std::size_t k = 0; k < columns.size(); ++k) {
        steepest = std::max(steepest, std::abs(gradient_[k]) * system.column_scale[columns[k]]);
      }
      curved_scales.push_back(std::isnormal(steepest) && steepest > 1 ? 1 / steepest : 1);
    }
  }

  std::vector<double> gradient_;
};

}  // namespace nadir::outcome
