// The exact searches differ only in where they propose to look next. A proposal that leaves the bracket, or that does
// not shorten the steps, gives way to a golden section (Brent, 1973).

#include <utility>

#include "local/line/line.hpp"

namespace nadir::local {
namespace {

/// Three places in order, of which the middle one is the lowest. At the end of a line it is also one of the others.
struct Bracket {
  Probe left, middle, right;

  /// The signed length of the longer side.
  [[nodiscard]] double longer_side() const {
    return (right.t - middle.t > middle.t - left.t ? right.t : left.t) - middle.t;
  }

  void admit(Probe probe) {
    if (probe.value < middle.value) std::swap(probe, middle);
    (probe.t < middle.t ? left : right) = probe;
  }
};

Probe probe_at(Line& line, double t) { return {t, line.value(t)}; }

/// Doubles the step for as long as the value falls, and the line lasts.
Bracket expand(Line& line, Probe behind, Probe middle) {
  Interval range = line.range();
  range.intersect({-1e3 * line.unit(), 1e3 * line.unit()});
  Probe ahead = middle;
  while (range.clamp(2 * middle.t) != middle.t) {
    ahead = probe_at(line, range.clamp(2 * middle.t));
    if (!(ahead.value < middle.value)) break;
    behind = std::exchange(middle, ahead);
  }
  return middle.t > 0 ? Bracket{behind, middle, ahead} : Bracket{ahead, middle, behind};
}

Bracket find_bracket(Line& line, double first, bool is_forward) {
  const Probe origin = probe_at(line, 0);
  Probe ahead = probe_at(line, line.range().clamp(first));
  if (ahead.value < origin.value) return expand(line, origin, ahead);
  if (!is_forward) {
    const Probe behind = probe_at(line, line.range().clamp(-first));
    return behind.value < origin.value ? expand(line, origin, behind) : Bracket{behind, origin, ahead};
  }
  while (ahead.t > 1e-12 * line.unit()) {
    const Probe nearer = probe_at(line, ahead.t / 4);
    if (nearer.value < origin.value) return {origin, nearer, ahead};
    ahead = nearer;
  }
  return {origin, origin, origin};
}

double parabola_minimizer(const Probe& a, const Probe& b, const Probe& c) {
  const double left = (b.t - a.t) * (b.value - c.value);
  const double right = (b.t - c.t) * (b.value - a.value);
  return b.t - ((b.t - a.t) * left - (b.t - c.t) * right) / (2 * (left - right));
}

/// NaN asks for a golden section.
double propose(Line& line, Bracket& bracket, LineSearch rule) {
  auto& [left, middle, right] = bracket;
  if (middle.t == left.t || middle.t == right.t) return middle.t;
  const auto with_slope = [&line](Probe& probe) -> const Probe& {
    if (std::isnan(probe.slope)) probe.slope = line.slope(probe.t);
    return probe;
  };
  switch (rule) {
    case LineSearch::golden:
      return not_a_number;
    case LineSearch::cubic:
      with_slope(middle);
      return cubic_minimizer(middle, with_slope(middle.slope > 0 ? left : right));
    case LineSearch::newton:
      return middle.t - with_slope(middle).slope / std::max(line.curvature(middle.t), 0.0);
    case LineSearch::newton_fd: {
      // A Newton step on central differences goes to the vertex of their parabola.
      const double h = 1e-5 * line.unit();
      return parabola_minimizer(probe_at(line, middle.t - h), middle, probe_at(line, middle.t + h));
    }
    default:
      return parabola_minimizer(left, middle, right);
  }
}

}  // namespace

double minimize_along(Line& line, double first, LineSearch rule, bool is_forward) {
  constexpr double golden_share = 0.3819660112501051;
  if (!(line.unit() > 0 && std::isfinite(line.unit()) && first > 0)) return 0;
  Bracket bracket = find_bracket(line, std::min(first, line.unit()), is_forward);
  double last_step = infinity;
  double earlier_step = infinity;
  for (int trial = 0; trial < 200; ++trial) {
    const double middle = bracket.middle.t;
    const double side = bracket.longer_side();
    const double tolerance = 1e-6 * std::abs(middle) + 1e-9 * line.unit();
    if (std::abs(side) <= 2 * tolerance) break;

    const double proposal = propose(line, bracket, rule);
    double step = proposal - middle;
    const bool is_trusted =
        (step == 0 || (bracket.left.t < proposal && proposal < bracket.right.t)) && std::abs(step) < earlier_step / 2;
    if (!is_trusted) step = golden_share * side;
    earlier_step = std::exchange(last_step, std::abs(is_trusted ? step : side));
    if (std::abs(step) < tolerance) step = std::copysign(tolerance, side);
    bracket.admit(probe_at(line, middle + step));
  }
  return bracket.middle.t;
}

}  // namespace nadir::local
