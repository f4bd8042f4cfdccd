#pragma once

#include <span>

#include "model/graph.hpp"
#include "model/interval.hpp"

namespace nadir::convexity {

/// What is proved of a function over a box. Any curvature also says that its domain within the box is convex.
struct Shape {
  Interval range{};
  bool convex = false;
  bool concave = false;

  /// If positive: the function is nonnegative, and even its root of this order is convex. A squared norm has 2.
  double convex_root = 0;
  bool log_convex = false;

  /// Convex for 1 and concave for -1.
  [[nodiscard]] bool curves(int direction) const { return direction > 0 ? convex : concave; }
  [[nodiscard]] bool is_affine() const { return convex && concave; }
};

/// The rules of composition: the shape of a node, from those of its operands.
Shape compose(const Node& node, std::span<const Shape> operands);

}  // namespace nadir::convexity
