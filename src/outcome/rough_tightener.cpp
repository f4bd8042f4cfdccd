#include "outcome/rough_tightener.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {

RoughTightener::RoughTightener(const Problem& problem, Relaxation& relaxation, kernels::Backend& backend)
    : problem_(problem),
      relaxation_(relaxation),
      backend_(backend),
      newton_(problem.system, *problem.metric),
      certifier_(problem.system),
      master_{
          .box = std::vector<Interval>(problem.factors()), .scale = std::vector(problem.factors(), 1.0), .cuts = {}},
      settled_(newton_.middle()) {}

void RoughTightener::raise_lower_ends() {
  for (int f = 0; f < problem_.factors() && !problem_.control.stop_reason(); ++f) {
    algebra::Vector unit(problem_.factors());
    unit[f] = 1;
    settle_on(unit, f == 0 ? 4 : 3);
    certify(f, 1, 0);
  }
}

/// Starts from the last multipliers, in proportion to the new weights.
void RoughTightener::settle_on(algebra::View weights, int steps) {
  const double growth = problem_.metric->deviation(weights) / problem_.metric->deviation(settled_weights());
  algebra::scale(settled_.duals, std::isfinite(growth) ? growth : 0);
  std::ranges::copy(weights, settled_.duals.begin());
  newton_.load(settled_, backend_);
  for (; steps > 0; --steps) newton_.step(3, {});
  settled_ = newton_.state();
}

void RoughTightener::run() {
  const Relaxation::Fence& fence = relaxation_.fence();
  algebra::Vector normal(problem_.factors());
  for (const auto [factor, weight] : fence.weights) normal[factor] += weight;
  const double square = algebra::dot(normal, normal);
  if (!std::isnormal(square) || !std::isfinite(fence.limit)) return;

  settle_on(normal, master_.cuts.size() == 0 ? 3 : 1);
  master_.cuts.clear();
  master_.cuts.add(lp::form_of(normal, -1), -fence.limit);

  // Only the fence's price may change, so the weights are all but rigid across its normal.
  const double rigid = 1e9 * algebra::max_norm(problem_.metric->covariance.values);
  along_fence_.stiffness = algebra::Dense::diagonal(problem_.factors(), rigid);
  along_fence_.stiffness.add_outer(-rigid / square, normal, normal);
  along_fence_.target = normal;
  algebra::scale(along_fence_.target, fence.limit / square);

  for (int f = 0; f < problem_.factors() && !problem_.control.stop_reason(); ++f) {
    for (const double sign : {1.0, -1.0}) push_end(f, sign);
  }
}

// With the fence at a price, sign * factor >= the least of (sign * factor + price * fence) - price * limit.
void RoughTightener::push_end(int factor, double sign) {
  const Interval range = signed_by(sign, relaxation_.box()[factor]);
  const algebra::View normal = settled_weights();
  // Were the region's side a parabola, the best price would be half the way to the new end, over the gap.
  const double way = std::max(sign * relaxation_.point()[factor] - range.lower, range.width() / 4);
  double price = 0.35 * way / relaxation_.goal_gap();
  if (!std::isnormal(price)) return;
  lp::RoughLp::State start = settled_;
  algebra::scale(start.duals, price);
  start.duals[factor] += sign;
  newton_.load(start, backend_);

  const auto estimate = [&] { return newton_.estimate() - price * relaxation_.fence().limit; };
  double bound = estimate();
  double crossers = 2;
  for (int k = 0; k < 4; ++k, crossers = std::max(1.5, crossers * 0.75)) {
    newton_.step(crossers, along_fence_);
    price = (algebra::dot(newton_.weights(), normal) - sign * normal[factor]) / algebra::dot(normal, normal);
    const double gain = estimate() - bound;
    bound += gain;
    if (gain < 0.03 * (range.upper - bound)) break;
  }
  certify(factor, sign, price);
}

void RoughTightener::certify(int factor, double sign, double price) {
  lp::Multipliers multipliers = newton_.multipliers();
  if (price > 0) multipliers.cuts.push_back({0, price});
  const lp::Coefficient goal{factor, sign};
  std::copy_n(relaxation_.box().begin(), problem_.factors(), master_.box.begin());
  relaxation_.narrow(factor, at_least(sign, certifier_.bound(master_, {&goal, 1}, multipliers, backend_)));
}

}  // namespace nadir::outcome
