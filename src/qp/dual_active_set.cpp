// Starts at the unconstrained minimum, and takes in one violated constraint after another. With H = L L' and the active
// normals N, it keeps J and R such that J' H J = I and J' N is R on top of zeros.

#include <optional>

#include "qp/active_factors.hpp"
#include "qp/solvers.hpp"

namespace nadir::qp {
namespace {

using algebra::add_to;
using algebra::Dense;
using algebra::dot;

/// sign * (row or variable) >= sign * its end.
struct Side {
  int index;  ///< Among the Constraints.
  double sign;
  double multiplier = 0;
};

class DualActiveSet {
 public:
  explicit DualActiveSet(const Program& program)
      : program_(program),
        all_{program},
        n_(program.variables()),
        is_settled_(all_.size()),
        x_(n_),
        image_(n_),
        dual_step_(n_),
        factors_(n_) {
    active_.reserve(n_);
  }

  Solution run() {
    if (!start()) return {};
    for (const int most = 10 * all_.size() + 10; iterations_ < most;) {
      const std::optional<Side> violated = most_violated();
      if (!violated) return finish(algebra::is_finite(x_) ? Solution::Status::optimal : Solution::Status::failed);
      if (!take_in(*violated)) return finish(Solution::Status::infeasible);
    }
    return finish(Solution::Status::failed);
  }

 private:
  bool start() {
    Dense factor = Dense::symmetric(n_, program_.hessian);
    for (const auto& [weight, direction] : program_.updates) {
      for (int i = 0; i < std::ssize(direction); ++i) {
        add_to(factor.row(i).first(i + 1), weight * direction[i], direction);
      }
    }
    if (!algebra::factor_cholesky(factor, 0x1p-52)) return false;
    for (int i = 0; i < n_; ++i) {
      const std::span<double> row = factors_.basis.row(i).first(i + 1);
      row[i] = 1;
      for (int k = 0; k < i; ++k) {
        if (factor(i, k) != 0) add_to(row.first(k + 1), -factor(i, k), factors_.basis.row(k));
      }
      algebra::scale(row, 1 / factor(i, i));
      add_to(std::span(x_).first(i + 1), -dot(row, program_.gradient), row);
    }
    return true;
  }

  [[nodiscard]] double shortfall(const Side& side) const {
    const Interval ends = all_.range(side.index);
    return side.sign * ((side.sign > 0 ? ends.lower : ends.upper) - all_.times(side.index, x_));
  }

  /// Equations come first, since they never leave again.
  [[nodiscard]] std::optional<Side> most_violated() const {
    const double negligible = 1e-13 * algebra::max_norm(x_);
    std::optional<Side> worst;
    double largest = 0;
    for (int index = std::ssize(is_settled_) - 1; index >= 0; --index) {
      if (is_settled_[index]) continue;
      const Interval ends = all_.range(index);
      const double value = all_.times(index, x_);
      const double violation = std::abs(ends.clamp(value) - value);
      if (violation <= negligible) continue;
      const Side side{index, value < ends.lower ? 1.0 : -1.0};
      if (ends.lower == ends.upper) return side;
      if (violation > largest) worst = side;
      largest = std::max(largest, violation);
    }
    return worst;
  }

  /// Fills the normal's image under J' and the fall of each active multiplier for a unit of the new one.
  void project(const Side& side) {
    for (int k = 0; k < n_; ++k) image_[k] = side.sign * all_.times(side.index, factors_.basis.row(k));
    factors_.solve(image_, dual_step_);
  }

  /// The active inequality whose multiplier reaches zero first, and the step at which it does.
  [[nodiscard]] std::pair<int, double> first_to_leave() const {
    std::pair<int, double> first{-1, infinity};
    for (int k = 0; k < std::ssize(active_); ++k) {
      if (dual_step_[k] <= 0 || all_.range(active_[k].index).width() == 0) continue;
      const double step = std::max(active_[k].multiplier, 0.0) / dual_step_[k];
      if (step < first.second) first = {k, step};
    }
    return first;
  }

  bool take_in(Side side) {
    for (;; ++iterations_) {
      project(side);
      const int count = static_cast<int>(active_.size());
      const View free_part = View(image_).subspan(count);
      const double room = dot(free_part, free_part);
      const bool is_dependent = room <= 1e-24 * dot(image_, image_);
      const double missing = shortfall(side);
      if (is_dependent && side.multiplier == 0 && missing <= 1e-9 * std::max(1e-3, algebra::max_norm(x_))) {
        is_settled_[side.index] = true;  // It follows from the active ones, but for rounding.
        return true;
      }

      const auto [leaving, dual_limit] = first_to_leave();
      const double primal_limit = is_dependent ? infinity : missing / room;
      const double step = std::min(primal_limit, dual_limit);
      if (!std::isfinite(step)) return false;
      for (int k = count; k < n_ && !is_dependent; ++k) add_to(x_, step * image_[k], factors_.basis.row(k));
      for (int k = 0; k < count; ++k) active_[k].multiplier -= step * dual_step_[k];
      side.multiplier += step;
      if (step == primal_limit) {
        add(side);
        return true;
      }
      drop(leaving);
    }
  }

  void add(const Side& side) {
    factors_.add(image_);
    active_.push_back(side);
    is_settled_[side.index] = true;
    ++iterations_;
  }

  void drop(int position) {
    active_.erase(active_.begin() + position);
    std::fill(is_settled_.begin(), is_settled_.end(), false);
    for (const Side& side : active_) is_settled_[side.index] = true;
    factors_.drop(position);
  }

  Solution finish(Solution::Status status) {
    Solution solution{status, std::move(x_), Vector(program_.rows.rows), Vector(n_), iterations_};
    for (const auto& [index, sign, multiplier] : active_) {
      (index < n_ ? solution.bound_multipliers[index] : solution.multipliers[index - n_]) = sign * multiplier;
      if (index < n_) solution.x[index] = sign > 0 ? all_.range(index).lower : all_.range(index).upper;
    }
    return solution;
  }

  const Program& program_;
  Constraints all_;
  int n_;
  std::vector<Side> active_;
  std::vector<char> is_settled_;
  Vector x_;
  Vector image_;
  Vector dual_step_;
  ActiveFactors factors_;
  int iterations_ = 0;
};

}  // namespace

Solution solve_by_dual_active_set(const Program& program) { return DualActiveSet(program).run(); }

}  // namespace nadir::qp
