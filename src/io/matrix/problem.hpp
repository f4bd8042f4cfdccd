#pragma once

#include <string>
#include <variant>
#include <vector>

#include <nadir/model.hpp>

#include "model/matrix.hpp"

namespace nadir::io {

/// A problem as the matrix JSON format states it (docs/formats.md).
struct MatrixProblem {
  enum class Combine { sum, max, min };

  /// (c . x + c0)^power
  struct Factor {
    std::vector<double> c;
    double c0 = 0;
    double power = 1;
  };

  struct Term {
    double weight = 1;
    std::vector<Factor> factors;
  };

  /// One number for all, or one for each.
  using Bounds = std::variant<double, std::vector<double>>;

  bool maximize = false;
  Combine combine = Combine::sum;
  std::vector<Term> terms;
  Matrix matrix;  ///< Its column count is the number of variables, even if it has no rows.
  Bounds row_lower = -infinity;
  Bounds row_upper = infinity;
  Bounds lower = -infinity;
  Bounds upper = infinity;
  std::vector<int> integer;
  std::vector<std::string> names;  ///< Empty, or one for each column.
};

/// The model that the problem states. It takes over the matrix without a copy.
Model to_model(MatrixProblem problem);

}  // namespace nadir::io
