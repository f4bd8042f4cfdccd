#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "outcome/best_point.hpp"
#include "outcome/estimator.hpp"

namespace nadir::outcome {

/// Asks the region whether the factors can take given values, and adds a plane to the outline if they cannot.
///
/// The plane is the deepest cut (Ashtiani, 2012): the multipliers of the LP that finds the nearest point of the region.
class Oracle {
 public:
  /// It has the use of `engine` from one `reset` to the next.
  Oracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best);

  /// Makes what follows independent of earlier calls.
  void reset(kernels::Backend& backend);

  /// Returns whether it has added a plane that cuts off `target`. It offers the points that it meets.
  bool cut_off(Point target);

 private:
  void load(const lp::WarmStart& start, Point target);
  void load_nearest_basis(Point target);
  bool add_plane(lp::LinearForm goal, Point target);
  [[nodiscard]] double distance(Point a, Point b) const;

  const Problem& problem_;
  Outline& outline_;
  lp::Engine& engine_;
  BestPoint& best_;
  std::optional<Estimator> estimator_;
  kernels::Backend* backend_ = nullptr;

  // The LP's outcomes are the factors, the target, and the distance between them.
  std::vector<Interval> box_;
  std::vector<double> scale_;
  std::vector<double> position_;  ///< The factors at the engine's basis; empty if it has none.
};

}  // namespace nadir::outcome
