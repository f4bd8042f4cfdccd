// The operations of the graph over intervals, rounded outward.

#pragma once

#include <span>

#include "model/interval.hpp"
#include "model/operation.hpp"

namespace nadir {

/// Where in a box an expression has a value, from best to worst.
enum class Defined {
  everywhere,  ///< And it is continuous on the whole box.
  partly,      ///< It may be undefined somewhere, or jump.
  nowhere,
};

struct Enclosure {
  Interval range{};  ///< Of the values where it is defined; empty if that is nowhere.
  Defined defined = Defined::everywhere;

  static Enclosure nowhere() { return {Interval::empty(), Defined::nowhere}; }
};

inline Interval within(Interval a, Interval limits) {
  a.intersect(limits);
  return a;
}

/// a * b for hot loops: it rounds only the two products that matter, unless a zero or an infinity needs care.
inline Interval quick_product(Interval a, Interval b) {
  const double p = a.lower * b.lower;
  const double q = a.lower * b.upper;
  const double r = a.upper * b.lower;
  const double s = a.upper * b.upper;
  const double lower = std::min(std::min(p, q), std::min(r, s));
  const double upper = std::max(std::max(p, q), std::max(r, s));
  const bool is_ordinary =
      std::abs(lower * upper) > 0x1p-500 && std::abs(p) + std::abs(q) + std::abs(r) + std::abs(s) < 0x1p500;
  if (!is_ordinary) return a * b;
  return {lower - std::abs(lower) * 0x1p-52, upper + std::abs(upper) * 0x1p-52};
}

Interval absolute(Interval a);
Interval square(Interval a);

Enclosure enclose_power(Interval base, double exponent);
Interval enclose_power_slope(Interval base, double exponent);

Enclosure enclose(Operation operation, std::span<const Interval> operands);

/// The generalized partial derivatives, given the `range` that `enclose` found.
void enclose_slopes(Operation operation, std::span<const Interval> operands, Interval range,
                    std::span<Interval> slopes);

}  // namespace nadir
