#include "local/descent/descent.hpp"

#include <utility>

#include "local/line/line.hpp"
#include "local/optimality.hpp"

namespace nadir::local {
namespace {

/// Whether a bound stops a variable from moving toward this sign.
bool is_blocked(double value, double sign, Interval range) {
  return sign != 0 && (sign > 0 ? range.upper - value : value - range.lower) <= 1e-13 * size_of(value);
}

Freedom freedom_at(const Surface& surface, const Sample& at) {
  Freedom freedom(at.x.size());
  for (int j = 0; j < surface.variables(); ++j) {
    freedom[j] = surface.bounds(j).width() == 0 || is_blocked(at.x[j], -at.gradient[j], surface.bounds(j)) ? 0 : 1;
  }
  return freedom;
}

/// Tries the directions of least curvature, unless that is clearly positive.
std::optional<Sample> leave_saddle(Surface& surface, const Sample& at) {
  if (!affords_second_order(surface.evaluator().problem())) return std::nullopt;
  const int n = surface.variables();
  const Vector sizes = product(surface.sizes(at.x), freedom_at(surface, at));
  algebra::Dense hessian = surface.hessian(at);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) hessian(i, j) *= sizes[i] * sizes[j];
  }
  const double flat = 1e-2 * size_of(at.value);
  for (int j = 0; j < n; ++j) hessian(j, j) += sizes[j] == 0 ? flat : -flat;
  if (algebra::Dense factor = hessian; algebra::factor_cholesky(factor)) return std::nullopt;

  const algebra::Spectrum spectrum = algebra::spectrum_of(hessian);
  const double goal = at.value - 1e-2 * surface.options().optimality_tolerance * size_of(at.value);
  std::vector<Vector> directions;
  Vector mixture(n);  // A product of variables that are zero falls only if all of them move.
  for (int k = 0; k < n && spectrum.values[k] <= 0; ++k) {
    if (k < 3) directions.push_back(product(spectrum.vectors.row(k), sizes));
    algebra::add_to(mixture, 1, spectrum.vectors.row(k));
  }
  if (directions.size() > 1) directions.push_back(product(mixture, sizes));
  for (const Vector& direction : directions) {
    for (const double length : {0.3, -0.3, 0.03, -0.03, 0.003, -0.003}) {
      Sample trial = surface.within(algebra::plus(at.x, length, direction));
      if (trial.value < goal && surface.differentiate(trial)) return trial;
    }
  }
  return std::nullopt;
}

class MetricStepper {
 public:
  MetricStepper(std::unique_ptr<Metric> metric, LineSearch search) : metric_(std::move(metric)), search_(search) {}

  std::optional<Sample> operator()(Surface& surface, const Sample& from, const Freedom& freedom) {
    if (auto next = attempt(surface, from, freedom)) return next;
    metric_->forget();
    last_fall_ = 0;
    return attempt(surface, from, freedom);
  }

 private:
  std::optional<Sample> attempt(Surface& surface, const Sample& from, Freedom freedom) {
    Vector direction = direction_within(surface, from.x, freedom, [&](const Freedom& free) {
      return product(metric_->direction(product(from.gradient, free)), free);
    });
    const double slope = algebra::dot(from.gradient, direction);
    const double first = metric_->has_length() || last_fall_ <= 0 ? 1 : 2 * last_fall_ / -slope;
    const LineSearch search = search_ == LineSearch::automatic ? surface.options().line_search : search_;
    auto next = search_along(surface, from, std::move(direction), first, search, metric_->slope_share());
    if (!next) return next;
    const Vector step = algebra::plus(next->x, -1, from.x);
    last_fall_ = -algebra::dot(from.gradient, step);
    metric_->learn(step, product(algebra::plus(next->gradient, -1, from.gradient), freedom));
    return next;
  }

  std::shared_ptr<Metric> metric_;
  LineSearch search_;
  double last_fall_ = 0;  ///< To first order. The next step is expected to do about as well.
};

}  // namespace

Vector direction_within(const Surface& surface, View x, Freedom& freedom,
                        const std::function<Vector(const Freedom&)>& propose) {
  for (int tries = 0;; ++tries) {
    Vector direction = propose(freedom);
    bool is_within = true;
    for (int j = 0; j < surface.variables(); ++j) {
      if (!is_blocked(x[j], direction[j], surface.bounds(j))) continue;
      freedom[j] = direction[j] = 0;
      is_within = false;
    }
    if (is_within || tries == 3) return direction;
  }
}

std::optional<Sample> search_along(Surface& surface, const Sample& from, Vector direction, double first,
                                   LineSearch search, double slope_share) {
  if (!algebra::is_finite(direction) || !(algebra::dot(from.gradient, direction) < 0)) return std::nullopt;
  Line line(surface, from, std::move(direction));
  first = std::min(first, line.unit());
  double t = 0;
  if (search == LineSearch::backtracking) {
    t = backtrack(line, first);
  } else {
    if (search != LineSearch::automatic && search != LineSearch::wolfe)
      t = minimize_along(line, first, search, /*is_forward=*/true);
    // Slopes still show the way where rounding blurs the values.
    if (!(line.value(t) < from.value - line.noise())) t = search_wolfe(line, first, slope_share);
  }
  if (t == 0 || line.sample(t).x == from.x || !surface.differentiate(line.sample(t))) return std::nullopt;
  return std::move(line.sample(t));
}

Stepper along(std::unique_ptr<Metric> metric, LineSearch search) { return MetricStepper(std::move(metric), search); }

Descent descend(Surface& surface, Sample start, const Stepper& stepper, const DescentLimits& limits) {
  using enum Descent::End;
  Sample at = std::move(start);
  if (!surface.differentiate(at)) return {std::move(at), stalled};

  // Steps in a row that have lowered neither the value, beyond rounding, nor the residual.
  int idle_steps = 0;
  const int most_idle_steps = 8 + std::min(surface.variables(), 100);
  double least_residual = infinity;
  double value_before = at.value;
  for (int iteration = 0; iteration < limits.iterations; ++iteration) {
    if (has_diverged(at.point) || algebra::max_norm(at.x) > limits.reach) return {std::move(at), diverged};
    const double residual = surface.residual(at);
    if (residual < 0.9 * least_residual || at.value < value_before - 10 * surface.noise(at)) {
      least_residual = residual;
      value_before = at.value;
      idle_steps = 0;
    }
    const bool is_flat = residual <= limits.residual;
    std::optional<Sample> next;
    if (!is_flat && ++idle_steps <= most_idle_steps) next = stepper(surface, at, freedom_at(surface, at));
    if (!next) next = leave_saddle(surface, at);
    if (!next) return {std::move(at), is_flat ? converged : stalled};
    at = std::move(*next);
  }
  return {std::move(at), exhausted};
}

Outcome solve_by_descent(Evaluator& evaluator, Point start, const Stepper& stepper) {
  Surface surface(evaluator);
  const DescentLimits limits{evaluator.options().optimality_tolerance / 2, 50'000 + 20 * surface.variables()};
  auto [at, end] = descend(surface, surface.adopt(std::move(start)), stepper, limits);
  return {.x = std::move(at.x), .obstacle = std::string(end == Descent::End::exhausted ? slow_progress : "")};
}

}  // namespace nadir::local
