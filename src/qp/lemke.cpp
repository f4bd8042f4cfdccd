// With x = origin + the signed parts u >= 0, and every other end written as G u >= b, the optimality conditions are
//
//     w = q + M z >= 0,  z >= 0,  w . z = 0      for  z = (u, multipliers),  M = [H, -G'; G, 0],  q = (gradient, -b).
//
// An artificial variable is added to every w. Once it has entered, the complement of whatever left enters next, until
// the artificial one leaves. For a semidefinite H, a ray means that the program has no optimum.

#include <optional>
#include <utility>

#include "algebra/dense.hpp"
#include "kernels/random.hpp"
#include "qp/solvers.hpp"

namespace nadir::qp {
namespace {

struct HalfSpace {
  int index;  ///< Among the Constraints.
  double sign;
};

class Lemke {
 public:
  Lemke(const Program& program, const Control& control) : program_(program), all_{program}, control_(control) {
    for (int k = 0; k < all_.size(); ++k) add_sides(k);
    order_ = static_cast<int>(parts_.size() + ends_.size());
    control.throw_if_stopped(sizeof(double) * order_ * order_);
    fill_tableau();
  }

  Solution run() {
    Solution solution{.status = Solution::Status::optimal};
    std::optional<int> row = most_negative_row();
    for (int column = order_; row; ++solution.iterations) {
      control_.throw_if_stopped(0);
      pivot(*row, column);
      const int left = nonbasic_[column];
      if (left == artificial()) break;
      column = static_cast<int>(std::ranges::find(nonbasic_, (left + order_) % (2 * order_)) - nonbasic_.begin());
      row = solution.iterations < 1000 + 50 * order_ ? blocking_row(column) : std::nullopt;
      if (!row) solution.status = Solution::Status::failed;
    }
    read(solution);
    return solution;
  }

 private:
  // The variables are numbered z, w, the artificial one. Two columns follow those of the nonbasic ones: the values, and
  // the values for a q that is slightly raised. Only the second decides on pivots, and has no ties to cycle on.
  [[nodiscard]] int artificial() const { return 2 * order_; }
  [[nodiscard]] int values() const { return order_ + 1; }
  [[nodiscard]] int raised() const { return order_ + 2; }

  void add_sides(int k) {
    const auto [lower, upper] = all_.range(k);
    const bool has_lower = std::isfinite(lower);
    const bool has_upper = std::isfinite(upper);
    if (k < program_.variables()) {
      origin_.push_back(has_lower ? lower : all_.range(k).clamp(has_upper ? upper : 0));
      if (lower == upper) return;
      if (has_lower || !has_upper) parts_.push_back({k, 1});
      if (!has_lower) parts_.push_back({k, -1});
      if (has_lower && has_upper) ends_.push_back({k, -1});
    } else {
      if (has_lower) ends_.push_back({k, 1});
      if (has_upper) ends_.push_back({k, -1});
    }
  }

  void fill_tableau() {
    const auto parts = static_cast<int>(parts_.size());
    const Vector gradient = gradient_at(program_, origin_);
    tableau_.reset(order_, order_ + 3);
    for (int p = 0; p < parts; ++p) {
      control_.throw_if_stopped(0);
      Vector unit(program_.variables());
      unit[parts_[p].index] = parts_[p].sign;
      const Vector bent = program_.hessian_times(unit);
      for (int other = 0; other < parts; ++other) tableau_(p, other) = parts_[other].sign * bent[parts_[other].index];
      for (int e = 0; e < std::ssize(ends_); ++e) {
        tableau_(parts + e, p) = ends_[e].sign * all_.times(ends_[e].index, unit);
        tableau_(p, parts + e) = -tableau_(parts + e, p);
      }
      tableau_(p, values()) = algebra::dot(gradient, unit);
    }
    for (int e = 0; e < std::ssize(ends_); ++e) {
      const auto [k, sign] = ends_[e];
      tableau_(parts + e, values()) = sign * all_.times(k, origin_) - signed_by(sign, all_.range(k)).lower;
    }
    kernels::Random random(0, 0, 0);
    for (int i = 0; i < order_; ++i) {
      tableau_(i, order_) = 1;
      tableau_(i, raised()) = tableau_(i, values()) + 1e-8 * random.uniform(1, 2);
      nonbasic_.push_back(i);
      basic_.push_back(order_ + i);
    }
    nonbasic_.push_back(artificial());
  }

  [[nodiscard]] std::optional<int> most_negative_row() const {
    std::optional<int> worst;
    for (int i = 0; i < order_; ++i) {
      if (tableau_(i, raised()) < (worst ? tableau_(*worst, raised()) : 0)) worst = i;
    }
    return worst;
  }

  [[nodiscard]] std::optional<int> blocking_row(int column) const {
    double largest = 1;
    for (int i = 0; i < order_; ++i) largest = std::max(largest, std::abs(tableau_(i, column)));
    std::optional<int> first;
    double least = infinity;
    for (int i = 0; i < order_; ++i) {
      if (!(tableau_(i, column) < -1e-10 * largest)) continue;
      const double ratio = std::max(tableau_(i, raised()), 0.0) / -tableau_(i, column);
      if (ratio < least) first = i;
      least = std::min(least, ratio);
    }
    return first;
  }

  void pivot(int row, int column) {
    const double inverse = 1 / std::exchange(tableau_(row, column), -1);
    algebra::scale(tableau_.row(row), -inverse);
    for (int i = 0; i < order_; ++i) {
      if (i == row || tableau_(i, column) == 0) continue;
      algebra::add_to(tableau_.row(i), std::exchange(tableau_(i, column), 0), tableau_.row(row));
    }
    std::swap(basic_[row], nonbasic_[column]);
  }

  void read(Solution& solution) const {
    const auto parts = static_cast<int>(parts_.size());
    solution.x = origin_;
    solution.multipliers.resize(program_.rows.rows);
    for (int i = 0; i < order_; ++i) {
      const int id = basic_[i];
      if (id >= order_) continue;
      const auto [k, sign] = id < parts ? parts_[id] : ends_[id - parts];
      const double value = sign * tableau_(i, values());
      if (id < parts) solution.x[k] += value;
      if (k >= program_.variables()) solution.multipliers[k - program_.variables()] += value;
    }
  }

  const Program& program_;
  Constraints all_;
  const Control& control_;
  Vector origin_;
  std::vector<HalfSpace> parts_;
  std::vector<HalfSpace> ends_;
  int order_ = 0;
  algebra::Dense tableau_;  ///< Each row gives a basic variable in terms of the nonbasic ones.
  std::vector<int> basic_;
  std::vector<int> nonbasic_;
};

}  // namespace

Solution solve_by_lemke(const Program& program, const Control& control) { return Lemke(program, control).run(); }

}  // namespace nadir::qp
