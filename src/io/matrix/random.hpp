#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace nadir::io {

/// Rounds to a multiple of 1 / scale exactly as numpy.round does.
inline double round_to(double value, double scale = 1e4) { return std::nearbyint(value * scale) / scale; }

/// SplitMix64, giving uniform numbers with four decimals. Each seed owns a stretch of 2^40 numbers.
class Random {
 public:
  static constexpr int largest_seed = (1 << 24) - 1;

  explicit Random(std::uint64_t seed) : position_(seed << 40U) {}

  double number(double low, double high) {
    std::uint64_t z = ++position_ * 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EB;
    const double unit = static_cast<double>((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
    return round_to(low + (high - low) * unit);
  }

  std::vector<double> numbers(double low, double high, std::size_t count) {
    std::vector<double> values(count);
    for (double& value : values) value = number(low, high);
    return values;
  }

 private:
  std::uint64_t position_;
};

}  // namespace nadir::io
