#pragma once

#include <optional>
#include <vector>

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// Pieces whose largest or smallest is the formula, if its choices are all of that kind and the pieces are few.
std::optional<std::vector<Signomial>> flatten(Formula formula, Extremum::Kind kind);

/// The largest or the smallest of the operands, as one flat choice. Throws OutsideClass if it cannot be flattened.
Formula extremum(Extremum::Kind kind, std::vector<Formula> operands);

Formula absolute(Formula operand, const Factors& factors);

/// sign * |operand|
struct Absolute {
  double sign;
  Signomial operand;
};

std::optional<Absolute> as_absolute(const Formula& formula);

}  // namespace nadir::recognition
