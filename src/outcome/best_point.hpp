#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "outcome/problem.hpp"
#include "tree/node.hpp"

namespace nadir::outcome {

/// Keeps the best of the points that it is offered. It takes none on trust: each is checked against the rows, and its
/// objective is computed anew from x.
class BestPoint {
 public:
  explicit BestPoint(const Problem& problem) : problem_(problem) {}

  /// Forgets the point; from now on only objectives below `incumbent` count.
  void reset(double incumbent);

  // Each returns whether the point was taken. A scaled column within `snap` of a bound is moved there.
  bool offer(std::vector<double> x, double snap = 1e-14);
  bool offer(const lp::Solution& solution, const lp::Engine& engine);

  [[nodiscard]] const tree::Incumbent& incumbent() const { return best_; }
  [[nodiscard]] const std::vector<double>& factors() const { return best_factors_; }
  [[nodiscard]] double cutoff() const { return cutoff_; }
  [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }

  /// The objective at these values of the factors, counted as an evaluation.
  double evaluate(std::span<const double> factors);

 private:
  enum class Fit { holds, nearly, violates };

  void snap_to_bounds(std::vector<double>& x, double snap) const;
  bool settle_curved_rows(std::vector<double>& x) const;
  bool enter_domain(std::vector<double>& x) const;
  bool nudge(const AffineFactor& factor, double rise, std::vector<double>& x) const;
  Fit fit_to_rows(std::span<const double> x);
  [[nodiscard]] bool is_clear_of_poles(std::span<const double> x, double objective) const;

  const Problem& problem_;
  tree::Incumbent best_;
  std::vector<double> best_factors_;
  double cutoff_ = infinity;
  std::int64_t evaluations_ = 0;

  // Scratch.
  std::vector<double> factors_;
  std::vector<double> activity_;
  std::vector<int> support_;
  std::vector<double> scaled_;
};

}  // namespace nadir::outcome
