#include "spatial/links/envelope.hpp"

#include <cmath>

#include <nadir/variable.hpp>

namespace nadir::spatial {
namespace {

struct Signed {
  const Curve& curve;
  double sign;

  [[nodiscard]] double value(double x) const { return sign * curve.value(x); }
  [[nodiscard]] double slope(double x) const { return sign * curve.slope(x); }
  [[nodiscard]] bool is_convex(Interval piece) const { return sign * curve.bend(piece) > 0; }

  [[nodiscard]] Line line_through(double x, double rate) const {
    const double height = value(x);
    return {rate, height - rate * x, std::abs(height) + std::abs(rate * x)};
  }
};

std::optional<Line> if_finite(Line line) { return std::isfinite(line.size) ? std::optional(line) : std::nullopt; }

/// The slope of a convex function grows in size toward the ends of its domain, so a flatter tangent lies inward.
std::optional<Line> tangent(const Signed& f, Interval range, double x, double steepest) {
  const auto is_flat = [&](double t) { return std::abs(f.slope(t)) <= steepest && !std::isnan(f.value(t)); };
  const auto tangent_at = [&](double t) { return if_finite(f.line_through(t, f.slope(t))); };
  if (is_flat(x)) return tangent_at(x);

  const double inward = x == range.lower || (x < range.upper && f.slope(x) < 0) ? 1 : -1;

  double good = x;
  for (double step = 1e-12 * std::min(range.width(), std::max(1.0, std::abs(x))); !is_flat(good); step *= 8) {
    const double next = range.clamp(x + inward * step);
    const bool is_lost = good == (inward > 0 ? range.upper : range.lower) || step > 1e15 || step == 0;
    if (is_lost) return tangent_at(std::isfinite(f.slope(x)) ? x : good);
    good = next;
  }
  for (int halvings = 0; halvings < 20; ++halvings) {
    const double middle = good / 2 + x / 2;
    (is_flat(middle) ? good : x) = middle;
  }
  return tangent_at(good);
}

/// The highest line of this slope below f, and where it touches.
std::pair<Line, double> support(const Signed& f, const std::vector<double>& knots, double rate) {
  std::pair<Line, double> lowest{{rate, infinity, 0}, 0};
  const auto offer = [&](double x, double loss) {
    const Line line = f.line_through(x, rate);
    lowest.first.size += line.size;
    if (line.offset - loss < lowest.first.offset) {
      lowest.first.offset = line.offset - loss;
      lowest.second = x;
    }
  };
  for (const double knot : knots) offer(knot, 0);
  for (std::size_t k = 1; k < knots.size(); ++k) {
    Interval around{knots[k - 1], knots[k]};
    if (!f.is_convex(around) || f.slope(around.lower) >= rate || f.slope(around.upper) <= rate) continue;
    for (int halvings = 0; halvings < 24; ++halvings) {
      (f.slope(around.middle()) < rate ? around.lower : around.upper) = around.middle();
    }
    offer(around.middle(), std::abs(f.slope(around.middle()) - rate) * around.width());
  }
  return lowest;
}

/// Keeps a point of the graph on each side of x, and replaces one by the point that lies deepest below their chord.
std::optional<Line> across_inflections(const Signed& f, Interval range, double x) {
  const std::vector<double> knots = f.curve.knots(range);
  if (knots.empty() || !range.is_bounded()) return std::nullopt;
  Line best{0, -infinity, infinity};
  const auto offer = [&](double rate) {
    const auto [line, touch] = support(f, knots, rate);
    if (std::isfinite(line.size) && line.slope * x + line.offset > best.slope * x + best.offset) best = line;
    return touch;
  };
  offer(f.slope(x));
  Interval chord = range;
  for (int round = 0; round < 5 && best.slope * x + best.offset < f.value(x) - 1e-9 * best.size; ++round) {
    const double touch = offer((f.value(chord.upper) - f.value(chord.lower)) / chord.width());
    if (!(chord.lower < touch && touch < chord.upper)) break;
    (touch < x ? chord.lower : chord.upper) = touch;
  }
  return if_finite(best);
}

}  // namespace

std::optional<Line> secant(const Curve& curve, double sign, Interval range) {
  const Signed f{curve, sign};
  const double rate = range.width() > 0 ? (f.value(range.upper) - f.value(range.lower)) / range.width() : 0;
  const Line left = f.line_through(range.lower, rate);
  const Line right = f.line_through(range.upper, rate);
  if (!std::isfinite(left.size + right.size)) return std::nullopt;
  const double offset = std::min(left.offset - 1e-14 * left.size, right.offset - 1e-14 * right.size);
  return Line{rate, offset, std::min(left.size, right.size)};
}

std::optional<Line> line_below(const Curve& curve, double sign, Interval range, double x, double steepest) {
  const Signed f{curve, sign};
  if (curve.pole_in(range) || curve.bend(range) == 0) return std::nullopt;
  if (curve.has_inflection_in(range)) return across_inflections(f, range, x);
  if (f.is_convex(range) && range.width() > 0) return tangent(f, range, x, steepest);
  if (curve.is(Operation::abs) && !range.is_bounded()) {  // A secant with one end at infinity.
    const double end = std::isfinite(range.lower) ? range.lower : range.upper;
    return if_finite(f.line_through(end, std::isfinite(range.lower) ? -1 : 1));
  }
  return secant(curve, sign, range);
}

}  // namespace nadir::spatial
