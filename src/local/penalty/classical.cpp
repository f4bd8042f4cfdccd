#include "local/penalty/classical.hpp"

#include "local/penalty/scheme.hpp"

namespace nadir::local {
namespace {

/// weight / 2 * (how far row + rate / weight lies outside the range)^2, where the rates are minus the multipliers.
/// If they stay zero, this is the quadratic penalty.
class QuadraticPenalty final : public Scheme {
 public:
  QuadraticPenalty(const Problem& problem, Scaling scaling, bool has_multipliers)
      : Scheme(problem, std::move(scaling)), rates_(problem.rows()), has_multipliers_(has_multipliers) {}

  void stiffen() override { weight_ *= 10; }

 private:
  [[nodiscard]] Term term(int row, double value) const override {
    const double rate = rates_[row];
    const double shifted = value + rate / weight_;
    if (range(row).lower < shifted && shifted < range(row).upper) return {-rate * rate / (2 * weight_)};
    const double gap = value - range(row).clamp(shifted);
    return {(rate + weight_ * gap / 2) * gap, rate + weight_ * gap, weight_};
  }

  bool update(View rows, double) override {
    double error = 0;  // Of feasibility and of complementarity.
    for (int i = 0; i < row_count() && has_multipliers_; ++i) {
      const double rate = term(i, rows[i]).slope;
      error = std::max(error, std::abs(rate - std::exchange(rates_[i], rate)) / weight_);
    }
    if (!has_multipliers_ || error >= last_error_ / 4) stiffen();
    last_error_ = error;
    return weight_ <= 1e16;
  }

  Vector rates_;
  bool has_multipliers_;
  double weight_ = 10;
  double last_error_ = infinity;
};

/// -level * log(slack), or level^2 / slack. Either keeps the slack of an active row in proportion to the level.
class Barrier final : public Scheme {
 public:
  Barrier(const Problem& problem, Scaling scaling, bool is_logarithmic)
      : Scheme(problem, std::move(scaling)), is_logarithmic_(is_logarithmic) {}

  void stiffen() override { level_ /= 10; }

 private:
  [[nodiscard]] Term term(int row, double value) const override {
    if (range(row).width() == 0) {
      const double gap = value - range(row).lower;
      return {gap * gap / (2 * level_), gap / level_, 1 / level_};
    }
    return over_ends(value, range(row), [this](double slack, int) -> Term {
      if (slack <= 0) return {infinity};
      const double ratio = level_ / slack;
      if (is_logarithmic_) return {-level_ * std::log(slack), -ratio, ratio / slack};
      return {level_ * ratio, -ratio * ratio, 2 * ratio * ratio / slack};
    });
  }

  bool update(View, double) override {
    stiffen();
    return level_ >= 1e-16;
  }

  bool is_logarithmic_;
  double level_ = 0.1;
};

/// The ordinary Lagrangian. Its rows at the minimizer are the gradient of the dual function, along which the step is
/// Barzilai and Borwein's (1988), cut back if the dual value falls.
class DualAscent final : public Scheme {
 public:
  DualAscent(const Problem& problem, Scaling scaling) : Scheme(problem, std::move(scaling)), rates_(problem.rows()) {}

  void stiffen() override {
    step_ /= 4;
    if (!best_.rows.empty()) ascend();
  }

  [[nodiscard]] int most_rounds() const override { return 1000; }

 private:
  [[nodiscard]] Term term(int row, double value) const override {
    const double rate = rates_[row];
    return rate == 0 ? Term{} : Term{rate * (value - (rate > 0 ? range(row).upper : range(row).lower)), rate};
  }

  bool update(View rows, double minimum) override {
    if (minimum < best_.value - 1e-12 * size_of(minimum)) {
      stiffen();
      return step_ > 1e-12;
    }
    if (!best_.rows.empty()) {
      const Vector move = algebra::plus(rates_, -1, best_.rates);
      const double bend = -algebra::dot(move, algebra::plus(rows, -1, best_.rows));
      step_ = bend > 0 ? std::min(algebra::dot(move, move) / bend, 100 * step_) : 4 * step_;
    }
    best_ = {rates_, Vector(rows.begin(), rows.end()), minimum};
    ascend();
    return rates_ != best_.rates && step_ < 1e12;
  }

  void ascend() {
    for (int i = 0; i < row_count(); ++i) {
      const double shifted = best_.rows[i] + best_.rates[i] / step_;
      rates_[i] = step_ * (shifted - range(i).clamp(shifted));
    }
  }

  struct Iterate {
    Vector rates{};
    Vector rows{};
    double value = -infinity;
  };

  Vector rates_;  ///< Minus the multipliers.
  Iterate best_;
  double step_ = 1;
};

template <bool is_logarithmic>
Outcome solve_barrier(Evaluator& evaluator, Point start) {
  const auto is_inside = [&] {
    return std::ranges::equal(start.rows, evaluator.problem().row_bounds, [](double value, Interval range) {
      return range.width() == 0 || (range.lower < value && value < range.upper);
    });
  };
  for (const double margin : {1e-2, 1e-4, 1e-7}) {
    if (!is_inside()) start = approach_rows(evaluator, std::move(start), margin);
  }
  if (!is_inside()) return {.x = std::move(start.x), .obstacle = "no point strictly inside the inequalities was found"};
  return solve_with<Barrier, is_logarithmic>(evaluator, std::move(start));
}

}  // namespace

Outcome solve_quadratic_penalty(Evaluator& evaluator, Point start) {
  return solve_with<QuadraticPenalty, false>(evaluator, std::move(start));
}

Outcome solve_augmented_lagrangian(Evaluator& evaluator, Point start) {
  return solve_with<QuadraticPenalty, true>(evaluator, std::move(start));
}

Outcome solve_inverse_barrier(Evaluator& evaluator, Point start) {
  return solve_barrier<false>(evaluator, std::move(start));
}

Outcome solve_log_barrier(Evaluator& evaluator, Point start) {
  return solve_barrier<true>(evaluator, std::move(start));
}

Outcome solve_dual_ascent(Evaluator& evaluator, Point start) {
  return solve_with<DualAscent>(evaluator, std::move(start));
}

}  // namespace nadir::local
