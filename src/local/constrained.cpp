#include "local/constrained.hpp"

#include <utility>

#include "local/descent/newton.hpp"
#include "local/optimality.hpp"
#include "local/starts.hpp"
#include "qp/program.hpp"

namespace nadir::local {
namespace {

std::optional<Point> differentiated(Evaluator& evaluator, Vector x) {
  Point point{.x = std::move(x)};
  evaluator.clamp(point.x);
  if (evaluator.evaluate(point) && evaluator.differentiate(point)) return point;
  return std::nullopt;
}

}  // namespace

Scaling::Scaling(const Evaluator& evaluator, const Point& start) : Scaling(evaluator.problem().rows()) {
  const auto widen = [&](double& unit, int j, double slope) {
    // A slope that is infinite at a bound says nothing of the function's size.
    if (std::abs(slope) != Evaluator::steep)
      unit = std::max(unit, std::abs(slope) * std::min(size_of(start.x[j]), evaluator.bounds()[j].width()));
  };
  for (int j = 0; j < std::ssize(start.x); ++j) widen(objective, j, start.gradient[j]);
  for (int i = 0; i < std::ssize(rows); ++i) {
    evaluator.problem().for_each_slope(start.jacobian, i, [&](int j, double slope) { widen(rows[i], j, slope); });
  }
}

bool Scaling::has_strayed(const Problem& problem, const Point& from, const Point& to) const {
  const auto violation = [&](const Point& point) {
    double largest = 0;
    for (int i = 0; i < problem.rows(); ++i)
      largest = std::max(largest, excess(point.rows[i], problem.row_bounds[i]) / rows[i]);
    return largest;
  };
  return violation(to) > std::max(1.0, violation(from));
}

bool suits_newton(const Problem& problem) { return problem.variables() <= 200 && !problem.model.uses(Operation::call); }

Descent minimize_penalized(Surface& surface, Sample start, double residual) {
  const bool is_exact = suits_newton(surface.evaluator().problem());
  const Stepper stepper =
      is_exact ? newton(Modification::mirrored) : along(in_units(make_lbfgs(), surface.sizes(start.x)));
  const DescentLimits limits{residual, is_exact ? 300 : 5000, 1e6 * size_of(algebra::max_norm(start.x))};
  return descend(surface, std::move(start), stepper, limits);
}

Point approach_rows(Evaluator& evaluator, Point start, double margin) {
  const Scaling scaling(evaluator, start);
  const auto squares = [&](View rows) {
    Charge charge{0, Vector(rows.size()), Vector(rows.size())};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Interval range = evaluator.problem().row_bounds[i];
      const double inset = std::min(margin * scaling.rows[i], range.width() / 4);
      const double gap = rows[i] - Interval{range.lower + inset, range.upper - inset}.clamp(rows[i]);
      if (gap == 0 && range.width() > 0) continue;
      charge.curvatures[i] = 1 / (scaling.rows[i] * scaling.rows[i]);
      charge.slopes[i] = charge.curvatures[i] * gap;
      charge.value += charge.slopes[i] * gap / 2;
    }
    return charge;
  };
  Surface surface(evaluator, squares, 0);
  return minimize_penalized(surface, surface.adopt(std::move(start)), 1e-13).at.point;
}

std::optional<Vector> converged_multipliers(const Evaluator& evaluator, const Point& point, View multipliers) {
  const Options& options = evaluator.options();
  if (point.violation > 0.1 * options.feasibility_tolerance || point.gradient.empty()) return std::nullopt;
  const auto passes = [&](View candidate, double leeway = 1) {
    return stationarity(evaluator, point, candidate).strict_residual() <= leeway * options.optimality_tolerance;
  };
  if (passes(multipliers)) return Vector(multipliers.begin(), multipliers.end());
  if (!qp::Program::is_small(evaluator.problem().variables()) && !passes(multipliers, 100)) return std::nullopt;
  Vector fitted = fit_multipliers(evaluator, point);
  return passes(fitted) ? std::optional(std::move(fitted)) : std::nullopt;
}

std::optional<Point> shaken(Evaluator& evaluator, View x, int number) {
  return differentiated(evaluator, nudged(x, evaluator.bounds(), evaluator.options().seed, 5 + 3 * number));
}

Outcome with_rescaling(Evaluator& evaluator, Point start, const std::function<Outcome(Point)>& run) {
  Outcome outcome = run(std::move(start));
  for (int round = 0; round < 2 && !outcome.obstacle.empty() && !outcome.passed_own_test; ++round) {
    std::optional<Point> end = differentiated(evaluator, outcome.x);
    if (!end || has_diverged(*end)) break;
    const bool was_feasible = evaluator.is_feasible(*end);
    Outcome next = run(was_feasible ? std::move(*end) : approach_rows(evaluator, std::move(*end), 0));
    if (was_feasible && !next.obstacle.empty() && !next.passed_own_test) break;
    outcome = std::move(next);
  }
  return outcome;
}

Outcome past_saddles(Evaluator& evaluator, Point start, Solver solver) {
  Outcome outcome = solver(evaluator, std::move(start));
  const auto improves = [&](const Point& end, Vector x) {
    std::optional<Point> beside = differentiated(evaluator, std::move(x));
    if (!beside) return false;
    Outcome next = solver(evaluator, std::move(*beside));
    const std::optional<Point> reached = differentiated(evaluator, next.x);
    const double goal = end.objective - 10 * evaluator.options().optimality_tolerance * size_of(end.objective);
    if (!reached || !evaluator.is_feasible(*reached) || reached->objective >= goal) return false;
    outcome = std::move(next);
    return true;
  };

  const Problem& problem = evaluator.problem();
  if (!affords_second_order(problem)) return outcome;
  for (int round = 0; round < 4 && outcome.obstacle.empty(); ++round) {
    const std::optional<Point> end = differentiated(evaluator, outcome.x);
    if (!end || std::ssize(outcome.multipliers) != problem.rows()) break;
    const auto [verdict, descent] = second_order(evaluator, *end, outcome.multipliers);
    if (verdict == SecondOrder::Verdict::minimum) break;
    // Where the curvature decides nothing, as at an inflection, any direction will do.
    const Vector way = descent.empty() ? Surface(evaluator).sizes(end->x) : descent;
    if (!improves(*end, algebra::plus(end->x, 0.1, way)) && !improves(*end, algebra::plus(end->x, -0.1, way))) break;
  }
  return outcome;
}

}  // namespace nadir::local
