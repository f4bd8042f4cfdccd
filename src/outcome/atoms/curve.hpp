#pragma once

#include "outcome/atom.hpp"

namespace nadir::outcome {

/// A function of one outcome, relaxed by tangents on the side that it bends away from and by a secant on the other.
class Curve : public Atom {
 public:
  Curve(int result, int input) : Atom(result), input_(input) {}

  [[nodiscard]] double value(Point z) const final { return at(z[input_]); }
  void narrow_result(Box box) const final { box[result()].intersect(image(box[input_])); }
  void narrow_inputs(Box box) const final { box[input_].intersect(preimage(box[result()], box[input_])); }
  void spread_weight(Point relaxed, Point exact, std::span<double> weights) const final;
  void relax(ConstBox box, Point z, Side side, CutSink& cuts) const final;
  void list_levers(ConstBox box, Side side, std::vector<Lever>& levers) const final;

 protected:
  /// The error of `at` and `slope_at`, in units in the last place, is well below this.
  static constexpr double ulps = 8;

  [[nodiscard]] virtual double at(double x) const = 0;
  [[nodiscard]] virtual double slope_at(double x) const = 0;
  [[nodiscard]] virtual Interval image(Interval range) const = 0;
  [[nodiscard]] virtual Interval preimage(Interval values, Interval range) const = 0;

  /// 1 if convex over the range, -1 if concave, and 0 if that changes at zero.
  [[nodiscard]] virtual double bend(Interval range) const = 0;

  /// Where to lay a tangent that cuts off (x, value): at x, unless the curve is too steep there.
  [[nodiscard]] virtual double touching_point(double x, double value, Interval range) const = 0;

 private:
  /// At most sign * f(x) - slope * x.
  [[nodiscard]] double intercept(double sign, double slope, double x) const;

  int input_;
};

}  // namespace nadir::outcome
