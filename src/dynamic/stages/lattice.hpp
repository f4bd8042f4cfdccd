#pragma once

#include <span>
#include <string_view>
#include <vector>

#include <nadir/dynamic_programming.hpp>

#include "dynamic/samples.hpp"

namespace nadir::dynamic {

/// All combinations of the levels of some axes, numbered with the last axis running fastest.
class Lattice {
 public:
  struct Corner {
    int index = 0;
    double weight = 0;
  };

  enum class Place {
    inside,
    outside,  ///< The range of an axis.
    between,  ///< Two levels of a discrete axis.
  };

  /// `noun` is what a message calls a point: "state" or "decision".
  Lattice(std::vector<Axis> axes, std::string_view noun);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] int dimension() const { return static_cast<int>(axes_.size()); }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int continuous_axes() const;

  void point_at(int index, std::span<double> point) const;

  /// The corners of the cell that holds the point, with their positive weights in a multilinear interpolation. A
  /// coordinate that misses a level by no more than rounding is moved onto it.
  Place locate(std::span<double> point, std::vector<Corner>& corners) const;

 private:
  std::vector<Axis> axes_;
  int size_ = 1;
};

/// NaN if it is NaN at any corner.
inline double interpolate(View table, std::span<const Lattice::Corner> corners) {
  double value = 0;
  for (const auto& [index, weight] : corners) value += weight * table[index];
  return value;
}

/// The cell's lower level: the last one that is not above the value, but never the last of several.
int level_below(View levels, double value);

}  // namespace nadir::dynamic
