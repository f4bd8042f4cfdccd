// A small enumeration task, with the answers by plain means: every subset of the planes, and its full KKT matrix.

#pragma once

#include <cstdint>
#include <vector>

#include "kernels/enumeration_task.hpp"

namespace nadir::kernels::testing {

/// The unit cube less what random planes cut off, all of which spare its centre, and a sum of random terms.
struct RandomPolytope {
  enum class Terms { products, ratios };

  RandomPolytope(unsigned seed, int dimensions, int cuts, Terms kind, int term_count);

  int dimension;
  std::vector<Affine> planes;  ///< The cube's come first: the lower and the upper end of each axis.
  std::vector<PairTerm> terms;

  [[nodiscard]] double objective(const double* point) const;
  [[nodiscard]] bool holds(const double* point) const;

  /// For products: the feasible solution of each subset's KKT equations, if it is a strict minimum on those planes.
  [[nodiscard]] std::vector<Candidate> kkt_points() const;

  /// The least value at the vertices, at many mixtures of them, and along a descent from the best.
  [[nodiscard]] double sampled_minimum() const;

  /// Every vertex with all its planes loose, so that a face comes once for each of its vertices.
  [[nodiscard]] std::vector<Corner> corners() const;
  [[nodiscard]] EnumerationTask task(const std::vector<Corner>& corners, double cutoff = unlimited) const;
};

double distance(const Candidate& a, const Candidate& b);

}  // namespace nadir::kernels::testing
