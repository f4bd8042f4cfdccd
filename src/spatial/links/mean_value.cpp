#include "spatial/links/mean_value.hpp"

#include "model/sharp.hpp"

namespace nadir::spatial {

// f(x) = f(c) + g . (x - c) for some g in the gradient's enclosure, whose middle gives the form.
MeanValueForm mean_value_form(const Tape& function, std::span<const Interval> box, Tape::Workspace& workspace) {
  const std::span<const int> variables = function.variables();
  std::vector<Interval> gradient(variables.size());
  const Enclosure over_box = function.enclose(box, gradient, workspace);

  MeanValueForm result;
  std::vector<Interval> centre(box.size());
  for (std::size_t k = 0; k < variables.size(); ++k) {
    const Interval range = box[variables[k]];
    const Interval at = centre[variables[k]] = exactly(range.is_bounded() ? range.middle() : range.clamp(0));
    const double slope = gradient[k].is_bounded() ? gradient[k].middle() : 0;
    result.offset = result.offset + (gradient[k] - exactly(slope)) * (range - at) - slope * at;
    result.form.push_back({variables[k], slope});
  }

  const Enclosure at_centre = function.enclose(centre, workspace);
  const bool is_valid = over_box.defined == Defined::everywhere && at_centre.defined == Defined::everywhere;
  result.offset = is_valid ? result.offset + at_centre.range : Interval{};
  return result;
}

}  // namespace nadir::spatial
