#include "model/convexity/analysis.hpp"

#include <algorithm>

#include "model/convexity/quadratic.hpp"
#include "model/sharp.hpp"

namespace nadir::convexity {

Analysis::Analysis(const Sum& whole, std::span<const Interval> box) : box_(box) {
  std::vector<Shape> operands;
  for (const Node* node : nodes_in_order(whole)) {
    if (as_affine_product(*node)) continue;
    operands.clear();
    for (const Sum& operand : node->operands()) operands.push_back(operands_[&operand] = add_up(operand));
    nodes_[node] = compose(*node, operands);
  }
}

Shape Analysis::shape(const Sum& sum) const {
  const auto known = operands_.find(&sum);
  return known != operands_.end() ? known->second : add_up(sum);
}

Shape Analysis::shape(const Node& node) const {
  const std::optional<AffineProduct> product = as_affine_product(node);
  if (!product) return nodes_.at(&node);
  return {.range = range(*product, box_), .convex = product->is_square()};
}

Shape Analysis::add_up(const Sum& sum) const {
  const Quadratic quadratic(sum);
  Shape total{.range = quadratic.range(box_), .convex = quadratic.is_convex(), .concave = quadratic.is_concave()};
  total.log_convex = quadratic.is_constant() && sum.affine.constant >= 0;
  if (quadratic.is_squared_norm()) total.convex_root = quadratic.is_constant() ? Interval{}.upper : 2;

  for (const auto& [weight, node] : sum.nodes) {
    if (as_affine_product(*node.get())) continue;
    const Shape& term = nodes_.at(node.get());
    const bool is_curved = term.convex || term.concave;
    total.range = sharp_sum(total.range, sharp_product(weight, term.range));
    total.convex = total.convex && (weight == 0 ? is_curved : term.curves(weight > 0 ? 1 : -1));
    total.concave = total.concave && (weight == 0 ? is_curved : term.curves(weight > 0 ? -1 : 1));
    total.convex_root = weight > 0 ? std::min(total.convex_root, term.convex_root) : 0;
    total.log_convex = total.log_convex && weight > 0 && term.log_convex;
  }
  return total;
}

}  // namespace nadir::convexity
