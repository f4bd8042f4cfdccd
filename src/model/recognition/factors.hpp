#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "model/affine.hpp"
#include "model/recognition/region.hpp"

namespace nadir::recognition {

/// The distinct affine factors of a model, and what the model's domain requires of each.
///
/// A point is infeasible if any subexpression is undefined, so a requirement holds for the whole model once it is met
/// anywhere. Keeping requirements here, apart from the formulas, lets the algebra cancel and merge powers freely.
class Factors {
 public:
  struct Requirements {
    bool nonzero = false;
    bool nonnegative = false;
  };

  explicit Factors(const Region& region) : region_(region) {}

  /// The number of a normalized, non-constant function. Equal functions get the same one.
  int intern(Affine function);

  /// The same without a copy, for a function that outlives this object.
  int intern_borrowed(const Affine& function);

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  const Affine& operator[](int factor) const { return *entries_[factor].function; }
  [[nodiscard]] const Region& region() const { return region_; }

  Requirements& requirements(int factor) { return entries_[factor].requirements; }
  [[nodiscard]] Requirements requirements(int factor) const { return entries_[factor].requirements; }

  /// The values over the region, whatever is required.
  [[nodiscard]] Interval range_in_region(int factor) const;

  /// What holds at feasible points.
  [[nodiscard]] Interval range(int factor) const;
  [[nodiscard]] bool is_never_zero(int factor) const;

 private:
  struct Entry {
    const Affine* function;
    Requirements requirements{};
    mutable std::optional<Interval> range{};  ///< Most models never ask for it.
  };

  const Region& region_;
  std::vector<Entry> entries_;
  std::deque<Affine> owned_;  ///< A deque never moves its elements.
  std::unordered_multimap<std::size_t, int> by_hash_;
};

}  // namespace nadir::recognition
