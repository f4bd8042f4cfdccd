// The active sets of a small polytope, and an objective whose minimum on each is wanted.

#pragma once

#include <cstdint>

#include "kernels/team.hpp"

namespace nadir::kernels {

/// Every array of a set's KKT system has a fixed size, so that a GPU's thread can own it.
inline constexpr int most_dimensions = 12;

NADIR_KERNEL double dot(const double* a, const double* b, int size) {
  double sum = 0;
  for (int j = 0; j < size; ++j) sum += a[j] * b[j];
  return sum;
}

/// slope . point + constant. As a plane, it keeps the side where that is not negative.
struct Affine {
  double slope[most_dimensions]{};
  double constant = 0;

  [[nodiscard]] NADIR_KERNEL double at(const double* point, int dimension) const {
    return constant + dot(slope, point, dimension);
  }
};

/// How far a point may lie behind a plane whose largest slope is 1.
inline constexpr double plane_tolerance = 1e-11;

/// left * right, or left / right.
struct PairTerm {
  Affine left;
  Affine right;
  bool divides = false;
};

/// A vertex, with the planes that meet in it. Its active sets are those planes less a subset of the first `loose`.
struct Corner {
  double point[most_dimensions]{};
  int planes[most_dimensions]{};
  int ends[most_dimensions]{};  ///< By loose plane: the corner at the other end of the edge that leaves it.
  int loose = 0;
  std::int64_t first_rank = 0;  ///< How many sets the corners before it have.
};

/// A point of the polytope that solves the KKT equations of an active set.
struct Candidate {
  double value = unlimited;
  double point[most_dimensions]{};
};

struct EnumerationTask {
  int dimension = 0;
  double cutoff = unlimited;  ///< Only candidates below it count.

  const PairTerm* terms = nullptr;  ///< The objective is their sum.
  int term_count = 0;
  const Affine* planes = nullptr;
  int plane_count = 0;
  const Corner* corners = nullptr;
  int corner_count = 0;
};

}  // namespace nadir::kernels
