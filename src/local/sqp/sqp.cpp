#include "local/sqp/sqp.hpp"

#include <utility>

#include "local/line/line.hpp"
#include "local/optimality.hpp"
#include "local/sqp/curvature.hpp"
#include "local/sqp/merit.hpp"
#include "local/starts.hpp"

namespace nadir::local {
namespace {

using Step = Subproblem::Step;

constexpr int most_restarts = 4;
constexpr int most_idle_steps = 8;

class Sqp {
 public:
  Sqp(Evaluator& evaluator, Point start)
      : evaluator_(evaluator),
        problem_(evaluator.problem()),
        at_(std::move(start)),
        subproblem_(evaluator, at_.x),
        merit_(problem_),
        multipliers_(problem_.rows()) {
    const Hessian choice = evaluator.options().hessian;
    const bool is_small = qp::Program::is_small(4 * subproblem_.columns());
    is_exact_ = choice == Hessian::exact ||
                (choice == Hessian::automatic && !is_small && !problem_.model.uses(Operation::call));
    forget_curvature();
  }

  Outcome run() {
    const int most_iterations = 1000 + 20 * subproblem_.columns();
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      if (has_diverged(at_)) return end(divergence);
      std::optional<Step> step = propose();
      if (step && !step->is_elastic && has_converged(step->multipliers)) {
        multipliers_ = step->multipliers;
        if (!leave_saddle(/*has_moved=*/iteration > 0)) return end({});
      } else if (!(step && take(*step)) && !recover()) {
        return end(evaluator_.is_feasible(at_) ? "" : stuck_outside);
      }
    }
    return end(slow_progress);
  }

 private:
  Outcome end(std::string_view obstacle) {
    return {.x = std::move(at_.x), .multipliers = std::move(multipliers_), .obstacle = std::string(obstacle)};
  }

  void forget_curvature() {
    subproblem_.rescale(at_.x);
    curvature_ = is_exact_ ? make_exact_curvature(evaluator_) : make_bfgs_curvature(problem_);
  }

  [[nodiscard]] bool has_converged(View multipliers) const {
    const Options& options = evaluator_.options();
    return at_.violation <= 0.1 * options.feasibility_tolerance &&
           stationarity(evaluator_, at_, multipliers).strict_residual() <= options.optimality_tolerance;
  }

  std::optional<Step> propose() {
    if (is_exact_) subproblem_.rescale(at_.x);
    subproblem_.linearize(at_);
    const double force = std::max(algebra::max_norm(subproblem_.program().gradient), 1e-2);
    if (!curvature_->fill(subproblem_, at_, multipliers_)) {
      is_exact_ = false;
      forget_curvature();
      return propose();
    }

    // Rows that nearly contradict each other show in their multipliers.
    const double price = elasticity_ * force;
    std::optional<Step> step = subproblem_.solve();
    if (step && (at_.violation == 0 || algebra::max_norm(subproblem_.last_solution().multipliers) <= 1e4 * price)) {
      return step;
    }
    std::optional<Step> elastic = subproblem_.solve_elastic(price);
    elasticity_ = std::min(3 * elasticity_, 1e8);
    return elastic ? elastic : step;
  }

  bool try_point(const Vector& direction, double fraction) {
    trial_.x = at_.x;
    algebra::add_to(trial_.x, fraction, direction);
    evaluator_.clamp(trial_.x);
    return evaluator_.evaluate(trial_);
  }

  /// The share of a direction that keeps each nonlinear variable within a few times its size.
  [[nodiscard]] double longest_fraction(View direction) const {
    double fraction = 1;
    for (int j = 0; j < problem_.variables(); ++j) {
      if (!subproblem_.is_linear(j)) fraction = std::min(fraction, reach_ * size_of(at_.x[j]) / std::abs(direction[j]));
    }
    return fraction;
  }

  /// Whether the step that follows the rows' curvature gets below `goal`, where the plain one has not (Fletcher, 1982).
  bool correct(const Step& step, double goal) {
    if (step.is_elastic || problem_.curved_rows.empty() || trial_.violation == 0 || trial_.objective > goal)
      return false;
    const std::optional<Step> corrected = subproblem_.solve_corrected(at_, trial_);
    return corrected && longest_fraction(corrected->direction) == 1 && try_point(corrected->direction, 1) &&
           merit_(trial_) <= goal;
  }

