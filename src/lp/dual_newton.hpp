#pragma once

#include <vector>

#include "lp/gram_system.hpp"
#include "lp/rough_lp.hpp"

namespace nadir::lp {

/// Newton's method on the duals.
///
/// At given duals, each column goes to the end that its cost points to. Those whose costs are nearest zero are made to
/// cross over gradually instead, which gives the bound a curvature.
class DualNewton final : public RoughLp {
 public:
  /// Lets the weights change too. A change w is charged w . target + w' stiffness w / 2.
  struct Leeway {
    algebra::Vector target{};
    algebra::Dense stiffness{};
  };

  /// Whether the matrix is dense, and so wide that the bound is nearly smooth as it is.
  static bool suits(const System& system);

  using RoughLp::RoughLp;

  [[nodiscard]] Habits habits() const override;
  void turn_to(algebra::View weights) override;
  void aim_at(algebra::View target) override;
  [[nodiscard]] BasisGuess guess_basis(const Control& control) override;

  /// About `crossers` columns cross over gradually for each unknown. With fewer, the end is sharper but harder to
  /// reach.
  void step(double crossers, const Leeway& leeway);

 private:
  /// A dual that a step may change.
  struct Unknown {
    int row;
    double sign;  ///< That it must keep, or 0.
    double slope;
  };

  [[nodiscard]] double steepness_for(double crossers);
  void list_unknowns(const Leeway& leeway);
  bool factor_curvature(const Leeway& leeway);
  bool find_change();
  double choose_length(const Leeway& leeway);

  double steepness_ = 0;  ///< A column's share is -steepness * cost, as far as it can go.
  std::vector<Unknown> unknowns_;
  GramSystem curvature_;
  std::vector<double> change_;  ///< Of the duals.
  std::vector<double> cost_change_;
  std::vector<double> scratch_;
};

}  // namespace nadir::lp
