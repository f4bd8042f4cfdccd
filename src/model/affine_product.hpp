#pragma once

#include <optional>

#include "model/graph.hpp"

namespace nadir {

/// The exponent of a power, if it is a number.
inline std::optional<double> constant_exponent(const Node& node) {
  if (node.operation != Operation::power || !node.operands()[1].is_constant()) return std::nullopt;
  return node.operands()[1].affine.constant;
}

/// The product of two affine functions that are not constant. They belong to a node.
struct AffineProduct {
  const Affine* left;
  const Affine* right;

  [[nodiscard]] bool is_square() const { return left == right; }
};

inline std::optional<AffineProduct> as_affine_product(const Node& node) {
  const Sum& first = node.operands().front();
  const Sum& last = node.operands().back();
  if (!first.nodes.empty() || !last.nodes.empty() || first.is_constant()) return std::nullopt;
  if (constant_exponent(node) == 2) return AffineProduct{&first.affine, &first.affine};
  if (node.operation != Operation::product || last.is_constant()) return std::nullopt;
  return AffineProduct{&first.affine, first.affine == last.affine ? &first.affine : &last.affine};
}

}  // namespace nadir
