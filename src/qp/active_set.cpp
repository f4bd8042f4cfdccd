// From a feasible vertex, it minimizes over the null space Z of the working set, takes in what blocks the step, and
// at a minimum lets go of a constraint whose multiplier has the wrong sign (Gill and Murray, 1978).

#include <optional>

#include "qp/active_factors.hpp"
#include "qp/solvers.hpp"

namespace nadir::qp {
namespace {

using algebra::Dense;
using algebra::dot;
using algebra::max_norm;

/// A constraint at its lower end for a positive sign, at its upper end for a negative one, and at both for zero.
struct Held {
  int index = -1;
  double sign = 0;
};

class ActiveSet {
 public:
  ActiveSet(const Program& program, Solution start)
      : program_(program),
        all_{program},
        n_(program.variables()),
        at_(std::move(start)),
        factors_(n_),
        is_held_(all_.size()) {
    factors_.basis = Dense::diagonal(n_, 1);
  }

  Solution run(const Control& control) {
    hold_active_ends(control);
    for (int steps = 0; steps < 1000 + 30 * all_.size(); ++steps, ++at_.iterations) {
      control.throw_if_stopped(0);
      const Vector gradient = gradient_at(program_, at_.x);
      const Vector image = factors_.basis.times(gradient);
      const double size = std::max(1.0, max_norm(gradient));
      const View reduced = View(image).subspan(held_.size());
      if (max_norm(reduced) > 1e-12 * size && full_steps_ < 3) {
        if (!advance(direction(reduced), gradient)) break;
      } else if (!release(image, 1e-11 * size)) {
        return at_;
      }
    }
    at_.status = Solution::Status::failed;
    return at_;
  }

 private:
  /// Equations come first, since they never leave.
  void hold_active_ends(const Control& control) {
    for (const bool wants_equations : {true, false}) {
      for (int k = 0; k < all_.size(); ++k) {
        control.throw_if_stopped(0);
        const Interval ends = all_.range(k);
        const double value = all_.times(k, at_.x);
        if ((ends.width() == 0) != wants_equations) continue;
        if (wants_equations) {
          hold({k, 0});
        } else if (value <= ends.lower || value >= ends.upper) {
          hold({k, value <= ends.lower ? 1.0 : -1.0});
        }
      }
    }
  }

  /// Leaves out a constraint that follows from the working set.
  void hold(Held constraint) {
    Vector image(n_);
    for (int k = 0; k < n_; ++k) image[k] = all_.times(constraint.index, factors_.basis.row(k));
    if (!(max_norm(View(image).subspan(held_.size())) > 1e-11 * max_norm(image))) return;
    factors_.add(image);
    held_.push_back(constraint);
    is_held_[constraint.index] = true;
    full_steps_ = 0;
  }

  /// Newton's. Where Z' H Z is singular, a slight shift makes it point along the flat directions that descend.
  [[nodiscard]] Vector direction(View reduced) const {
    const auto first = static_cast<int>(held_.size());
    const int order = n_ - first;
    Dense curvature(order, order);
    for (int i = 0; i < order; ++i) {
      const Vector bent = program_.hessian_times(factors_.basis.row(first + i));
      for (int j = 0; j <= i; ++j) curvature(i, j) = dot(bent, factors_.basis.row(first + j));
    }
    const double largest = std::max(1.0, max_norm(curvature.values));
    for (int i = 0; i < order; ++i) curvature(i, i) += 1e-12 * largest;
    Vector weights(reduced.begin(), reduced.end());
    if (algebra::factor_cholesky(curvature, 0)) algebra::solve_cholesky(curvature, weights);
    Vector step(n_);
    for (int i = 0; i < order; ++i) algebra::add_to(step, -weights[i], factors_.basis.row(first + i));
    algebra::scale(step, 1 / max_norm(step));
    return step;
  }

  /// Returns false if nothing ends the descent.
  bool advance(View step, View gradient) {
    const double bend = dot(step, program_.hessian_times(step));
    double length = bend > 1e-15 ? -dot(gradient, step) / bend : infinity;
    Held blocking;
    double steepest = 0;
    for (int k = 0; k < all_.size(); ++k) {
      const double rate = is_held_[k] ? 0 : all_.times(k, step);
      if (std::abs(rate) < 1e-9) continue;
      const double end = rate < 0 ? all_.range(k).lower : all_.range(k).upper;
      double room = (end - all_.times(k, at_.x)) / rate;
      if (room * std::abs(rate) < 1e-12) room = 0;
      if (room > length || (room == length && (is_stalled() || std::abs(rate) <= steepest))) continue;
      length = room;
      steepest = std::abs(rate);
      blocking = {k, rate < 0 ? 1.0 : -1.0};
    }
    if (!std::isfinite(length)) return false;
    algebra::add_to(at_.x, length, step);
    idle_steps_ = length > 0 ? 0 : idle_steps_ + 1;
    ++full_steps_;
    if (blocking.index >= 0) hold(blocking);
    return true;
  }

  /// Fills the multipliers, and returns whether one had the wrong sign.
  bool release(View image, double tolerance) {
    Vector weights(held_.size());
    factors_.solve(image, weights);
    std::ranges::fill(at_.multipliers, 0);
    std::optional<int> leaving;
    const auto rank = [&](int k) { return is_stalled() ? held_[k].index : held_[k].sign * weights[k]; };
    for (int k = 0; k < std::ssize(held_); ++k) {
      if (held_[k].index >= n_) at_.multipliers[held_[k].index - n_] = weights[k];
      if (held_[k].sign * weights[k] < -tolerance && (!leaving || rank(k) < rank(*leaving))) leaving = k;
    }
    if (!leaving) return false;
    is_held_[held_[*leaving].index] = false;
    held_.erase(held_.begin() + *leaving);
    factors_.drop(*leaving);
    full_steps_ = 0;
    return true;
  }

  /// Bland's rule of the least index then keeps it from cycling.
  [[nodiscard]] bool is_stalled() const { return idle_steps_ > 20 + n_; }

  const Program& program_;
  Constraints all_;
  int n_;
  Solution at_;
  ActiveFactors factors_;
  std::vector<Held> held_;
  std::vector<bool> is_held_;
  int full_steps_ = 0;  ///< Since the working set changed.
  int idle_steps_ = 0;  ///< Since the point moved.
};

}  // namespace

Solution solve_by_active_set(const Program& program, const Control& control) {
  Program region = program;
  region.hessian.clear();
  std::ranges::fill(region.gradient, 0);
  Solution start = solve_by_simplex(region, control);
  if (start.status != Solution::Status::optimal) return start;
  control.throw_if_stopped(3 * sizeof(double) * program.variables() * program.variables());
  return ActiveSet(program, std::move(start)).run(control);
}

}  // namespace nadir::qp
