// The values v are the variables and then the rows' slacks s = A x. Each finite end of a value that is not fixed has a
// distance t = sign * (v - end) and a multiplier z. Both stay positive, and no equation needs to hold before the end.

#include "qp/kkt_system.hpp"
#include "qp/solvers.hpp"

namespace nadir::qp {
namespace {

using algebra::add_to;
using algebra::dot;
using algebra::max_norm;

struct End {
  int index;
  double sign;
  double position;
};

/// An iterate, or a step from one.
struct Variables {
  Vector v, y, t, z;
};

/// The longest multiple of a step that keeps all entries from going below zero.
double longest_step(View values, View step) {
  double longest = infinity;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (step[k] < 0) longest = std::min(longest, -values[k] / step[k]);
  }
  return longest;
}

class InteriorPoint {
 public:
  explicit InteriorPoint(const Program& program)
      : program_(program), n_(program.variables()), size_(n_ + program.rows.rows), system_(program) {
    for (int k = 0; k < size_; ++k) {
      const Interval ends = range(k);
      if (std::isfinite(ends.lower) && !is_fixed(k)) ends_.push_back({k, 1, ends.lower});
      if (std::isfinite(ends.upper) && !is_fixed(k)) ends_.push_back({k, -1, ends.upper});
    }
  }

  Solution run(const Control& control) {
    constexpr int most_iterations = 150;
    constexpr int patience = 12;
    if (!start()) return {};
    Variables best = at_;
    double least_error = infinity;
    int iterations = 0;
    for (int idle = 0; iterations < most_iterations && idle < patience; ++iterations) {
      control.throw_if_stopped(0);
      const double error = measure();
      idle = error < 0.9 * least_error || (least_error > 1e-6 && is_advancing_) ? 0 : idle + 1;
      if (error < least_error) best = at_;
      least_error = std::min(least_error, error);
      if (error <= 1e-11 || !std::isfinite(error) || !advance()) break;
    }
    at_ = std::move(best);
    return finish(least_error <= 1e-6 ? Solution::Status::optimal : Solution::Status::failed, iterations);
  }

 private:
  [[nodiscard]] Interval range(int k) const { return Constraints{program_}.range(k); }
  [[nodiscard]] bool is_fixed(int k) const { return range(k).lower == range(k).upper; }

