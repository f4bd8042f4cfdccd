// Products, and quotients as the products that they undo.

#include <cmath>

#include "spatial/links/link.hpp"

namespace nadir::spatial {
namespace {

/// The values in `known` that give one of `products` when multiplied by one of `others`.
Interval cofactor(Interval products, Interval others, Interval known) {
  if (products.contains(0) && others.contains(0)) return {};
  Interval found = Interval::empty();
  for (const double sign : {1.0, -1.0}) {
    Interval side = others;
    side.intersect(at_least(sign, 0));
    if (side.is_empty() || side.magnitude() == 0) continue;
    Interval part = sharp_quotient(products, side);
    Interval inside = part;
    inside.intersect(known);
    if (!inside.is_empty() || !others.changes_sign()) found = hull(found, part);
  }
  return found;
}

/// For |w| <= |x| |y| with fixed signs: the secant of sqrt|w| is at most sqrt|x y| <= (t |x| + |y| / t) / 2. Unlike
/// McCormick's planes, it becomes exact as the range of w shrinks, whatever those of x and y are.
void separate_by_mean(int w, int x, int y, double sign, Cutter& cutter) {
  const Box box = cutter.box();
  if (box[x].changes_sign() || box[y].changes_sign()) return;
  const double x_sign = box[x].lower >= 0 ? 1 : -1;
  const double y_sign = box[y].lower >= 0 ? 1 : -1;
  const Interval size = signed_by(x_sign * y_sign, box[w]);
  if (sign * x_sign * y_sign > 0 || !(size.lower >= 0 && size.upper > 0 && size.is_bounded())) return;

  const double low = std::sqrt(size.lower);
  const double high = std::sqrt(size.upper);
  const double least = 1e-3 * std::abs(cutter.point()[w]);
  const double a = std::max(std::abs(cutter.point()[x]), least / box[y].magnitude());
  const double b = std::max(std::abs(cutter.point()[y]), least / box[x].magnitude());
  const double t = std::sqrt(b / a);
  const double rate = (low + high) / 2 * (1 + 1e-14);
  if (std::isnormal(t))
    cutter.offer({{x, x_sign * rate * t}, {y, y_sign * rate / t}, {w, -x_sign * y_sign}}, low * high, size.upper);
}

/// For sign * w >= sign * x * y: McCormick's plane through the corner that suits the point best, and the mean's.
void separate_product(int w, int x, int y, double sign, Cutter& cutter) {
  const Interval a = cutter.box()[x];
  const Interval b = signed_by(sign, cutter.box()[y]);
  const auto loss = [&](double u, double v) {
    return std::isfinite(u * v) ? (cutter.point()[x] - u) * (sign * cutter.point()[y] - v) : infinity;
  };
  const bool is_low = loss(a.lower, b.lower) <= loss(a.upper, b.upper);
  const double u = is_low ? a.lower : a.upper;
  const double v = is_low ? b.lower : b.upper;
  if (std::isfinite(u * v)) {
    cutter.offer({{w, sign}, {x, -v}, {y, -sign * u}}, -u * v, 0);
  } else if (a.width() == 0) {
    cutter.offer({{w, sign}, {y, -sign * a.lower}}, 0, 0);
  } else if (b.width() == 0) {
    cutter.offer({{w, sign}, {x, -b.lower}}, 0, 0);
  }
  separate_by_mean(w, x, y, sign, cutter);
}

class Product final : public Link {
 public:
  using Link::Link;

  double value(std::span<const double> point, Tape::Workspace&) const override {
    return point[operands[0]] * point[operands[1]];
  }
  Interval image(Box box, Tape::Workspace&) const override { return sharp_product(box[operands[0]], box[operands[1]]); }
  [[nodiscard]] Interval preimage(int k, Box box) const override {
    return cofactor(box[result], box[operands[1 - k]], box[operands[k]]);
  }
  [[nodiscard]] Interval slope(int k, Box box) const override { return box[operands[1 - k]]; }
  void separate(double sign, Cutter& cutter) const override {
    separate_product(result, operands[0], operands[1], sign, cutter);
  }
  [[nodiscard]] bool is_convex(double, Box box) const override {
    return box[operands[0]].width() == 0 || box[operands[1]].width() == 0;
  }
};

class Quotient final : public Link {
 public:
  using Link::Link;

  double value(std::span<const double> point, Tape::Workspace&) const override {
    return compute(Operation::quotient, std::array{point[operands[0]], point[operands[1]]});
  }
  Interval image(Box box, Tape::Workspace&) const override {
    if (operands[0] == operands[1] && box[operands[1]].magnitude() > 0) return {1, 1};
    return enclose(Operation::quotient, std::array{box[operands[0]], box[operands[1]]}).range;
  }
  [[nodiscard]] Interval preimage(int k, Box box) const override {
    return k == 0 ? sharp_product(box[result], box[operands[1]])
                  : cofactor(box[operands[0]], box[result], box[operands[1]]);
  }
  [[nodiscard]] Interval slope(int k, Box box) const override {
    if (box[operands[1]].changes_sign()) return {};
    return k == 0 ? box[operands[1]] : -box[operands[0]];
  }
  void separate(double, Cutter& cutter) const override {
    const std::span<const double> point = cutter.point();
    const double sign = point[operands[0]] < point[result] * point[operands[1]] ? 1 : -1;
    if (operands[0] != operands[1]) separate_product(operands[0], result, operands[1], sign, cutter);
  }
  [[nodiscard]] std::optional<double> break_in(int k, Box box) const override {
    return k == 1 && box[operands[1]].changes_sign() ? std::optional(0.0) : std::nullopt;
  }
};

}  // namespace

std::unique_ptr<Link> make_product_link(int left, int right) {
  return std::make_unique<Product>(std::vector{left, right});
}

std::unique_ptr<Link> make_quotient_link(int numerator, int denominator) {
  return std::make_unique<Quotient>(std::vector{numerator, denominator});
}

}  // namespace nadir::spatial
