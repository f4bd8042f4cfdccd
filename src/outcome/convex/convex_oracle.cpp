#include <algorithm>
#include <cmath>

#include "model/recognition/errors.hpp"
#include "outcome/convex/interior_point.hpp"
#include "outcome/oracle.hpp"
#include "outcome/rounding.hpp"
#include "runtime/gap.hpp"

namespace nadir::outcome {
namespace {

class ConvexOracle final : public Oracle {
 public:
  ConvexOracle(const Problem& problem, Outline& outline, BestPoint& best)
      : problem_(problem), outline_(outline), best_(best), method_(problem) {}

  void reset(kernels::Backend& /*backend*/) override {}

  bool support(lp::LinearForm weights, Point /*near*/) override {
    Plane plane = plane_of(method_.minimize(weights));
    if (!std::isfinite(plane.support.side)) return false;
    outline_.own.push_back(std::move(plane));
    return true;
  }

  bool cut_off(Point target) override {
    std::vector<double> scale(problem_.factors());
    for (int f = 0; f < problem_.factors(); ++f) scale[f] = problem_.scale_for(f, {}, target[f]);
    const ConvexSolution& solution = method_.approach(target, problem_.cut_units(scale));
    Plane plane = plane_of(solution);
    if (depth_behind(plane.support, target, scale) > 2 * least_depth) {
      outline_.own.push_back(std::move(plane));
      return true;
    }
    if (solution.converged) check_lifts(solution.x, plane.contact);
    return false;
  }

 private:
  Plane plane_of(const ConvexSolution& solution) {
    Plane plane{.support = safe_support(problem_, solution), .contact = {}, .basis = nullptr, .estimate = nullptr};
    for (const AffineFactor& factor : problem_.form.factors)
      plane.contact.push_back(value_at(factor, solution.x).value);
    // An interior point never quite reaches a bound.
    constexpr double snap = 1e-8;
    if (!best_.offer(solution.x, snap)) best_.offer(solution.x);
    return plane;
  }

  /// A point of the lifted region that beats the incumbent, while its own x does not, is one that no cut can remove.
  void check_lifts(std::span<const double> x, Point factors) const {
    const double incumbent = best_.incumbent().objective;
    const double margin = 10 * allowed_gap(incumbent, problem_.control.options()) + 1e-4 * std::abs(incumbent);
    if (!(objective_at(problem_.form, factors) < incumbent - margin) || problem_.is_fractional(factors)) return;
    const CurvedRow* loosest = nullptr;
    double largest = 1e-4;
    for (const CurvedRow& row : problem_.form.curved_rows) {
      if (row.lifted_column < 0 || row.is_kink) continue;
      const double slack = -row.function->value(x) / (1 + std::abs(x[row.lifted_column]));
      if (slack <= largest) continue;
      loosest = &row;
      largest = slack;
    }
    if (loosest == nullptr) return;
    throw OutsideClass("the objective does not " +
                       std::string(loosest->lifted_sign < 0 ? "worsen as the convex" : "improve as the concave") +
                       " factor '" + loosest->text +
                       "' grows, or that cannot be proved: it or a factor beside it may change sign");
  }

  const Problem& problem_;
  Outline& outline_;
  BestPoint& best_;
  InteriorPoint method_;
};

}  // namespace

std::unique_ptr<Oracle> make_convex_oracle(const Problem& problem, Outline& outline, BestPoint& best) {
  return std::make_unique<ConvexOracle>(problem, outline, best);
}

}  // namespace nadir::outcome
