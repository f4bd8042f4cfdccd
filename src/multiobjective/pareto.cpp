#include <nadir/pareto.hpp>

#include <fmt/core.h>

#include <utility>

#include <nadir/solve.hpp>

#include "multiobjective/methods.hpp"
#include "multiobjective/repair.hpp"
#include "multiobjective/request.hpp"
#include "runtime/gap.hpp"
#include "runtime/job/placement.hpp"
#include "solve/recheck.hpp"

namespace nadir {
namespace multiobjective {
namespace {

using enum Scalarization;
using Form = ScalarProblem::Form;

constexpr double default_tolerance = 1e-3;
constexpr int default_convex_points = 200;  // at most, if the tolerance is the default too
constexpr int default_points_per_dimension = 20;

Form form_of(Scalarization scalarization) {
  return scalarization == goal_attainment ? Form::level : scalarization == minimax ? Form::maximum : Form::sum;
}

class Run {
 public:
  Run(const Model& model, const ParetoOptions& what, Control& control)
      : model_(model),
        solver_(model, control),
        is_automatic_(what.scalarization == automatic && !what.tolerance),
        what_(settled(what, model, solver_.models(), control.options())),
        archive_(solver_.units) {}

  Front run() {
    solver_.control().begin_phase("payoff table");
    payoff_ = find_payoff(solver_, objective_names(model_));
    solver_.control().begin_phase("front");
    if (payoff_.best.empty() && payoff_.find(Status::infeasible) >= 0) {
      end_with(Status::infeasible, "the model has no feasible point");
    } else if (asks_for_one_point(what_)) {
      find_one_point();
    } else if (payoff_.find(Status::unbounded) >= 0) {
      end_unbounded();
    } else if (!payoff_.best.empty()) {
      sweep();
    }
    if (front_.status == Status::unknown) judge();
    describe_front();
    return std::move(front_);
  }

 private:
  [[nodiscard]] int count() const { return model_.objective_count(); }

  [[nodiscard]] Vector goals() const {
    return form_of(what_.scalarization) != Form::sum && what_.goals.empty() ? payoff_.best : what_.goals;
  }

  void end_with(Status status, std::string message) {
    front_.status = status;
    front_.message = std::move(message);
  }

  void end_unbounded() {
    const int position = payoff_.find(Status::unbounded);
    const std::string name = position < 0 ? "an objective" : fmt::format("'{}'", objective_names(model_)[position]);
    end_with(Status::unbounded, name + " is unbounded, so the front has no end; limit it by a constraint");
  }

  void find_one_point() {
    ScalarProblem problem{.form = form_of(what_.scalarization), .weights = what_.weights, .limits = goals()};
    if (problem.form != Form::sum && (problem.limits.empty() || !algebra::is_finite(problem.limits))) {
      if (payoff_.find(Status::unbounded) >= 0) end_unbounded();
      return;
    }
    const int first = what_.order.front();
    if (what_.scalarization == epsilon_constraint) {
      problem.weights = unit_vector(count(), first);
      problem.limits[first] = infinity;
    }
    Solution solution = what_.scalarization == lexicographic
                            ? lexicographic_optimum(solver_, payoff_.optima[first], what_.order)
                            : solve_and_repair(solver_, {problem}, 1).front();
    if (solution.status == Status::infeasible) end_with(Status::infeasible, "no feasible point meets the goals");
    if (solution.status == Status::unbounded) end_unbounded();
    archive_.add({std::move(solution)});
  }

  void sweep() {
    archive_.add(payoff_.anchors);
    const int points = what_.points > 0 ? what_.points : default_points_per_dimension * (count() - 1) + 1;
    const auto has_bound = [](const Solution& anchor) { return std::isfinite(anchor.bound); };
    if (what_.scalarization == outer_approximation) {
      if (std::ranges::all_of(payoff_.anchors, has_bound)) return approximate();
      if (!is_automatic_) return sweep_weights(solver_, Form::sum, {}, points, archive_);
      what_.scalarization = epsilon_constraint;
      what_.order.front() = count() - 1;
    }
    if (what_.scalarization == epsilon_constraint) {
      sweep_limits(solver_, payoff_, what_.order.front(), points, archive_);
    } else {
      sweep_weights(solver_, form_of(what_.scalarization), goals(), points, archive_);
    }
  }

