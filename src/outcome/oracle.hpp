#pragma once

#include <memory>

#include "outcome/best_point.hpp"
#include "outcome/outline.hpp"

namespace nadir::outcome {

/// Asks the region which values the factors can take, and adds what it learns to the outline. It offers the points
/// that it meets.
class Oracle {
 public:
  virtual ~Oracle() = default;

  /// Makes what follows independent of earlier calls.
  virtual void reset(kernels::Backend& backend) = 0;

  /// Returns whether it has added a plane that cuts off `target`. That is the deepest cut (Ashtiani, 2012): the
  /// multipliers of the program that finds the nearest point of the region, or a plane that is nearly as deep.
  virtual bool cut_off(Point target) = 0;

  /// Returns whether it has added the plane at which a form of the factors is least. That should be near `near`.
  virtual bool support(lp::LinearForm weights, Point near) = 0;
};

/// The oracle for the problem's region and options. It has the use of `engine` from one `reset` to the next.
std::unique_ptr<Oracle> make_oracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best);

/// For a polyhedron.
std::unique_ptr<Oracle> make_linear_oracle(const Problem& problem, Outline& outline, lp::Engine& engine,
                                           BestPoint& best);

/// For a region with curved rows. It throws OutsideClass if a lifted factor turns out not to suit the objective.
std::unique_ptr<Oracle> make_convex_oracle(const Problem& problem, Outline& outline, BestPoint& best);

/// Finds each cut from a sequence of supports.
std::unique_ptr<Oracle> make_min_max_oracle(const Problem& problem, Outline& outline, std::unique_ptr<Oracle> inner);

}  // namespace nadir::outcome
