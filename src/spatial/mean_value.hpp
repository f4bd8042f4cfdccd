#pragma once

#include <span>
#include <vector>

#include "lp/linear_form.hpp"
#include "model/tape.hpp"

namespace nadir::spatial {

/// The mean-value form of a function over a box: it lies within `offset` of a linear form. The width of the offset
/// falls with the square of the box's.
class MeanValueForm {
 public:
  void build(const Tape& function, std::span<const Interval> box);

  [[nodiscard]] const Enclosure& enclosure() const { return enclosure_; }

  /// Unbounded if the function has a pole, a jump or an unbounded slope in the box.
  [[nodiscard]] Interval offset() const { return offset_; }
  [[nodiscard]] lp::LinearForm form() const { return form_; }

  /// Adds to each variable its share, out of 1, in the width of the offset.
  void add_blame(std::span<double> blame, double weight) const;

 private:
  Enclosure enclosure_;
  Interval offset_;
  std::vector<lp::Coefficient> form_;
  std::vector<double> errors_;  ///< By entry of the form.

  // Scratch.
  Tape::Workspace workspace_;
  std::vector<Interval> gradient_;
  std::vector<Interval> centre_;
};

}  // namespace nadir::spatial
