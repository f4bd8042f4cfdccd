#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/interval.hpp"

namespace nadir {

/// A function of a form's columns that is proved convex over their bounds. Every `x` and `box` has an entry for each
/// column of the form. Threads may share one.
class ConvexFunction {
 public:
  virtual ~ConvexFunction() = default;

  /// Those that it depends on, in increasing order. Gradients have one entry for each of these.
  [[nodiscard]] virtual std::span<const int> columns() const = 0;

  /// NaN outside the domain.
  [[nodiscard]] virtual double value(std::span<const double> x) const = 0;

  /// Returns the value.
  virtual double gradient(std::span<const double> x, std::span<double> gradient) const = 0;

  /// Adds weight * the Hessian to a full symmetric matrix with x.size() rows and columns.
  virtual void add_hessian(std::span<const double> x, double weight, std::span<double> matrix) const = 0;

  /// Encloses the exact value at x, which it returns, and an exact subgradient there.
  virtual Interval enclose(std::span<const double> x, std::span<Interval> gradient) const = 0;

  /// Encloses the values over a box.
  [[nodiscard]] virtual Interval range(std::span<const Interval> box) const = 0;
};

/// function(x) <= 0.
///
/// A row may lift a nonlinear part f of the model into a column u of its own: f - u <= 0 if f is convex, and u - f <= 0
/// if it is concave. The form is then a relaxation of the model, and agrees with it where the row holds with equality.
///
/// The function may have kinks, and serves for values and ranges. A solver imposes the smooth `pieces` instead, in
/// which each kink is a lifted column. Those of all rows together say the same as the functions.
struct CurvedRow {
  std::shared_ptr<const ConvexFunction> function;
  std::vector<std::shared_ptr<const ConvexFunction>> pieces;  ///< Each is at most zero.
  std::string text;  ///< For messages: the constraint's name, or an excerpt of f.

  int lifted_column = -1;  ///< None if the row is a constraint. No other `function` depends on it.
  double lifted_sign = 0;  ///< Its coefficient: -1 if f is convex, and 1 if it is concave.
  bool is_kink = false;    ///< Whether the column occurs only in pieces, and in no factor.
};

}  // namespace nadir
