#pragma once

#include <span>
#include <vector>

#include "lp/certifier.hpp"
#include "lp/factor_metric.hpp"

namespace nadir::lp {

/// Minimizes weights . factors roughly, over a region whose columns are all bounded. Where hundreds of columns change
/// sides, that takes the time of a few dozen pivots. Its points are not quite feasible, but any multipliers give a true
/// Support.
class RoughLp {
 public:
  struct State {
    std::vector<double> duals;     ///< By row of the System: the weights, and then the multipliers.
    std::vector<float> shares;     ///< By column: where it is, from -1 at its lower bound to 1 at its upper.
    std::vector<double> activity;  ///< By row of the System.
  };

  /// What suits a method.
  struct Habits {
    int turns;       ///< Calls of `turn_to` that follow a gradient to its end.
    double agility;  ///< How much of the way to the gradient each should go.
    int aims;        ///< Calls of `aim_at` after which the simplex method is the better bet.
    double depth;    ///< A plane will do once it cuts this share of the way to the target,
    double gain;     ///< and the last call has added less than this share of that.
    double blur;     ///< How near a basis the simplex method is the better bet, as a share of the region's radius.
  };

  RoughLp(const System& system, const FactorMetric& metric);
  virtual ~RoughLp() = default;

  [[nodiscard]] virtual Habits habits() const = 0;

  /// No weights, no multipliers, and every column in its middle.
  [[nodiscard]] const State& middle() const { return middle_; }
  [[nodiscard]] const State& state() const { return state_; }
  void load(const State& state, kernels::Backend& backend);

  /// Takes these weights, which should have a deviation of 1, and moves toward their minimum.
  virtual void turn_to(algebra::View weights) = 0;

  /// Moves toward the support that lies farthest from `target`.
  virtual void aim_at(algebra::View target) = 0;

  /// Settles on the present weights, and returns the basis that this points to.
  [[nodiscard]] virtual BasisGuess guess_basis(const Control& control) = 0;

  [[nodiscard]] algebra::View weights() const { return algebra::View(state_.duals).first(system_.factors); }
  [[nodiscard]] algebra::View factors() const { return factors_; }
  [[nodiscard]] Multipliers multipliers() const;

  /// The least of weights . factors that the multipliers show: first without regard to rounding, and then with it.
  [[nodiscard]] double estimate() const;
  [[nodiscard]] const Support& certify();

 protected:
  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const FactorMetric& metric() const { return metric_; }
  [[nodiscard]] double radius(int column) const { return radius_[column]; }

  // A method that changes the duals must keep the costs in step.
  [[nodiscard]] std::span<double> duals() { return state_.duals; }
  [[nodiscard]] std::span<double> costs() { return costs_; }
  void renew_costs() { price(state_.duals, costs_); }

  /// By how much a row of the System is multiplied for each unit of its dual.
  [[nodiscard]] double gain(int row) const { return row < system_.factors ? system_.row_scale[row] : -1; }

  /// What it costs at these duals to raise each column's share by 1.
  void price(algebra::View duals, std::vector<double>& costs);

  /// Sets each share to `inertia` times what it is, less `steepness` times its cost, as far as it can go.
  void move_columns(double inertia, double steepness);

  [[nodiscard]] BasisGuess basis_after_move(double steepness) const;

 private:
  void read_factors();

  const System& system_;
  const FactorMetric& metric_;
  std::vector<double> radius_;  ///< By column: half its range.
  State state_;
  std::vector<double> costs_;
  kernels::Backend* backend_ = nullptr;
  Certifier certifier_;
  State middle_;
  std::vector<double> factors_;

  // Scratch.
  std::vector<int> indices_;
  std::vector<double> values_;
};

/// The sum of weight * factor, times `sign`.
inline std::vector<Coefficient> form_of(algebra::View weights, double sign = 1) {
  std::vector<Coefficient> form(weights.size());
  for (int f = 0; f < std::ssize(weights); ++f) form[f] = {f, sign * weights[f]};
  return form;
}

}  // namespace nadir::lp
