#include <nadir/classify.hpp>

#include <array>

#include <nadir/evaluate.hpp>

#include "local/optimality.hpp"
#include "model/access.hpp"
#include "runtime/gap.hpp"

namespace nadir {

std::string_view to_string(PointKind kind) {
  constexpr std::array words{"infeasible", "feasible", "stationary", "minimum", "saddle"};
  return words.at(static_cast<std::size_t>(kind));
}

Classification classify(const Model& model, std::span<const double> point, const Options& options) {
  if (!evaluate(model, point).is_feasible(options.feasibility_tolerance)) return {PointKind::infeasible};

  const local::Problem problem(Access::data(model));
  const local::Task task{.bounds = problem.bounds_with_integers_at(point)};
  Control control(
      {.feasibility_tolerance = options.feasibility_tolerance, .optimality_tolerance = options.optimality_tolerance});
  local::Evaluator evaluator(problem, task, control);
  local::Point at{.x = {point.begin(), point.end()}};
  if (!evaluator.evaluate(at) || !evaluator.differentiate(at)) return {PointKind::feasible};

  const local::Vector multipliers = fit_multipliers(evaluator, at);
  Classification found{PointKind::feasible, stationarity(evaluator, at, multipliers).residual()};
  if (*found.kkt_residual > options.optimality_tolerance) return found;
  for (const double multiplier : multipliers) found.shadow_prices.push_back(with_sign(problem.sign, multiplier));

  // Derivatives say nothing of what lies across a kink or a jump.
  constexpr int most_variables = 1000;
  found.kind = PointKind::stationary;
  if (problem.variables() > most_variables || !problem.is_smooth_at(point)) return found;
  const auto verdict = second_order(evaluator, at, multipliers).verdict;
  if (verdict == local::SecondOrder::Verdict::minimum) found.kind = PointKind::minimum;
  if (verdict == local::SecondOrder::Verdict::saddle) found.kind = PointKind::saddle;
  return found;
}

}  // namespace nadir
