#pragma once

#include <span>
#include <vector>

#include "model/convexity/quadratic_block.hpp"
#include "model/graph.hpp"

namespace nadir::convexity {

Interval range(const Affine& affine, std::span<const Interval> box);
Interval range(const AffineProduct& product, std::span<const Interval> box);

/// The affine part of a sum together with its products of affine functions. The sum's nodes must outlive it.
class Quadratic {
 public:
  explicit Quadratic(const Sum& sum);

  [[nodiscard]] bool is_constant() const { return products_.empty() && affine_.terms.empty(); }
  [[nodiscard]] bool is_convex() const { return is_convex_; }
  [[nodiscard]] bool is_concave() const { return is_concave_; }

  /// Whether it is nonnegative everywhere, which makes its square root a norm of an affine function.
  [[nodiscard]] bool is_squared_norm() const;

  [[nodiscard]] Interval range(std::span<const Interval> box) const;

  /// Shrinks the box around the points where the value lies in `allowed`.
  void confine(Interval allowed, std::span<Interval> box) const;

 private:
  struct Part {
    Bowl below;
    Bowl above;  ///< Of the negation.

    [[nodiscard]] Interval range(std::span<const Interval> box) const { return {below.least(box), -above.least(box)}; }
  };

  std::vector<WeightedProduct> products_;
  Affine affine_;
  std::vector<Part> parts_;
  Affine loose_;  ///< What no part holds of `affine_`.
  bool is_convex_ = true;
  bool is_concave_ = true;
};

/// For each term of a sum that must lie in `allowed`, the values that the ranges of the other terms leave to it.
std::vector<Interval> allowances(std::span<const Interval> terms, Interval allowed);

}  // namespace nadir::convexity
