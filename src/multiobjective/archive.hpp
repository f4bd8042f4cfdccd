#pragma once

#include <vector>

#include "multiobjective/scalar_problem.hpp"

namespace nadir::multiobjective {

/// The points found so far, less those that are dominated or that differ from another by no more than the gap.
class Archive {
 public:
  /// The units must outlive it.
  explicit Archive(const Units& units) : units_(units) {}

  /// Those without a point are passed over.
  void add(std::vector<Solution> solutions);

  /// In lexicographic order of their values.
  [[nodiscard]] const std::vector<Solution>& solutions() const { return solutions_; }
  [[nodiscard]] int size() const { return static_cast<int>(solutions_.size()); }

 private:
  [[nodiscard]] bool covers(View a, View b) const;
  [[nodiscard]] bool are_close(const Solution& a, const Solution& b) const;

  /// Whether a point makes the kept one at this position needless.
  [[nodiscard]] bool displaces(const Solution& fresh, int position) const;
  void insert(Solution fresh);

  const Units& units_;
  std::vector<Solution> solutions_;

  /// For each solution, the best values among it and those that it has covered. Its successor must cover these too, or
  /// a row of points, each a slack worse than the last, would wear the front away.
  std::vector<Vector> records_;
};

}  // namespace nadir::multiobjective
