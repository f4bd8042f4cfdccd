#include "model/convexity/shape.hpp"

#include <algorithm>
#include <vector>

#include "model/affine_product.hpp"
#include "model/enclosure.hpp"
#include "model/sharp.hpp"

namespace nadir::convexity {
namespace {

/// A function of one number, over the range of its operand: 1 if it is convex or increasing, -1 if it is concave or
/// decreasing, and 0 if it is neither.
struct Curve {
  int bend = 0;
  int trend = 0;
};

int sign(double value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }
int sign(Interval values) { return values.lower >= 0 ? 1 : -static_cast<int>(values.upper <= 0); }

Shape apply(Curve curve, const Shape& inner) {
  const bool holds = inner.is_affine() || (curve.trend != 0 && inner.curves(curve.bend * curve.trend));
  return {.convex = holds && curve.bend > 0, .concave = holds && curve.bend < 0};
}

/// A power multiplies the order of the convex root, which for an even power may be that of the base's size.
double convex_root_of_power(const Shape& base, double exponent) {
  if (exponent < 0) return 0;
  const bool is_even = std::fmod(exponent, 2) == 0;
  const bool has_convex_size = apply({1, sign(base.range)}, base).convex && (is_even || base.range.lower >= 0);
  const double root = sharp_product_down(std::max(base.convex_root, has_convex_size ? 1.0 : 0.0), exponent);
  return root >= 1 ? root : 0;
}

Shape constant_power(const Shape& base, double exponent) {
  if (exponent == 0) return {.convex = base.convex || base.concave, .concave = base.convex || base.concave};
  if (const double root = convex_root_of_power(base, exponent); root > 0) {
    return {.convex = true, .convex_root = root, .log_convex = base.log_convex};
  }

  // A fractional power cuts its base off at zero, which leaves a convex domain only if the base is concave.
  const bool is_fraction = exponent != std::floor(exponent);
  const int side = is_fraction && base.concave ? 1 : sign(base.range);
  if (side == 0 || (is_fraction && side < 0)) return {};
  const int mirror = side < 0 && std::fmod(exponent, 2) != 0 ? -1 : 1;
  Shape shape = apply({mirror * sign(exponent) * sign(exponent - 1), mirror * side * sign(exponent)}, base);
  shape.log_convex = side > 0 && exponent < 0 && shape.convex;
  return shape;
}

Shape exponential(int trend, const Shape& exponent) {
  Shape shape = apply({1, trend}, exponent);
  shape.log_convex = shape.convex;
  return shape;
}

Shape quotient(const Node& node, const Shape& above, const Shape& below) {
  const Shape inverse = constant_power(below, -1);
  if (const Sum& numerator = node.operands()[0]; numerator.is_constant()) {
    return numerator.affine.constant > 0 ? inverse : Shape{.convex = inverse.concave, .concave = inverse.convex};
  }
  return {.convex = above.convex_root >= 2 && below.concave && below.range.lower >= 0};
}

/// Whether it is a * log(a) for an affine a.
bool is_entropy(const Sum& multiplier, const Sum& other) {
  if (!multiplier.nodes.empty() || other.affine != Affine{} || other.nodes.size() != 1) return false;
  const Node& node = *other.nodes[0].node.get();
  return other.nodes[0].weight > 0 && node.operation == Operation::log && node.operands()[0].nodes.empty() &&
         node.operands()[0].affine == multiplier.affine;
}

Shape curvature(const Node& node, std::span<const Shape> operands) {
  const Shape& a = operands.front();
  const Sum& first = node.operands().front();
  const Sum& last = node.operands().back();
  switch (node.operation) {
    case Operation::product:
      return {.convex = is_entropy(first, last) || is_entropy(last, first)};
    case Operation::quotient:
      return quotient(node, a, operands[1]);
    case Operation::power:
      if (const auto exponent = constant_exponent(node)) return constant_power(a, *exponent);
      if (!first.is_constant() || first.affine.constant <= 0) return {};
      return exponential(sign(first.affine.constant - 1), operands[1]);
    case Operation::min:
      return {.concave = std::ranges::all_of(operands, &Shape::concave)};
    case Operation::max:
      return {.convex = std::ranges::all_of(operands, &Shape::convex)};
    case Operation::abs:
    case Operation::cosh:
      return apply({1, sign(a.range)}, a);
    case Operation::exp:
      return exponential(1, a);
    case Operation::log:
    case Operation::log10:
      return {.convex = a.log_convex, .concave = a.concave};
    case Operation::sinh:
      return apply({sign(a.range), 1}, a);
    case Operation::atan:
    case Operation::tanh:
      return apply({-sign(a.range), 1}, a);
    default:
      return {};
  }
}

}  // namespace

Shape compose(const Node& node, std::span<const Shape> operands) {
  std::vector<Interval> ranges(operands.size());
  std::ranges::transform(operands, ranges.begin(), &Shape::range);
  const auto exponent = constant_exponent(node);
  const Enclosure values = exponent ? enclose_power(ranges[0], *exponent) : enclose(node.operation, ranges);
  if (values.defined == Defined::nowhere) return {};

  Shape shape = curvature(node, operands);
  shape.range = values.range;
  if (shape.convex && shape.range.lower >= 0) shape.convex_root = std::max(shape.convex_root, 1.0);
  return shape;
}

}  // namespace nadir::convexity
