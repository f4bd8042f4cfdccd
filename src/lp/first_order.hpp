#pragma once

#include <span>
#include <vector>

#include "lp/certifier.hpp"

namespace nadir::lp {

/// The step sizes of the first-order method for one System, whose columns must all be bounded. In them every column
/// has a unit range, every row a unit length, and the factors are uncorrelated.
struct StepSizes {
  explicit StepSizes(const System& system);

  std::vector<double> by_column;
  std::vector<double> by_row;  ///< Of the System; zero for the factors.
  double for_weights = 0;

  /// The covariance of the factors, up to a constant, if the columns vary on their own; and its inverse. Row by row.
  std::vector<double> covariance;
  std::vector<double> precision;
};

/// The primal-dual hybrid gradient method (Chambolle and Pock, 2011) for minimizing weights . factors over the region.
///
/// Where hundreds of columns change sides, it gets three digits in the time of a few dozen pivots. Its points are not
/// quite feasible, but any multipliers give a true Support. The weights may change from step to step.
class FirstOrder {
 public:
  struct State {
    std::vector<double> columns;
    std::vector<double> multipliers;  ///< By row of the System.
  };

  FirstOrder(const System& system, const StepSizes& steps);

  /// An empty state stands for the middle of the box.
  void load(const State& state);
  [[nodiscard]] const State& state() const { return state_; }

  /// The weights should have unit variance; see `normalize`.
  void step(std::span<const double> weights, kernels::Backend& backend);

  /// Moves the weights toward those of the plane that lies farthest from `target`.
  void aim_at(std::span<const double> target, std::span<double> weights) const;

  /// Scales weights so that the sum they give has unit variance.
  void normalize(std::span<double> weights) const;

  /// The distance of two values of the factors, in standard deviations.
  [[nodiscard]] double distance(std::span<const double> a, std::span<const double> b) const;

  [[nodiscard]] std::span<const double> factors() const { return factors_; }
  [[nodiscard]] const Support& certify(std::span<const double> weights, kernels::Backend& backend);

  /// The basis that the last steps point to. Their weights should have been the same for a while.
  [[nodiscard]] BasisGuess guess_basis() const;

 private:
  void read_factors();

  const System& system_;
  const StepSizes& steps_;
  Certifier certifier_;
  State state_;
  std::vector<double> activity_;
  std::vector<double> factors_;
  std::vector<double> previous_factors_;

  // Scratch.
  std::vector<double> previous_activity_;
  std::vector<double> costs_;
  std::vector<int> indices_;
  std::vector<double> values_;
};

}  // namespace nadir::lp
