#pragma once

#include <vector>

#include "lp/rough_lp.hpp"

namespace nadir::lp {

/// The step sizes of the first-order method for one System. In them every row has a unit length.
struct StepSizes {
  explicit StepSizes(const System& system);

  double for_shares;
  double for_weights;
  std::vector<double> by_row;  ///< Of the System; zero for the factors.
};

/// The primal-dual hybrid gradient method (Chambolle and Pock, 2011). A step costs no more than the matrix's nonzeros.
class FirstOrder final : public RoughLp {
 public:
  FirstOrder(const System& system, const FactorMetric& metric, const StepSizes& steps)
      : RoughLp(system, metric), steps_(steps) {}

  [[nodiscard]] Habits habits() const override;
  void turn_to(algebra::View weights) override;
  void aim_at(algebra::View target) override;
  [[nodiscard]] BasisGuess guess_basis(const Control& control) override;

 private:
  /// Moves the columns and then the multipliers. The costs are left to be renewed.
  void step();

  /// About the steps that cost as much as moving the simplex method across the region.
  [[nodiscard]] int budget() const { return 32 + system().rows(); }

  const StepSizes& steps_;
  std::vector<double> overshoot_;  ///< By row: its activity, were the last move made twice.
};

}  // namespace nadir::lp
