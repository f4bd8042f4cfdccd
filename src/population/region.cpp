#include "population/region.hpp"

#include <array>

namespace nadir::population {

std::vector<Interval> bounds_within(const local::Problem& problem, std::span<const Interval> box) {
  std::vector<Interval> bounds = problem.bounds;
  for (int j = 0; j < std::ssize(box); ++j) {
    bounds[j].intersect(problem.model.integer[j] ? Interval{std::ceil(box[j].lower), std::floor(box[j].upper)}
                                                 : box[j]);
  }
  return bounds;
}

std::vector<kernels::Axis> axes_for(int run, std::span<const Interval> bounds, const std::vector<bool>& is_integer,
                                    std::span<const double> center) {
  constexpr std::array reaches{10.0, 1e3, 1.0, 1e2, 1e4, 3.0, 1e6};
  constexpr double farthest = 1e100;  // Differences and squares stay finite.
  const double widest_box = run % 3 == 2 ? 1e4 : 1e6;

  std::vector<kernels::Axis> axes;
  for (std::size_t j = 0; j < bounds.size(); ++j) {
    const Interval range{bounds[j].clamp(-farthest), bounds[j].clamp(farthest)};
    const double middle = range.clamp(center[j]);
    const double size = local::size_of(middle);
    Interval box = range;
    // Wide bounds may be meant, so the longest reach fills all but the absurd ones.
    const double reach = reaches[run % reaches.size()];
    if (range.width() > size * (reach == reaches.back() ? 1e15 : widest_box)) {
      box.intersect({middle - reach * size, middle + reach * size});
    }
    const double margin = is_integer[j] ? 0.5 : 0;  // So that the ends are drawn as often as the other integers.
    axes.push_back({range.lower, range.upper, box.lower - margin, box.width() + 2 * margin, is_integer[j]});
  }
  return axes;
}

}  // namespace nadir::population
