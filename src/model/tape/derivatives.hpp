#pragma once

#include <span>

#include "model/operation.hpp"

namespace nadir::tape {

/// The partial derivatives of an operation at a point where it has `value`. `partials` may be `operands` itself.
void first_derivatives(Operation operation, std::span<const double> operands, double value, std::span<double> partials);

/// With respect to the first operand a and the last one b.
struct SecondDerivatives {
  double aa = 0;
  double ab = 0;
  double bb = 0;
};

SecondDerivatives second_derivatives(Operation operation, double a, double b, double value);

/// Of base ^ exponent with respect to the base.
double power_slope(double base, double exponent);
double power_bend(double base, double exponent);

}  // namespace nadir::tape
