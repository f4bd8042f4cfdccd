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

Interval absolute(Interval a);
Interval square(Interval a);

Enclosure enclose_power(Interval base, double exponent);
Interval enclose_power_slope(Interval base, double exponent);

Enclosure enclose(Operation operation, std::span<const Interval> operands);

/// The generalized partial derivatives, given the `range` that `enclose` found.
void enclose_slopes(Operation operation, std::span<const Interval> operands, Interval range,
                    std::span<Interval> slopes);

}  // namespace nadir
