#include "local/nonsmooth/ied.hpp"

#include <utility>

#include <nadir/error.hpp>

#include "local/direct/searches.hpp"
#include "local/nonsmooth/searches.hpp"
#include "local/nonsmooth/sharp_lagrangian.hpp"
#include "local/optimality.hpp"

namespace nadir::local {
namespace {

/// Changes the duals, given the ascent direction, the dual value and the best objective so far, all scaled.
using DualStep = std::function<void(Vector& duals, View ascent, double dual_value, double incumbent)>;

/// The step that triples c, and moves u half as far along its part of the supergradient.
void deflect(Vector& duals, View ascent) {
  const double c = duals.back();
  algebra::add_to(duals, c / ascent.back(), ascent);
  duals.back() += c;
}

/// Descends in z from a point (duals, z) above the graph of q = -dual value. With B = I and the most deflection that
/// the method allows, its two linear systems have a closed form.
class EpigraphStep {
 public:
  void operator()(Vector& duals, View ascent, double dual_value, double incumbent) {
    const double q = -dual_value;
    if (std::isinf(z_)) z_ = q + 1;
    if (q >= z_) {
      // A null step. It starts from the new duals, since those are never worse than the old ones.
      z_ = infinity;
      return deflect(duals, ascent);
    }
    const double square = algebra::dot(ascent, ascent);
    const double fall = 0.5 * square / (1 + square);
    const double to_least_q = std::isfinite(incumbent) ? z_ + incumbent : 0;
    double step = std::max({0.5, to_least_q / fall, std::abs(algebra::dot(duals, ascent)) / fall});
    // A c that overshoots makes a narrow valley, in which the inner search stalls.
    step = std::min(step, 9 * duals.back() / ((1 - fall) * ascent.back()));
    algebra::add_to(duals, step * (1 - fall), ascent);
    z_ -= step * fall;
  }

 private:
  double z_ = infinity;
};

/// A large c hides the way down along a curved row from any poll. Where the model is smooth, its slopes still show it.
bool is_refuted(Evaluator& evaluator, Point& point) {
  const Problem& problem = evaluator.problem();
  if (problem.curved_rows.empty() || problem.model.uses(Operation::call) || !problem.is_smooth_at(point.x))
    return false;
  return evaluator.differentiate(point) &&
         stationarity(evaluator, point, fit_multipliers(evaluator, point)).residual() >
             100 * evaluator.options().optimality_tolerance;
}

Outcome run_duals(Evaluator& evaluator, Point start, IedPenalty sigma, const InnerMinimizer& minimize,
                  const DualStep& step) {
  const Problem& problem = evaluator.problem();
  const bool has_slopes = !start.gradient.empty() || evaluator.differentiate(start);
  SharpLagrangian lagrangian(problem, has_slopes ? Scaling(evaluator, start) : Scaling(problem.rows()), sigma);
  Surface surface(evaluator, [&lagrangian](View rows) { return lagrangian.charge(rows); });
  const double reach = 1e6 * size_of(algebra::max_norm(start.x));
  Point at = start;
  for (int round = 0, stuck_rounds = 0; round < 100 && lagrangian.duals.back() < 1e14; ++round) {
    auto [minimum, passed] = minimize(surface, surface.adopt(at));
    if (evaluator.is_feasible(minimum.point)) {
      passed = passed && !is_refuted(evaluator, minimum.point);
      return {std::move(minimum.x), multipliers_of(minimum), passed, std::string(unsettled)};
    }
    if (std::isinf(minimum.value) || has_diverged(minimum.point) || algebra::max_norm(minimum.x) > reach ||
        (round < 4 && lagrangian.scaling().has_strayed(problem, at, minimum.point))) {
      lagrangian.duals.back() *= 10;
      continue;
    }
    const double unit = lagrangian.scaling().objective;
    step(lagrangian.duals, lagrangian.ascent(minimum.point.rows), minimum.value / unit,
         evaluator.best().objective / unit);

    // A local search can stay at an infeasible point however large c gets.
    const bool is_stuck = std::abs(minimum.point.violation - at.violation) < 1e-3 * at.violation;
    at = std::move(minimum.point);
    if (is_stuck) at = stuck_rounds++ == 0 ? start : shaken(evaluator, start.x, stuck_rounds).value_or(start);
  }
  return {.x = std::move(at.x), .obstacle = "the constraints stay violated"};
}

Outcome raise_duals(Evaluator& evaluator, Point start, IedPenalty sigma, const InnerMinimizer& minimize,
                    const DualStep& step) {
  // Each run gets a copy of the step, which has a state.
  return with_rescaling(evaluator, std::move(start), [&](Point from) {
    return run_duals(evaluator, std::move(from), sigma, minimize, DualStep(step));
  });
}

InnerMinimizer local_minimizer(IedInner inner) {
  if (inner == IedInner::ga) throw InputError("option ied_inner is 'ga', which only the method ied takes; use auto");
  const Search search = inner == IedInner::nfdna         ? search_nfdna
                        : inner == IedInner::nelder_mead ? search_nelder_mead
                                                         : search_kinked_bfgs;
  return [search](Surface& surface, Sample start) { return settle(surface, std::move(start), search); };
}

}  // namespace

Outcome solve_ied_with(Evaluator& evaluator, Point start, const InnerMinimizer& minimize) {
  return raise_duals(evaluator, std::move(start), evaluator.options().ied_penalty, minimize, EpigraphStep());
}

Outcome solve_ied(Evaluator& evaluator, Point start) {
  return solve_ied_with(evaluator, std::move(start), local_minimizer(evaluator.options().ied_inner));
}

Outcome solve_dsg(Evaluator& evaluator, Point start) {
  const Options& options = evaluator.options();
  return raise_duals(evaluator, std::move(start), options.ied_penalty, local_minimizer(options.ied_inner),
                     [](Vector& duals, View ascent, double, double) { deflect(duals, ascent); });
}

Outcome solve_exact_penalty(Evaluator& evaluator, Point start) {
  return raise_duals(evaluator, std::move(start), IedPenalty::l1, local_minimizer(evaluator.options().ied_inner),
                     [](Vector& duals, View, double, double) { duals.back() *= 10; });
}

}  // namespace nadir::local
