#pragma once

#include <span>
#include <vector>

#include "lp/linear_form.hpp"
#include "model/tape.hpp"

namespace nadir::spatial {

/// Over a box, a function lies within `offset` of a linear form. The width of the offset falls with the square of the
/// box's.
struct MeanValueForm {
  std::vector<lp::Coefficient> form{};
  Interval offset{0, 0};  ///< Unbounded if the function has a pole, a jump or an unbounded slope in the box.
};

MeanValueForm mean_value_form(const Tape& function, std::span<const Interval> box, Tape::Workspace& workspace);

}  // namespace nadir::spatial
