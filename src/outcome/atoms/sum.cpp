#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/pricing.hpp"
#include "outcome/atoms/atoms.hpp"

namespace nadir::outcome {
namespace {

/// A lower bound on a sum of terms, or on the sum of all but one.
class LeastSum {
 public:
  void add(double term) {
    ++terms_;
    if (std::isfinite(term)) {
      sum_ += term;
      magnitude_ += std::abs(term);
    } else {
      ++unbounded_;
    }
  }

  [[nodiscard]] double without(double term) const {
    const bool finite = std::isfinite(term);
    if (unbounded_ > (finite ? 0 : 1)) return -kernels::unlimited;
    return sum_ - (finite ? term : 0) - kernels::summation_error(terms_) * magnitude_;
  }

 private:
  double sum_ = 0;
  double magnitude_ = 0;
  int terms_ = 0;
  int unbounded_ = 0;
};

class Sum final : public Atom {
 public:
  Sum(int result, std::vector<lp::Coefficient> form, double constant)
      : Atom(result), form_(std::move(form)), constant_(constant) {}

  [[nodiscard]] double value(Point z) const override { return constant_ + lp::value_of(form_, z); }

  [[nodiscard]] double typical_size(Point sizes) const override {
    double size = 0;
    for (const auto [input, weight] : form_) size = std::max(size, std::abs(weight) * sizes[input]);
    return size;
  }

  void narrow_result(Box box) const override { box[result()].intersect(Total(*this, box).without({0, 0})); }

  void narrow_inputs(Box box) const override {
    const Total total(*this, box);
    for (const auto [input, weight] : form_) {
      const Interval rest = total.without(weight * box[input]);
      box[input].intersect(reciprocal({weight, weight}) * (box[result()] - rest));
    }
  }

  void spread_weight(Point, Point, std::span<double> weights) const override {
    for (const auto [input, weight] : form_) weights[input] += weight * weights[result()];
  }

  void relax(ConstBox, Point, Side, CutSink&) const override {}
  void list_levers(ConstBox, Side, std::vector<Lever>&) const override {}

 private:
  struct Total {
    LeastSum least;
    LeastSum negated;

    Total(const Sum& sum, ConstBox box) {
      add({sum.constant_, sum.constant_});
      for (const auto [input, weight] : sum.form_) add(weight * box[input]);
    }

    void add(Interval term) {
      least.add(term.lower);
      negated.add(-term.upper);
    }

    [[nodiscard]] Interval without(Interval term) const {
      return {least.without(term.lower), -negated.without(-term.upper)};
    }
  };

  std::vector<lp::Coefficient> form_;  ///< No coefficient is zero.
  double constant_;
};

}  // namespace

AtomPointer make_sum(int result, std::vector<lp::Coefficient> form, double constant) {
  return std::make_unique<Sum>(result, std::move(form), constant);
}

}  // namespace nadir::outcome
