#include "model/recognition/factors.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

namespace nadir::recognition {
namespace {

/// A sample of the terms tells long functions apart. Adding 0.0 gives both zeros the same bits.
std::size_t hash(const Affine& function) {
  auto total = std::bit_cast<std::uint64_t>(function.constant + 0.0);
  constexpr std::size_t samples = 128;
  for (std::size_t k = 0; k < function.terms.size(); k += 1 + function.terms.size() / samples) {
    const auto& [variable, coefficient] = function.terms[k];
    constexpr std::uint64_t odd_mixer = 0x9e3779b97f4a7c15;
    total = std::rotl(total, 7) + (std::bit_cast<std::uint64_t>(coefficient) + variable) * odd_mixer;
  }
  return total;
}

}  // namespace

int Factors::intern(Affine function) {
  const int known = size();
  const int factor = intern_borrowed(owned_.emplace_back(std::move(function)));
  if (factor < known) owned_.pop_back();
  return factor;
}

int Factors::intern_borrowed(const Affine& function) {
  const std::size_t key = hash(function);
  for (auto [match, end] = by_hash_.equal_range(key); match != end; ++match) {
    if (*entries_[match->second].function == function) return match->second;
  }
  by_hash_.emplace(key, size());
  entries_.push_back({&function});
  return size() - 1;
}

Interval Factors::range_in_region(int factor) const {
  const Entry& entry = entries_[factor];
  if (!entry.range) entry.range = region_.range(*entry.function);
  return *entry.range;
}

Interval Factors::range(int factor) const {
  const Interval range = range_in_region(factor);
  if (!requirements(factor).nonnegative) return range;
  return {std::max(range.lower, 0.0), std::max(range.upper, 0.0)};
}

bool Factors::is_never_zero(int factor) const {
  return requirements(factor).nonzero || range_in_region(factor).excludes_zero();
}

}  // namespace nadir::recognition
