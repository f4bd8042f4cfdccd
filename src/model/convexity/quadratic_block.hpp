#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/affine_product.hpp"
#include "model/convexity/definite.hpp"

namespace nadir::convexity {

struct WeightedProduct {
  double weight;
  AffineProduct factors;

  [[nodiscard]] bool is_rising_square() const { return factors.is_square() && weight > 0; }
};

/// A quadratic function in which every variable is tied to every other by some chain of products.
struct QuadraticBlock {
  std::vector<int> variables{};  ///< In increasing order.
  std::vector<WeightedProduct> products{};
  Affine affine{};

  void negate();
};

/// What can be proved of a block from below. The block's negation tells the same from above.
class Bowl {
 public:
  explicit Bowl(const QuadraticBlock& block);

  [[nodiscard]] bool is_convex() const { return is_convex_; }

  /// At most the least value in the box.
  [[nodiscard]] double least(std::span<const Interval> box) const;

  /// At most the least value anywhere.
  [[nodiscard]] double bottom() const { return bottom_; }

  /// Shrinks the box around the points where the block is at most `level`.
  void confine(double level, std::span<Interval> box) const;

 private:
  void locate(const Square<Interval>& matrix, const CholeskyMinorant& minorant);
  void examine_exactly(const QuadraticBlock& block);

  std::vector<int> variables_;
  bool is_convex_ = false;
  double bottom_ = Interval{}.lower;
  Square<Interval> parabola_;  ///< The matrix, if there is only one variable.

  // If it is definite: with t = |L' (x - centre)|, the block is at least at_centre + t^2 - tilt * t.
  std::vector<double> centre_;
  std::vector<double> reaches_;
  double at_centre_ = 0;
  double tilt_ = 0;
};

/// The box's interval for a variable, unless that would leave none: infeasibility is for a solver to judge, with its
/// tolerances.
inline void shrink(Interval& bounds, Interval implied) {
  implied.intersect(bounds);
  if (implied.lower <= implied.upper) bounds = implied;
}

}  // namespace nadir::convexity
