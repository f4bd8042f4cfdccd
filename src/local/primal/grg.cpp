// Each row gets a slack that carries its range. The independent variables follow a quasi-Newton direction of the
// reduced gradient, and Newton's method brings the dependent ones back onto the rows.

#include <utility>

#include "local/constrained.hpp"
#include "local/line/line.hpp"
#include "local/primal/basis.hpp"
#include "local/primal/primal.hpp"
#include "local/sqp/subproblem.hpp"

namespace nadir::local {
namespace {

class Grg {
 public:
  Grg(Evaluator& evaluator, Point start)
      : evaluator_(evaluator),
        problem_(evaluator.problem()),
        n_(problem_.variables()),
        bounds_(evaluator.bounds()),
        at_{std::move(start), {}},
        independent_(n_ + problem_.rows(), 1) {
    bounds_.insert(bounds_.end(), problem_.row_bounds.begin(), problem_.row_bounds.end());
  }

  Outcome run() {
    if (!become_feasible()) return {.x = std::move(at_.point.x), .obstacle = std::string(stuck_outside)};
    Vector multipliers;
    for (int iteration = 0; iteration < 2000 + 50 * n_; ++iteration) {
      if (has_diverged(at_.point)) return {.x = std::move(at_.point.x), .obstacle = std::string(divergence)};
      const Basis basis = basis_at(at_);
      const Vector reduced = basis.reduced(at_.point.gradient);
      multipliers.assign(reduced.begin() + n_, reduced.end());
      if (auto passing = converged_multipliers(evaluator_, at_.point, multipliers))
        return {std::move(at_.point.x), std::move(*passing)};
      if (idle_steps_ > 20 || (!follow(basis, reduced) && !follow_projection()))
        return {std::move(at_.point.x), std::move(multipliers)};
    }
    return {std::move(at_.point.x), std::move(multipliers), false, std::string(slow_progress)};
  }

 private:
  struct Iterate {
    Point point;
    Vector columns;  ///< The variables and the slacks.
  };

  [[nodiscard]] int width() const { return static_cast<int>(bounds_.size()); }

  void measure() {
    sizes_.clear();
    for (const double value : at_.point.x) sizes_.push_back(size_of(value));
    const Scaling scaling(evaluator_, at_.point);
    sizes_.insert(sizes_.end(), scaling.rows.begin(), scaling.rows.end());
  }

  /// Prefers variables that are far from their bounds, above all slacks, and those that are dependent already.
  [[nodiscard]] Basis basis_at(const Iterate& iterate) const {
    Vector preferences(width());
    for (int j = 0; j < width(); ++j) {
      if (bounds_[j].width() == 0) continue;
      const double room = std::min(iterate.columns[j] - bounds_[j].lower, bounds_[j].upper - iterate.columns[j]);
      const double share = room == 0 ? 1e-9 : j >= n_ ? 1e6 : std::clamp(room / sizes_[j], 1e-3, 1.0);
      preferences[j] = sizes_[j] * share * (independent_[j] == 0 ? 5 : 1);
    }
    return {problem_, iterate.point, preferences};
  }

  /// Moves columns into their bounds, and onto those that they miss only by rounding.
  void snap(Vector& columns) const {
    for (int j = 0; j < width(); ++j) {
      const double near = 1e-13 * sizes_[j];
      if (columns[j] < bounds_[j].lower + near) columns[j] = bounds_[j].lower;
      if (columns[j] > bounds_[j].upper - near) columns[j] = bounds_[j].upper;
    }
  }

  /// Newton's method on the rows. A dependent variable that reaches a bound stays there, and another takes its place.
  std::optional<Iterate> restored(Vector columns) {
    Iterate trial{{}, std::move(columns)};
    Vector residuals(problem_.rows());
    double last_error = infinity;
    for (int iteration = 0; iteration < 12; ++iteration) {
      snap(trial.columns);
      trial.point.x.assign(trial.columns.begin(), trial.columns.begin() + n_);
      if (!evaluator_.evaluate(trial.point) || !evaluator_.differentiate(trial.point)) break;
      double error = 0;
      for (int i = 0; i < problem_.rows(); ++i) {
        const Interval range = bounds_[n_ + i];
        double& slack = trial.columns[n_ + i];
        if (slack != range.lower && slack != range.upper) slack = range.clamp(trial.point.rows[i]);
        residuals[i] = trial.point.rows[i] - slack;
        error = std::max(error, std::abs(residuals[i]) / sizes_[n_ + i]);
      }
      const bool is_stalled = error > last_error / 2;
      const bool is_close = algebra::max_norm(residuals) <= 0.1 * evaluator_.options().feasibility_tolerance;
      if (is_close && (error <= 1e-13 || is_stalled || iteration == 11)) return trial;
      if (iteration > 2 && error > last_error) break;
      last_error = error;
      algebra::add_to(trial.columns, 1, basis_at(trial).correction(residuals));
    }
    return std::nullopt;
  }

