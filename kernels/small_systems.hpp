// Linear algebra of a dozen unknowns at most, for one thread.

#pragma once

#include "kernels/enumeration_task.hpp"

namespace nadir::kernels {

using SmallMatrix = double[most_dimensions][most_dimensions];

/// Fills the first `dimension - count` rows of `basis` with the directions that are orthogonal to all `rows`, whose
/// entries are about 1 at most and are overwritten. Returns false if the rows are dependent.
NADIR_KERNEL bool find_null_space(SmallMatrix& rows, int count, int dimension, SmallMatrix& basis) {
  constexpr double least_pivot = 1e-11;
  int pivots[most_dimensions];
  unsigned taken = 0;
  for (int i = 0; i < count; ++i) {
    int pivot = 0;
    for (int j = 1; j < dimension; ++j) pivot = magnitude(rows[i][j]) > magnitude(rows[i][pivot]) ? j : pivot;
    const double divisor = rows[i][pivot];
    if (!(magnitude(divisor) > least_pivot)) return false;
    for (int j = 0; j < dimension; ++j) rows[i][j] /= divisor;
    for (int other = 0; other < count; ++other) {
      const double multiple = rows[other][pivot];
      if (other == i || multiple == 0) continue;
      for (int j = 0; j < dimension; ++j) rows[other][j] -= multiple * rows[i][j];
    }
    pivots[i] = pivot;
    taken |= 1U << pivot;
  }

  for (int column = 0, found = 0; column < dimension; ++column) {
    if ((taken >> column & 1U) != 0) continue;
    double* const direction = basis[found++];
    for (int j = 0; j < dimension; ++j) direction[j] = 0;
    direction[column] = 1;
    for (int i = 0; i < count; ++i) direction[pivots[i]] = -rows[i][column];
  }
  return true;
}

enum class Definiteness { positive, indefinite, singular };

/// Overwrites `side` with the solution of a symmetric system, given and destroyed in the lower triangle of `matrix`.
/// Negative pivots are taken as positive, which turns a Newton step toward a saddle into one that descends.
NADIR_KERNEL Definiteness solve_as_definite(SmallMatrix& matrix, int size, double* side) {
  double largest = 0;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) largest = larger(largest, magnitude(matrix[i][j]));
  }
  Definiteness found = Definiteness::positive;
  for (int k = 0; k < size; ++k) {
    const double pivot = matrix[k][k];
    if (!(magnitude(pivot) > 1e-13 * largest)) return Definiteness::singular;
    if (pivot < 0) found = Definiteness::indefinite;
    for (int i = size - 1; i > k; --i) {
      const double multiple = matrix[i][k] / pivot;
      for (int j = k + 1; j <= i; ++j) matrix[i][j] -= multiple * matrix[j][k];
      side[i] -= multiple * side[k];
      matrix[i][k] = multiple;
    }
    side[k] /= magnitude(pivot);
  }
  for (int k = size - 1; k >= 0; --k) {
    for (int i = k + 1; i < size; ++i) side[k] -= matrix[i][k] * side[i];
  }
  return found;
}

}  // namespace nadir::kernels