  /// Backtracks until the merit falls enough. Returns the share of the step that was taken, or zero.
  double search(const Step& step, double slope) {
    const double here = merit_(at_);
    const double noise = merit_.noise(at_);
    double fraction = longest_fraction(step.direction);
    for (int tries = 0; tries < 25; ++tries) {
      const bool is_defined = try_point(step.direction, fraction);
      if (trial_.x == at_.x) break;
      const double there = merit_(trial_);
      const double goal = here + sufficient_share * fraction * slope + noise;
      const bool is_enough = there <= goal || (is_defined && fraction == 1 && correct(step, goal));
      if (is_enough && evaluator_.differentiate(trial_)) {
        idle_steps_ = here - merit_(trial_) > 10 * noise ? 0 : idle_steps_ + 1;
        return fraction;
      }
      const double parabola = parabola_share(slope * fraction, there - here);
      fraction *= parabola > 0.1 ? std::min(parabola, 0.5) : is_defined ? 0.1 : 0.3;
    }
    return 0;
  }

  bool take(const Step& step) {
    const double slope = merit_.prepare(at_, step);
    if (!(slope < merit_.noise(at_))) return false;
    const double fraction = search(step, std::min(slope, 0.0));
    if (fraction == 0) return false;

    reach_ = fraction < 1 && fraction == longest_fraction(step.direction) ? 2 * reach_ : first_reach;
    const double share = is_exact_ ? fraction : 1;
    for (int i = 0; i < problem_.rows(); ++i) multipliers_[i] += share * (step.multipliers[i] - multipliers_[i]);
    curvature_->learn(subproblem_, at_, trial_, multipliers_, fraction);
    std::swap(at_, trial_);
    return idle_steps_ < most_idle_steps;
  }

  /// After a failure the curvature is the likeliest culprit. Returns whether it is worth going on.
  bool recover() {
    if (++restarts_ > most_restarts) return false;
    if (evaluator_.is_feasible(at_) &&
        stationarity(evaluator_, at_, multipliers_).residual() <= evaluator_.options().optimality_tolerance) {
      return false;
    }
    if (evaluator_.options().hessian == Hessian::automatic && problem_.values_per_gradient == 1) is_exact_ = !is_exact_;
    idle_steps_ = 0;
    elasticity_ *= 10;
    if (!evaluator_.is_feasible(at_) && restarts_ > 1) shake();
    forget_curvature();
    return true;
  }

  /// Where slopes vanish, as they often do at a start of zeros, a nearby point shows the way.
  bool shake() {
    trial_.x = nudged(at_.x, evaluator_.bounds(), evaluator_.options().seed, 4 + 2 * restarts_);
    if (!evaluator_.evaluate(trial_) || !evaluator_.differentiate(trial_)) return false;
    std::swap(at_, trial_);
    return true;
  }

  /// Steps along a direction of negative curvature, if there is one and the Lagrangian does fall along it.
  bool leave_saddle(bool has_moved) {
    if (problem_.values_per_gradient > 1 || !affords_second_order(problem_) || ++restarts_ > most_restarts)
      return false;
    const SecondOrder found = second_order(evaluator_, at_, multipliers_);
    if (found.verdict == SecondOrder::Verdict::undecided && !has_moved) return shake();
    if (found.verdict != SecondOrder::Verdict::saddle) return false;
    const auto lagrangian = [this](const Point& point) {
      return point.objective - algebra::dot(multipliers_, point.rows);
    };
    const auto falls = [&](double fraction) {
      return try_point(found.descent, fraction) && lagrangian(trial_) < lagrangian(at_) - 10 * merit_.noise(at_) &&
             evaluator_.differentiate(trial_);
    };
    if (!falls(0.3) && !falls(0.03) && !falls(0.003)) return false;
    std::swap(at_, trial_);
    forget_curvature();
    return true;
  }

  static constexpr double first_reach = 1.5;

  Evaluator& evaluator_;
  const Problem& problem_;
  Point at_;
  Point trial_;
  Subproblem subproblem_;
  Merit merit_;
  std::unique_ptr<Curvature> curvature_;
  Vector multipliers_;
  bool is_exact_ = false;
  double reach_ = first_reach;
  double elasticity_ = 100;  ///< The price of a violation, in multiples of the objective's steepest slope.
  int idle_steps_ = 0;       ///< In a row, that changed the merit by no more than rounding does.
  int restarts_ = 0;
};

}  // namespace

Outcome solve_sqp(Evaluator& evaluator, Point start) { return Sqp(evaluator, std::move(start)).run(); }

}  // namespace nadir::local
