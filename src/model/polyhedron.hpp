#pragma once

#include <memory>
#include <vector>

#include "model/matrix.hpp"

namespace nadir {

/// The points x with row_lower <= A x <= row_upper and lower <= x <= upper. A missing bound is infinite.
struct Polyhedron {
  std::shared_ptr<const Matrix> matrix;  ///< Never null. Shared, so that a large model's rows are not copied.
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<double> lower;
  std::vector<double> upper;

  [[nodiscard]] int rows() const { return matrix->rows; }
  [[nodiscard]] int columns() const { return matrix->columns; }
};

}  // namespace nadir