  bool become_feasible() {
    const Vector start = at_.point.x;
    for (int tries = 0; tries < 6; ++tries) {
      if (tries > 0) at_.point = shaken(evaluator_, start, tries).value_or(at_.point);
      if (at_.point.violation > 0) at_.point = approach_rows(evaluator_, std::move(at_.point), 0);
      measure();
      Vector columns = at_.point.x;
      columns.insert(columns.end(), at_.point.rows.begin(), at_.point.rows.end());
      if (auto feasible = restored(std::move(columns))) {
        at_ = std::move(*feasible);
        return true;
      }
    }
    return false;
  }

  /// Backtracks from the first bound that the tangent meets, or from `step` if that is shorter.
  bool search(const Vector& direction, double step) {
    const double slope = algebra::dot(at_.point.gradient, direction);
    if (!(slope < 0) || !algebra::is_finite(direction)) return false;
    const double unit = unit_step(at_.point.x, direction);
    step = std::min(step, unit);
    for (int j = 0; j < width(); ++j) {
      if (std::abs(direction[j]) * unit <= 1e-11 * sizes_[j]) continue;
      step = std::min(step, ((direction[j] > 0 ? bounds_[j].upper : bounds_[j].lower) - at_.columns[j]) / direction[j]);
    }
    const double noise = 1e-13 * size_of(at_.point.objective);
    for (int tries = 0; tries < 25 && step > 1e-15 * unit; ++tries) {
      std::optional<Iterate> trial = restored(algebra::plus(at_.columns, step, direction));
      const double change = trial ? trial->point.objective - at_.point.objective : infinity;
      if (trial && change <= sufficient_share * step * slope + noise) {
        idle_steps_ = change < -noise ? 0 : idle_steps_ + 1;
        last_fall_ = -step * slope;
        at_ = std::move(*trial);
        return true;
      }
      step *= trial ? std::clamp(parabola_share(slope * step, change), 0.1, 0.5) : 0.3;
    }
    return false;
  }

  /// A step of the independent variables. What the metric has learned holds for one basis only.
  bool follow(const Basis& basis, const Vector& reduced) {
    const auto is_blocked = [this](int j, double sign) {
      return at_.columns[j] == (sign > 0 ? bounds_[j].upper : bounds_[j].lower);
    };
    if (!metric_ || basis.independent() != independent_) {
      measure();
      independent_ = basis.independent();
      metric_ = in_units(make_variable_metric(Update::bfgs), sizes_);
    }
    Freedom freedom = independent_;
    for (int j = 0; j < width(); ++j) freedom[j] = is_blocked(j, -reduced[j]) ? 0 : freedom[j];
    Vector direction = metric_->direction(product(reduced, freedom));
    for (int j = 0; j < width(); ++j) direction[j] = is_blocked(j, direction[j]) ? 0 : direction[j] * freedom[j];
    basis.complete(direction);

    const Vector before = at_.columns;
    const double by_last_fall = 4 * last_fall_ / -algebra::dot(reduced, direction);
    if (!search(direction, metric_->has_length() ? 1 : by_last_fall)) return false;
    if (const Basis next = basis_at(at_); next.independent() == independent_) {
      const Vector step = product(algebra::plus(at_.columns, -1, before), freedom);
      const Vector change = product(algebra::plus(next.reduced(at_.point.gradient), -1, reduced), freedom);
      metric_->learn(step, change);
      if (algebra::dot(step, change) <= 0) metric_->forget();
    }
    return true;
  }

  /// At a degenerate point a dependent variable blocks the step, and exchanges could cycle. The gradient's projection
  /// on the cone of feasible directions cannot (Rosen, 1961).
  bool follow_projection() {
    metric_.reset();
    Subproblem cone(evaluator_, at_.point.x);
    Point on_rows = at_.point;
    on_rows.rows.assign(at_.columns.begin() + n_, at_.columns.end());
    cone.linearize(on_rows);
    const double steepness = algebra::max_norm(cone.program().gradient);
    for (int k = 0; k < cone.columns(); ++k) cone.program().hessian.push_back({k, k, steepness});
    std::optional<Subproblem::Step> step = cone.solve();
    if (!step) return false;
    Vector direction = std::move(step->direction);
    direction.resize(width());
    for (int i = 0; i < problem_.rows(); ++i) {
      problem_.for_each_slope(on_rows.jacobian, i,
                              [&](int j, double slope) { direction[n_ + i] += slope * direction[j]; });
    }
    Vector target = algebra::plus(at_.columns, 1, direction);
    snap(target);
    return search(algebra::plus(target, -1, at_.columns), 1);
  }

  Evaluator& evaluator_;
  const Problem& problem_;
  int n_;
  std::vector<Interval> bounds_;  ///< By column, as are the next vectors.
  Iterate at_;
  Vector independent_;
  Vector sizes_;
  std::unique_ptr<Metric> metric_;
  double last_fall_ = infinity;
  int idle_steps_ = 0;
};

}  // namespace

Outcome solve_grg(Evaluator& evaluator, Point start) {
  return past_saddles(evaluator, std::move(start),
                      [](Evaluator& same, Point from) { return Grg(same, std::move(from)).run(); });
}

}  // namespace nadir::local
