// The constraint enumeration kernel. One item is an active set, and takes one thread.
//
// A set's KKT equations are solved in the null space of its planes, by Newton's method; on products its first step is
// exact. The signs of the multipliers go untested: a feasible point cannot undercut the minimum, whereas rounding could
// give the minimizer itself a wrong sign.

#pragma once

#include <cstdint>

#include "kernels/enumeration_task.hpp"
#include "kernels/small_systems.hpp"
#include "kernels/subsets.hpp"

namespace nadir::kernels {

/// The part of the polytope on which an active set holds, and a point that moves within it.
class Face {
 public:
  NADIR_KERNEL explicit Face(const EnumerationTask& task) : task_(task) {}

  /// Goes to a point within the face of this rank. Returns false if its planes are dependent.
  NADIR_KERNEL bool enter(std::int64_t rank) {
    const int dimension = task_.dimension;
    const Corner& corner = corner_of(rank);
    const unsigned released = unrank_subset(corner.loose, static_cast<int>(rank - corner.first_rank));
    for (int j = 0; j < dimension; ++j) point_[j] = corner.point[j];
    if (released == 0) return true;

    SmallMatrix normals;
    int active = 0;
    for (int slot = 0; slot < dimension; ++slot) {
      if ((released >> slot & 1U) != 0) {
        for (int j = 0; j < dimension; ++j) point_[j] += task_.corners[corner.ends[slot]].point[j];
      } else {
        for (int j = 0; j < dimension; ++j) normals[active][j] = task_.planes[corner.planes[slot]].slope[j];
        ++active;
      }
    }
    freedom_ = dimension - active;
    for (int j = 0; j < dimension; ++j) point_[j] /= freedom_ + 1;
    return find_null_space(normals, active, dimension, directions_);
  }

  /// Goes to a strict minimum within the face. Returns false if it finds none; the least value is then on a smaller
  /// face.
  NADIR_KERNEL bool descend() {
    constexpr int step_limit = 30;
    constexpr double converged = 1e-7;
    if (freedom_ == 0) return true;

    // On ratios a step may overshoot, and the curvature at the start need not be that at the minimum.
    const bool is_exact = is_quadratic();
    int chances = 2;
    for (int count = 0; count < step_limit; ++count) {
      double step[most_dimensions];
      const Definiteness curvature = find_newton_step(step);
      const bool is_convex = curvature == Definiteness::positive;
      if (curvature == Definiteness::singular || (is_exact && !is_convex)) return false;
      const double room = room_along(step);
      if (room < 1 && (is_exact || chances-- == 0)) return false;

      double length = 0;
      for (int j = 0; j < task_.dimension; ++j) {
        point_[j] += room < 1 ? 0.8 * room * step[j] : step[j];
        length = larger(length, magnitude(step[j]));
      }
      if (is_exact || length < converged) return is_convex;
    }
    return false;
  }

  [[nodiscard]] NADIR_KERNEL Candidate candidate() const {
    Candidate here{.value = 0};
    for (int j = 0; j < task_.dimension; ++j) here.point[j] = point_[j];
    for (int t = 0; t < task_.term_count; ++t) {
      const PairTerm& term = task_.terms[t];
      here.value +=
          term.divides ? value_of(term.left) / value_of(term.right) : value_of(term.left) * value_of(term.right);
    }
    return here;
  }

 private:
  [[nodiscard]] NADIR_KERNEL double value_of(const Affine& affine) const { return affine.at(point_, task_.dimension); }

  [[nodiscard]] NADIR_KERNEL const Corner& corner_of(std::int64_t rank) const {
    int first = 0;
    for (int last = task_.corner_count; last - first > 1;) {
      const int middle = (first + last) / 2;
      (task_.corners[middle].first_rank <= rank ? first : last) = middle;
    }
    return task_.corners[first];
  }

  [[nodiscard]] NADIR_KERNEL bool is_quadratic() const {
    for (int t = 0; t < task_.term_count; ++t) {
      if (task_.terms[t].divides) return false;
    }
    return true;
  }

  NADIR_KERNEL Definiteness find_newton_step(double* step) const {
    SmallMatrix hessian;
    double descent[most_dimensions]{};
    for (int i = 0; i < freedom_; ++i) {
      for (int k = 0; k <= i; ++k) hessian[i][k] = 0;
    }
    for (int t = 0; t < task_.term_count; ++t) add_derivatives(task_.terms[t], descent, hessian);
    const Definiteness curvature = solve_as_definite(hessian, freedom_, descent);
    for (int j = 0; j < task_.dimension; ++j) {
      step[j] = 0;
      for (int i = 0; i < freedom_; ++i) step[j] += descent[i] * directions_[i][j];
    }
    return curvature;
  }

  /// Either kind of term has a Hessian a b' + b a', where b is the slope of `right`.
  NADIR_KERNEL void add_derivatives(const PairTerm& term, double* descent, SmallMatrix& hessian) const {
    const double left = value_of(term.left);
    const double right = term.divides ? 1 / value_of(term.right) : value_of(term.right);
    double a[most_dimensions];
    double b[most_dimensions];
    for (int i = 0; i < freedom_; ++i) {
      a[i] = dot(term.left.slope, directions_[i], task_.dimension);
      b[i] = dot(term.right.slope, directions_[i], task_.dimension);
      const double slope = term.divides ? (a[i] - left * right * b[i]) * right : a[i] * right + left * b[i];
      if (term.divides) a[i] = -slope * right;
      descent[i] -= slope;
      for (int k = 0; k <= i; ++k) hessian[i][k] += a[i] * b[k] + b[i] * a[k];
    }
  }

  /// The share of the step that stays in the polytope.
  [[nodiscard]] NADIR_KERNEL double room_along(const double* step) const {
    double room = 1;
    for (int p = 0; p < task_.plane_count; ++p) {
      const double approach = -dot(task_.planes[p].slope, step, task_.dimension);
      if (approach <= plane_tolerance) continue;
      const double slack = larger(value_of(task_.planes[p]), 0) + plane_tolerance;
      if (slack < room * approach) room = slack / approach;
    }
    return room;
  }

  const EnumerationTask& task_;
  int freedom_ = 0;
  double point_[most_dimensions];
  SmallMatrix directions_;
};

/// The candidate of the active set with this rank. Its value is `unlimited` if the set has none below the cutoff.
NADIR_KERNEL Candidate try_active_set(const EnumerationTask& task, std::int64_t rank) {
  Face face(task);
  if (!face.enter(rank) || !face.descend()) return {};
  const Candidate found = face.candidate();
  return found.value < task.cutoff ? found : Candidate{};
}

}  // namespace nadir::kernels
