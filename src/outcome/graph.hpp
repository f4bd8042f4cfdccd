#pragma once

#include <vector>

#include "outcome/atoms/atoms.hpp"

namespace nadir::outcome {

/// The objective as a chain of atoms over the outcomes, the last of which is its value.
struct Graph {
  int factors = 0;
  int first_integer = 0;           ///< The factors from here on are whole numbers.
  std::vector<AtomPointer> atoms;  ///< Each after those of its inputs.
  std::vector<Interval> box;       ///< What is known of each outcome before the search.
  lp::Cuts equations;              ///< Of the sums up to the goal.

  /// What the LPs minimize, with a coefficient of 1 or -1: an outcome of which the objective is an increasing function.
  /// The LPs know only the outcomes below `lp_outcomes`, and the atoms below `lp_atoms`.
  lp::Coefficient goal;
  int lp_outcomes = 0;
  int lp_atoms = 0;

  [[nodiscard]] int objective() const { return static_cast<int>(box.size()) - 1; }

  [[nodiscard]] std::span<const AtomPointer> relaxed_atoms() const { return std::span(atoms).first(lp_atoms); }

  /// Narrows `ranges` by interval arithmetic, forward and backward. Returns false if no point is left.
  bool propagate(Box ranges) const;

  /// The least objective that goes with a lower bound on the goal.
  [[nodiscard]] double objective_bound(double goal_bound) const;
};

/// How a point of the relaxation falls short of the true objective there, atom by atom.
class Diagnosis {
 public:
  void update(const Graph& graph, Point relaxed);

  /// How much the goal changes with an outcome. Zero if it does not matter, and NaN where the objective is undefined.
  [[nodiscard]] double weight(int outcome) const { return weights_[outcome]; }

  /// The side from which the atom's result must be held.
  [[nodiscard]] Side side(const Atom& atom) const;

  /// What the goal would gain if the atom held exactly: infinite where it is undefined.
  [[nodiscard]] double loss(const Atom& atom) const;

  /// The goal's true value at the point's factors.
  [[nodiscard]] double exact_goal(const Graph& graph) const { return graph.goal.value * exact_[graph.goal.variable]; }

 private:
  std::vector<double> exact_;
  std::vector<double> weights_;
  std::vector<double> errors_;
};

}  // namespace nadir::outcome
