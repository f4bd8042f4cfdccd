#pragma once

#include <vector>

#include "outcome/best_point.hpp"

namespace nadir::outcome {

/// Improves the best point by Frank and Wolfe's method: an LP on the gradient, then a search along the segment to its
/// solution. On one ratio that is Dinkelbach's method, and on the largest of several, that of Crouzeix, Ferland and
/// Schaible.
class LocalSearch {
 public:
  LocalSearch(const Problem& problem, lp::Engine& engine, BestPoint& best)
      : problem_(problem), engine_(engine), best_(best) {}

  /// Within whatever the engine holds, whose cuts it leaves alone. Of a largest piece it sees only the active one.
  void descend(int steps);

  /// With every piece in the LP. The engine must hold the region alone, and is left with a basis of it.
  void descend_on_pieces(int steps, ConstBox factor_box, kernels::Backend& backend);

  /// Whether an LP gave a ray along which the objective falls without limit.
  [[nodiscard]] bool proved_unbounded() const { return unbounded_; }

 private:
  void set_gradient(bool with_largest);
  bool step();
  [[nodiscard]] double search_segment(Point change);
  [[nodiscard]] double search_ray(Point change);
  [[nodiscard]] double objective_after(Point change, double length);

  const Problem& problem_;
  lp::Engine& engine_;
  BestPoint& best_;
  bool unbounded_ = false;
  double last_gain_ = infinity;
  std::vector<lp::Coefficient> goal_;
  std::vector<double> trial_;
};

}  // namespace nadir::outcome
