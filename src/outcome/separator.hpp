#pragma once

#include <vector>

#include "outcome/graph.hpp"

namespace nadir::outcome {

/// Gathers the cuts that the atoms offer.
class Separator final : private CutSink {
 public:
  /// All the cuts of one atom near `z`, violated or not.
  void seed(const Atom& atom, Side side, ConstBox box, Point z);

  /// The atom's cuts that `z` violates by enough to move the result by `least_shift`, and for an LP with these scales
  /// to notice. Returns the largest shift.
  double separate(const Atom& atom, Side side, ConstBox box, Point z, Point scale, double least_shift);

  [[nodiscard]] lp::Cuts& cuts() { return cuts_; }

 private:
  void add(lp::LinearForm form, double side) override;

  lp::Cuts cuts_;
  Point z_;  ///< Empty while seeding.
  Point scale_;
  double least_shift_ = 0;
  double largest_shift_ = 0;
};

}  // namespace nadir::outcome
