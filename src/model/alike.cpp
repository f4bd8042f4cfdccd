#include "model/alike.hpp"

#include <algorithm>

namespace nadir {

bool are_alike(const Sum& a, const Sum& b, int depth) {
  constexpr int deepest = 12;
  const auto are_alike_operands = [depth](const Sum& x, const Sum& y) { return are_alike(x, y, depth + 1); };
  const auto are_alike_terms = [&](const NodeTerm& x, const NodeTerm& y) {
    const Node& first = *x.node.get();
    const Node& second = *y.node.get();
    if (x.weight != y.weight || first.operation != second.operation) return false;
    return &first == &second ||
           (depth < deepest && std::ranges::equal(first.operands(), second.operands(), are_alike_operands));
  };
  return a.affine == b.affine && std::ranges::equal(a.nodes, b.nodes, are_alike_terms);
}

}  // namespace nadir
