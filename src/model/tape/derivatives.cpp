#include "model/tape/derivatives.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace nadir::tape {
namespace {

struct Derivatives {
  double first = 0;
  double second = 0;
};

/// For a function of one operand.
Derivatives derivatives(Operation operation, double a, double value) {
  switch (operation) {
    case Operation::abs:
      return {a == 0 ? 0 : std::copysign(1.0, a), 0};
    case Operation::exp:
      return {value, value};
    case Operation::log:
      return {1 / a, -1 / (a * a)};
    case Operation::log10:
      return {std::numbers::log10e / a, -std::numbers::log10e / (a * a)};
    case Operation::sin:
      return {std::cos(a), -value};
    case Operation::cos:
      return {-std::sin(a), -value};
    case Operation::tan:
      return {1 + value * value, 2 * value * (1 + value * value)};
    case Operation::asin:
    case Operation::acos: {
      const double slope = (operation == Operation::asin ? 1 : -1) / std::sqrt((1 - a) * (1 + a));
      return {slope, a * slope * slope * slope};
    }
    case Operation::atan: {
      const double slope = 1 / (1 + a * a);
      return {slope, -2 * a * slope * slope};
    }
    case Operation::sinh:
      return {std::cosh(a), value};
    case Operation::cosh:
      return {std::sinh(a), value};
    case Operation::tanh: {
      const double slope = 1 / (std::cosh(a) * std::cosh(a));
      return {slope, -2 * value * slope};
    }
    default:  // piecewise constant or linear
      return {};
  }
}

/// Zero where the base is not positive: no nearby exponent gives a different value there.
double exponent_rate(double base) { return base > 0 ? std::log(base) : 0; }

}  // namespace

double power_slope(double base, double exponent) {
  if (exponent == 0) return 0;
  if (exponent == 2) return 2 * base;
  return exponent == 0.5 ? 0.5 / std::sqrt(std::abs(base)) : exponent * std::pow(base, exponent - 1);
}

double power_bend(double base, double exponent) {
  return exponent == 0 ? 0 : exponent * power_slope(base, exponent - 1);
}

void first_derivatives(Operation operation, std::span<const double> operands, double value,
                       std::span<double> partials) {
  const double a = operands.front();
  const double b = operands.back();
  switch (operation) {
    case Operation::product:
      partials[0] = b;
      partials[1] = a;
      break;
    case Operation::quotient:
      partials[0] = 1 / b;
      partials[1] = -value / b;
      break;
    case Operation::power:
      partials[0] = power_slope(a, b);
      partials[1] = value * exponent_rate(a);
      break;
    case Operation::min:
    case Operation::max: {
      const auto chosen = std::ranges::find(operands, value) - operands.begin();
      std::ranges::fill(partials, 0);
      partials[chosen] = 1;
      break;
    }
    default:
      partials[0] = derivatives(operation, a, value).first;
  }
}

SecondDerivatives second_derivatives(Operation operation, double a, double b, double value) {
  switch (operation) {
    case Operation::product:
      return {0, 1, 0};
    case Operation::quotient:
      return {0, -1 / (b * b), 2 * value / (b * b)};
    case Operation::power: {
      const double rate = exponent_rate(a);
      return {power_bend(a, b), a > 0 ? value / a * (1 + b * rate) : 0, value * rate * rate};
    }
    default:
      return {derivatives(operation, a, value).second};
  }
}

}  // namespace nadir::tape
