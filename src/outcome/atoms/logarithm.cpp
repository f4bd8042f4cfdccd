// The logarithm and its inverse, through which a long product becomes a sum.

#include <algorithm>
#include <cmath>
#include <limits>

#include "outcome/atoms/atoms.hpp"
#include "outcome/atoms/curve.hpp"

namespace nadir::outcome {
namespace {

Interval log_of(Interval range, double ulps) {
  if (range.upper <= 0) return Interval::empty();
  return {round_down(std::log(std::max(range.lower, 0.0)), ulps), round_up(std::log(range.upper), ulps)};
}

Interval exp_of(Interval range, double ulps) {
  constexpr double tiny = std::numeric_limits<double>::min();
  const double low = std::exp(range.lower);
  return {low < tiny ? 0 : round_down(low, ulps), std::max(round_up(std::exp(range.upper), ulps), tiny)};
}

class Log final : public Curve {
 public:
  using Curve::Curve;

  [[nodiscard]] double typical_size(Point) const override { return 1; }

 private:
  [[nodiscard]] double at(double x) const override { return std::log(x); }
  [[nodiscard]] double slope_at(double x) const override { return 1 / x; }
  [[nodiscard]] Interval image(Interval range) const override { return log_of(range, ulps); }
  [[nodiscard]] Interval preimage(Interval values, Interval) const override { return exp_of(values, ulps); }
  [[nodiscard]] double bend(Interval) const override { return -1; }
  [[nodiscard]] double touching_point(double x, double value, Interval) const override {
    return std::max(x, std::exp(value) / 8);
  }
};

class Exp final : public Curve {
 public:
  using Curve::Curve;

 private:
  [[nodiscard]] double at(double x) const override { return std::exp(x); }
  [[nodiscard]] double slope_at(double x) const override { return std::exp(x); }
  [[nodiscard]] Interval image(Interval range) const override { return exp_of(range, ulps); }
  [[nodiscard]] Interval preimage(Interval values, Interval) const override { return log_of(values, ulps); }
  [[nodiscard]] double bend(Interval) const override { return 1; }
  [[nodiscard]] double touching_point(double x, double, Interval) const override { return x; }
};

}  // namespace

AtomPointer make_log(int result, int input) { return std::make_unique<Log>(result, input); }
AtomPointer make_exp(int result, int input) { return std::make_unique<Exp>(result, input); }

}  // namespace nadir::outcome
