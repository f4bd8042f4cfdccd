#include "spatial/finder.hpp"

#include <numeric>
#include <utility>

#include "lp/node_lp.hpp"
#include "model/noise.hpp"
#include "runtime/gap.hpp"

namespace nadir::spatial {

double objective_step(const Formulation& formulation) {
  std::int64_t divisor = 0;
  for (const auto [j, weight] : formulation.objective) {
    if (!formulation.is_integer(j) || weight != std::floor(weight) || std::abs(weight) > 1e12) return 0;
    divisor = std::gcd(divisor, static_cast<std::int64_t>(weight));
  }
  return static_cast<double>(divisor);
}

Finder::Finder(const local::Problem& problem, Control& control, double step, double constant)
    : problem_(problem), control_(control), step_(step), constant_(constant) {}

void Finder::begin(double incumbent) {
  found_.point.clear();
  set_objective(incumbent);
}

void Finder::set_objective(double objective) {
  found_.objective = objective;
  cutoff_ = tree::cutoff_for(objective, control_.options());
  if (step_ > 0 && std::abs(objective) + std::abs(constant_) < 1e9 * step_)
    cutoff_ = std::min(cutoff_, objective - 0.999 * step_);
}

void Finder::adopt(const tree::Incumbent& other) {
  if (!(other.objective < found_.objective)) return;
  found_.point = other.point;
  set_objective(other.objective);
}

double Finder::least_attainable(double bound) const {
  if (step_ == 0 || !(std::abs(bound) + std::abs(constant_) < 1e9 * step_)) return bound;
  return std::max(bound, sharp_sum_down(step_ * std::ceil((bound - constant_) / step_ - 1e-5), constant_));
}

double Finder::excluded_bound() const { return least_attainable(cutoff_); }

local::Vector Finder::rounded(std::span<const double> guess) const {
  local::Vector x(problem_.variables());
  for (int j = 0; j < problem_.variables(); ++j) {
    x[j] = problem_.bounds[j].clamp(problem_.model.integer[j] ? std::round(guess[j]) : guess[j]) + 0.0;
  }
  return x;
}

/// Beside a pole, rounding errors or the slightest violation can give the objective any value at all.
bool Finder::is_clear_of_poles(local::View x, double violation) {
  std::vector<Interval> around(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double blur =
        problem_.model.integer[j] ? 0 : (1e-13 + 10 * violation) * lp::typical_size(x[j], problem_.bounds[j]);
    around[j] = {std::max(x[j] - blur, problem_.bounds[j].lower), std::min(x[j] + blur, problem_.bounds[j].upper)};
  }
  return problem_.objective.enclose(around, workspace_).range.is_bounded();
}

bool Finder::accept(local::Vector x, double tolerance) {
  ++evaluations_;
  double violation = 0;
  const auto holds = [&](double value, int row) {
    const double excess = local::excess(value, problem_.row_bounds[row]);
    violation = std::max(violation, excess);
    return excess <= tolerance;
  };
  const std::vector<double> activities = problem_.model.linear_rows.times(x);
  for (int i = 0; i < problem_.rows(); ++i) {
    if (!problem_.is_curved[i] && !holds(activities[i], i)) return false;
  }
  for (const auto& [i, body] : problem_.curved_rows) {
    if (!holds(body.value(x, workspace_), i)) return false;
  }
  const double objective = problem_.sign * problem_.objective.value(x, workspace_);
  if (!(objective < found_.objective)) return !std::isnan(objective);
  const double allowed = allowed_gap(objective, control_.options());
  if (!is_clear_of_poles(x, violation) || is_drowned_in_rounding(problem_.model.objective().sum, x, objective, allowed))
    return false;
  found_.point = std::move(x);
  set_objective(objective);
  return true;
}

// A point that used up the tolerance could look better than the optimum, so a guess gets only a small part of it.
bool Finder::offer(std::span<const double> guess) {
  return accept(rounded(guess), control_.options().feasibility_tolerance / 100);
}

SearchResult Finder::descend(local::Task task) {
  task.evaluation_limit = 100 + 3 * std::min(problem_.variables(), 100);
  SearchResult result = local::solve(local::default_method(), problem_, task, control_);
  evaluations_ += result.counts.evaluations;
  return result;
}

void Finder::polish(std::span<const double> guess) {
  const local::Vector start = rounded(guess);
  std::vector<Interval> bounds = problem_.bounds_with_integers_at(start);
  const double tolerance = control_.options().feasibility_tolerance;
  if (std::ranges::all_of(bounds, [](Interval range) { return range.width() == 0; })) {
    accept(start, tolerance / 2);
  } else if (SearchResult result = descend({start, std::move(bounds)}); !result.point.empty()) {
    accept(std::move(result.point), tolerance / (result.status == Status::locally_optimal ? 2 : 20));
  }
}

std::vector<double> Finder::relax(std::span<const double> guess, Box box) {
  const auto count = static_cast<std::ptrdiff_t>(problem_.variables());
  local::Vector start(guess.begin(), guess.begin() + count);
  SearchResult result = descend({start, {box.begin(), box.begin() + count}});
  return result.point.empty() ? start : result.point;
}

void Finder::report_to(tree::Expansion& expansion) {
  expansion.counts.evaluations += std::exchange(evaluations_, 0);
  if (!found_.point.empty()) expansion.found = found_;
}

}  // namespace nadir::spatial