  void approximate() {
    double tolerance = what_.tolerance.value_or(default_tolerance);
    int points = what_.tolerance ? std::numeric_limits<int>::max() / 10 : default_convex_points;
    if (what_.points > 0) {
      points = what_.points;
      // Somewhat less than that many points can reach on a smooth front.
      if (!what_.tolerance) tolerance = std::clamp(0.05 * std::pow(points, -2.0 / (count() - 1)), 1e-6, tolerance);
    }
    front_.distance = approximate_from_outside(solver_, payoff_, tolerance, points, archive_);
  }

  void judge() {
    const std::optional<Solution>& doubt = solver_.doubt();
    const std::optional<StopReason> stop = solver_.control().stop_reason();
    const bool is_short = what_.tolerance && front_.distance.value_or(infinity) > *what_.tolerance;
    front_.status = archive_.size() > 0 ? Status::feasible : Status::unknown;
    if (stop) {
      front_.stop_reason = *stop;
      front_.message = describe(*stop);
    } else if (doubt) {
      front_.stop_reason = doubt->stop_reason;
      front_.message = "a scalar problem was not proved: " + doubt->message;
    } else if (is_short) {
      if (what_.points == 0 || archive_.size() < what_.points) front_.stop_reason = StopReason::numerical;
      front_.message = fmt::format("{} points do not reach the tolerance", archive_.size());
    } else if (archive_.size() > 0) {
      front_.status = Status::optimal;
    }
  }

  [[nodiscard]] Vector in_model_senses(Vector values) const {
    for (int i = 0; i < std::ssize(values); ++i) values[i] = with_sign(sign_of(model_, i), values[i]);
    return values;
  }

  void describe_front() {
    // After a sweep, an anchor that was not proved may have been dominated.
    Vector best = payoff_.best;
    Vector worst = asks_for_one_point(what_) || archive_.size() == 0 ? payoff_.worst : best;
    for (const Solution& solution : archive_.solutions()) {
      for (int i = 0; i < std::ssize(best); ++i) best[i] = std::min(best[i], solution.values[i]);
      for (int i = 0; i < std::ssize(worst); ++i) worst[i] = std::max(worst[i], solution.values[i]);
      front_.points.push_back({.objectives = in_model_senses(solution.values),
                               .point = solution.point,
                               .violation = solution.violation,
                               .is_proved = solution.is_proved()});
    }
    front_.ideal = in_model_senses(std::move(best));
    front_.nadir = in_model_senses(std::move(worst));
    if (!front_.nadir.empty()) {
      front_.is_nadir_estimated =
          count() > 2 || payoff_.is_blurred || !std::ranges::all_of(payoff_.anchors, &Solution::is_proved);
      front_.scales = solver_.units.scales;
    }
    front_.scalarization = what_.scalarization;
    solver_.report_work(front_);
  }

  const Model& model_;
  ScalarSolver solver_;
  bool is_automatic_;
  ParetoOptions what_;
  Archive archive_;
  Payoff payoff_;
  Front front_;
};

}  // namespace
}  // namespace multiobjective

Front pareto(const Model& model, const ParetoOptions& what, const Options& options) {
  Control control(with_memory_limit(options));
  validate(options);
  if (!options.checkpoint.empty()) control.warn("a Pareto front is not saved to a checkpoint");
  if (options.communicator != nullptr) control.warn("a Pareto front is not shared among ranks; each finds all of it");

  Front front = multiobjective::Run(model, what, control).run();
  front.seed = options.seed;
  front.warnings = control.warnings();
  front.seconds.solve = control.elapsed();
  return front;
}

}  // namespace nadir
