#include "dynamic/stages/lattice.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <nadir/error.hpp>

namespace nadir {
namespace {

constexpr int most_points = std::numeric_limits<int>::max();

/// The share of a cell by which a value may miss a level. A fixed share would swallow whole units of a wide cell.
double rounding_in(double width, double value) {
  return std::clamp(std::max(1e-9, 1e-12 * std::abs(value)) / width, 1e-15, 1e-9);
}

}  // namespace

Axis Axis::integers(int first, int last) {
  const std::int64_t count = std::int64_t{last} - first + 1;
  if (count < 1 || count > most_points) {
    throw InputError(fmt::format("an axis of the integers from {} to {} has {} levels, but needs 1 to {}", first, last,
                                 std::max<std::int64_t>(count, 0), most_points));
  }
  Axis axis{.levels = std::vector<double>(count)};
  std::iota(axis.levels.begin(), axis.levels.end(), static_cast<double>(first));
  return axis;
}

Axis Axis::grid(double lower, double upper, int points) {
  if (!(lower < upper && std::isfinite(upper - lower)) || points < 2) {
    throw InputError(
        fmt::format("a grid has {} points from {} to {}, but needs at least 2 in a finite, increasing range", points,
                    lower, upper));
  }
  return {.levels = dynamic::evenly_spaced(lower, upper, points), .is_continuous = true};
}

namespace dynamic {

int level_below(View levels, double value) {
  const int cells = static_cast<int>(levels.size()) - 1;
  if (cells < 2) return 0;
  // Most axes are evenly spaced.
  const double share = (value - levels.front()) / (levels.back() - levels.front());
  const int guess = static_cast<int>(std::clamp(share * cells, 0.0, cells - 1.0));
  if (levels[guess] <= value && value < levels[guess + 1]) return guess;
  return static_cast<int>(std::upper_bound(levels.begin() + 1, levels.end() - 1, value) - levels.begin()) - 1;
}

Lattice::Lattice(std::vector<Axis> axes, std::string_view noun) : axes_(std::move(axes)) {
  if (axes_.empty()) throw InputError(fmt::format("a dynamic program has no {} axis, but needs at least one", noun));
  for (int k = 0; k < dimension(); ++k) {
    const Vector& levels = axes_[k].levels;
    if (levels.empty() || !algebra::is_finite(levels) || !std::isfinite(levels.back() - levels.front()) ||
        std::ranges::adjacent_find(levels, std::greater_equal()) != levels.end()) {
      throw InputError(fmt::format("{} axis {} needs one or more finite levels in increasing order", noun, k));
    }
    if (std::ssize(levels) > most_points / size_) {
      throw InputError(fmt::format("the {} axes have more than {} combinations; use fewer levels", noun, most_points));
    }
    size_ *= static_cast<int>(levels.size());
  }
}

int Lattice::continuous_axes() const { return static_cast<int>(std::ranges::count(axes_, true, &Axis::is_continuous)); }

void Lattice::point_at(int index, std::span<double> point) const {
  for (int k = dimension() - 1; k > 0; --k) {
    const int count = static_cast<int>(axes_[k].levels.size());
    point[k] = axes_[k].levels[index % count];
    index /= count;
  }
  point[0] = axes_[0].levels[index];
}

Lattice::Place Lattice::locate(std::span<double> point, std::vector<Corner>& corners) const {
  if (!algebra::is_finite(point)) return Place::outside;
  corners.assign(1, {0, 1});
  Place place = Place::inside;
  for (int k = 0; k < dimension(); ++k) {
    const Vector& levels = axes_[k].levels;
    const int count = static_cast<int>(levels.size());
    int level = level_below(levels, point[k]);
    const double width = count > 1 ? levels[level + 1] - levels[level] : 1;
    const double share = (point[k] - levels[level]) / width;
    const double rounding = rounding_in(width, point[k]);
    if (share < -rounding || share > std::min(count - 1, 1) + rounding) return Place::outside;

    const bool is_between = share > rounding && share < 1 - rounding;
    if (!is_between) {
      level += share > 0.5 ? 1 : 0;
      point[k] = levels[level];
    }
    for (Corner& corner : corners) corner.index = corner.index * count + level;
    if (is_between && !axes_[k].is_continuous) place = Place::between;
    for (std::size_t c = is_between ? corners.size() : 0; c-- > 0;) {
      corners.push_back({corners[c].index + 1, corners[c].weight * share});
      corners[c].weight *= 1 - share;
    }
  }
  return place;
}

}  // namespace dynamic
}  // namespace nadir
