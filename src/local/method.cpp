#include "local/method.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "local/optimality.hpp"
#include "local/starts.hpp"

namespace nadir::local {
namespace {

/// The start, or else one of the points that are ever farther from it.
std::optional<Point> defined_start(Evaluator& evaluator, View start, bool needs_derivatives) {
  constexpr int most_tries = 300;
  Point point{.x = Vector(start.begin(), start.end())};
  evaluator.clamp(point.x);
  for (int tries = 0; tries < most_tries; ++tries) {
    if (evaluator.evaluate(point) && (!needs_derivatives || evaluator.differentiate(point))) return point;
    point.x = nudged(start, evaluator.bounds(), evaluator.options().seed, tries);
  }
  return std::nullopt;
}

/// The method's own multipliers if they pass the test, or else the best fit if that does.
std::optional<Vector> passing_multipliers(Evaluator& evaluator, Point& point, Vector own) {
  if (!evaluator.differentiate(point)) return std::nullopt;
  const auto passes = [&](View multipliers) {
    return stationarity(evaluator, point, multipliers).residual() <= evaluator.options().optimality_tolerance;
  };
  if (std::ssize(own) == evaluator.problem().rows() && passes(own)) return own;
  Vector fitted = fit_multipliers(evaluator, point);
  return passes(fitted) ? std::optional(std::move(fitted)) : std::nullopt;
}

/// SQP makes this test itself, on its way.
bool is_saddle(Evaluator& evaluator, const Point& point, View multipliers) {
  const Problem& problem = evaluator.problem();
  return problem.values_per_gradient == 1 && affords_second_order(problem) &&
         second_order(evaluator, point, multipliers).verdict == SecondOrder::Verdict::saddle;
}

SearchResult judge(const Method& method, Evaluator& evaluator, Outcome outcome) {
  SearchResult result{.stop_reason = StopReason::numerical, .message = std::move(outcome.obstacle)};
  Point point{.x = std::move(outcome.x)};
  evaluator.clamp(point.x);
  if (point.x.empty() != (evaluator.problem().variables() == 0)) return result;
  if (!evaluator.evaluate(point) || !evaluator.is_feasible(point)) {
    if (result.message.empty()) {
      result.message = fmt::format("the method ended {:.3g} away from the constraints", point.violation);
    }
    return result;
  }
  if (has_diverged(point)) return {.stop_reason = StopReason::numerical, .message = std::string(divergence)};

  // At a kink, one subgradient that happens to vanish proves nothing.
  if (method.uses_derivatives && evaluator.problem().is_smooth_at(point.x))
    result.multipliers = passing_multipliers(evaluator, point, std::move(outcome.multipliers));
  if (result.multipliers && &method != &default_method() && is_saddle(evaluator, point, *result.multipliers)) {
    return {.stop_reason = StopReason::numerical, .message = "the method ended at a saddle; sqp would leave it"};
  }
  if (result.multipliers || outcome.passed_own_test) {
    return {.status = Status::locally_optimal,
            .point = std::move(point.x),
            .objective = point.objective,
            .multipliers = std::move(result.multipliers)};
  }
  if (result.message.empty()) result.message = "the method stalled at a point that fails its test of optimality";
  return result;
}

}  // namespace

SearchResult solve(const Method& method, const Problem& problem, const Task& task, Control& control) {
  Evaluator evaluator(problem, task, control);
  SearchResult result{.stop_reason = StopReason::numerical, .message = "the model is undefined near the start"};
  try {
    if (auto start = defined_start(evaluator, task.start, method.uses_derivatives)) {
      result = judge(method, evaluator, method.solver(evaluator, std::move(*start)));
    }
  } catch (const Stopped& stop) {
    result = {.stop_reason = stop.reason};
  }
  if (result.status == Status::unknown && std::isfinite(evaluator.best().objective)) {
    result.status = Status::feasible;
    result.point = evaluator.best().x;
    result.objective = evaluator.best().objective;
  }
  result.counts.evaluations = evaluator.evaluations();
  return result;
}

}  // namespace nadir::local
