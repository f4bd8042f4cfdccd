#include "spatial/mean_value.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nadir::spatial {

// f(x) = f(c) + g . (x - c) for some g in the gradient's enclosure, whose middle gives the form.
void MeanValueForm::build(const Tape& function, std::span<const Interval> box) {
  const std::span<const int> variables = function.variables();
  gradient_.resize(variables.size());
  enclosure_ = function.enclose(box, gradient_, workspace_);
  form_.clear();
  errors_.clear();
  offset_ = {0, 0};
  centre_.assign(box.begin(), box.end());
  for (std::size_t k = 0; k < variables.size(); ++k) {
    const Interval range = box[variables[k]];
    const double centre = range.is_bounded() ? range.middle() : range.clamp(0);
    const double slope = gradient_[k].is_bounded() ? gradient_[k].middle() : 0;
    const Interval at = centre_[variables[k]] = {centre, centre};
    const Interval error = (gradient_[k] - Interval{slope, slope}) * (range - at);
    offset_ = offset_ + error - slope * at;
    form_.push_back({variables[k], slope});
    errors_.push_back(error.width());
  }
  const Enclosure middle = function.enclose(centre_, workspace_);
  const bool is_valid = enclosure_.defined == Defined::everywhere && middle.defined == Defined::everywhere;
  offset_ = is_valid ? offset_ + middle.range : Interval{};
}

void MeanValueForm::add_blame(std::span<double> blame, double weight) const {
  const double total = std::reduce(errors_.begin(), errors_.end());
  const bool is_known = offset_.is_bounded() && total > 0;
  for (std::size_t k = 0; k < form_.size(); ++k) {
    blame[form_[k].variable] += weight * (is_known ? errors_[k] / total : 1.0 / static_cast<double>(form_.size()));
  }
}

}  // namespace nadir::spatial