  /// One Newton step from a unit point shows the scale; Mehrotra's shifts then move it inside.
  bool start() {
    at_ = {Vector(size_), Vector(size_ - n_), Vector(ends_.size(), 1), Vector(ends_.size(), 1)};
    for (int k = 0; k < size_; ++k) at_.v[k] = range(k).clamp(0);
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      at_.t[e] = std::max(1.0, ends_[e].sign * (at_.v[ends_[e].index] - ends_[e].position));
      at_.z[e] = 1 / at_.t[e];
    }
    measure();
    if (!factor()) return false;
    const Variables step = newton_step(Vector(ends_.size(), -1));
    add_to(at_.v, 1, step.v);
    add_to(at_.y, 1, step.y);
    double distance = 1;
    double multiplier = 1;
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      distance = std::max(distance, -1.5 * (at_.t[e] += step.t[e]));
      multiplier = std::max(multiplier, std::abs(at_.z[e] + step.z[e]));
    }
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      at_.t[e] += distance;
      at_.z[e] = multiplier * std::min(1.0, 1e3 * distance / at_.t[e]);
    }
    return true;
  }

  /// Fills the residuals, and returns the largest relative error in the optimality conditions.
  double measure() {
    const View x = View(at_.v).first(n_);
    dual_residual_ = program_.hessian_times(x);
    const double curved = dot(x, dual_residual_);
    const double dual_size = std::max({1.0, max_norm(program_.gradient), max_norm(dual_residual_)});
    add_to(dual_residual_, 1, program_.gradient);
    dual_residual_.insert(dual_residual_.end(), at_.y.begin(), at_.y.end());
    row_residual_.resize(size_ - n_);
    for (int i = 0; i < size_ - n_; ++i) {
      row_residual_[i] = program_.row_times(i, x) - at_.v[n_ + i];
      program_.rows.for_each_in_row(i, [&](int j, double value) { dual_residual_[j] -= value * at_.y[i]; });
    }
    double primal_error = max_norm(row_residual_) / std::max(1.0, max_norm(at_.v));
    end_residual_.resize(ends_.size());
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      const auto [k, sign, position] = ends_[e];
      dual_residual_[k] -= sign * at_.z[e];
      end_residual_[e] = sign * (at_.v[k] - position) - at_.t[e];
      primal_error = std::max(primal_error, std::abs(end_residual_[e]) / std::max(1.0, at_.t[e] + std::abs(position)));
    }
    for (int k = 0; k < size_; ++k) dual_residual_[k] *= is_fixed(k) ? 0 : 1;
    const double objective = dot(x, program_.gradient) + curved / 2;
    const double gap = dot(at_.t, at_.z) / std::max(1.0, std::abs(objective));
    return std::isnan(objective) ? infinity : std::max({primal_error, max_norm(dual_residual_) / dual_size, gap});
  }

  bool factor() {
    constexpr double rigid = 1e30;
    stiffness_.assign(size_, 0);
    for (std::size_t e = 0; e < ends_.size(); ++e) stiffness_[ends_[e].index] += at_.z[e] / at_.t[e];
    Vector diagonal(size_);
    for (int k = 0; k < size_; ++k) {
      stiffness_[k] = is_fixed(k) ? rigid : std::max(stiffness_[k], 1 / rigid);
      diagonal[k] = k < n_ ? stiffness_[k] : -1 / stiffness_[k];
    }
    return system_.factor(std::move(diagonal));
  }

  /// The step that clears the residuals and changes each t * z by this much, to first order.
  [[nodiscard]] Variables newton_step(View change) const {
    Vector force = dual_residual_;
    algebra::scale(force, -1);
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      force[ends_[e].index] += ends_[e].sign * (change[e] - at_.z[e] * end_residual_[e]) / at_.t[e];
    }
    Vector right = force;
    for (int k = n_; k < size_; ++k) right[k] = force[k] / stiffness_[k] - row_residual_[k - n_];

    Variables step{system_.solve(right), Vector(size_ - n_), Vector(ends_.size()), Vector(ends_.size())};
    for (int k = n_; k < size_; ++k) {
      step.y[k - n_] = -step.v[k];
      step.v[k] = stiffness_[k] < 1 ? program_.row_times(k - n_, step.v) + row_residual_[k - n_]
                                    : (force[k] + step.v[k]) / stiffness_[k];
    }
    for (int k = 0; k < size_; ++k) step.v[k] *= is_fixed(k) ? 0 : 1;
    for (std::size_t e = 0; e < ends_.size(); ++e) {
      step.t[e] = ends_[e].sign * step.v[ends_[e].index] + end_residual_[e];
      step.z[e] = (change[e] - at_.z[e] * step.t[e]) / at_.t[e];
    }
    return step;
  }

  /// The lengths of the primal and the dual part. Curvature couples them.
  [[nodiscard]] std::pair<double, double> lengths(const Variables& step, double fraction) const {
    const double primal = std::min(1.0, fraction * longest_step(at_.t, step.t));
    const double dual = std::min(1.0, fraction * longest_step(at_.z, step.z));
    if (program_.hessian.empty() && program_.updates.empty()) return {primal, dual};
    return {std::min(primal, dual), std::min(primal, dual)};
  }

  bool advance() {
    if (!factor()) return false;
    Vector change(ends_.size());
    for (std::size_t e = 0; e < ends_.size(); ++e) change[e] = -at_.t[e] * at_.z[e];
    Variables step = newton_step(change);
    if (!ends_.empty()) {
      const auto [primal, dual] = lengths(step, 1);
      const double gap = dot(at_.t, at_.z);
      const double left = dot(algebra::plus(at_.t, primal, step.t), algebra::plus(at_.z, dual, step.z)) / gap;
      const double target = std::min(1.0, left * left * left) * gap / static_cast<double>(ends_.size());
      const double trust = std::min(primal, dual) < 0.1 ? primal * dual : 1;
      for (std::size_t e = 0; e < ends_.size(); ++e) change[e] += target - trust * step.t[e] * step.z[e];
      step = newton_step(change);
    }
    const auto [primal, dual] = lengths(step, 0.995);
    is_advancing_ = std::min(primal, dual) > 1e-2;
    add_to(at_.v, primal, step.v);
    add_to(at_.t, primal, step.t);
    add_to(at_.y, dual, step.y);
    add_to(at_.z, dual, step.z);
    return true;
  }

  Solution finish(Solution::Status status, int iterations) {
    Solution solution{status, Vector(at_.v.begin(), at_.v.begin() + n_), at_.y, Vector(n_), iterations};
    for (std::size_t e = 0; e < ends_.size() && ends_[e].index < n_; ++e) {
      solution.bound_multipliers[ends_[e].index] += ends_[e].sign * at_.z[e];
    }
    for (int j = 0; j < n_; ++j) solution.x[j] = range(j).clamp(solution.x[j]);
    return solution;
  }

  const Program& program_;
  int n_;
  int size_;
  KktSystem system_;
  std::vector<End> ends_;
  Variables at_;
  Vector dual_residual_, row_residual_, end_residual_;
  Vector stiffness_;  ///< The sum of z / t over the ends of each value.
  bool is_advancing_ = true;
};

}  // namespace

Solution solve_by_interior_point(const Program& program, const Control& control) {
  return InteriorPoint(program).run(control);
}

}  // namespace nadir::qp
