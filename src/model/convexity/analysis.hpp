#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "model/convexity/shape.hpp"

namespace nadir::convexity {

/// Proves the shapes of all parts of a sum over a box. Both must outlive it, and the box may only shrink.
class Analysis {
 public:
  Analysis(const Sum& whole, std::span<const Interval> box);

  /// For any sum over the nodes of the whole.
  [[nodiscard]] Shape shape(const Sum& sum) const;
  [[nodiscard]] Shape shape(const Node& node) const;

 private:
  [[nodiscard]] Shape add_up(const Sum& sum) const;

  std::span<const Interval> box_;
  std::unordered_map<const Node*, Shape> nodes_;  ///< Without the products of affine functions, which come in bulk.
  std::unordered_map<const Sum*, Shape> operands_;
};

}  // namespace nadir::convexity
