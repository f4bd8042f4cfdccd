#pragma once

#include <memory>
#include <vector>

#include "lp/engine.hpp"
#include "outcome/graph.hpp"
#include "outcome/objective.hpp"
#include "runtime/control.hpp"

namespace nadir::outcome {

/// What all the nodes of a search share. It changes only while the root is worked on.
struct Problem {
  Problem(const OutcomeForm& outcome_form, Control& solve_control);

  const OutcomeForm& form;
  Control& control;
  lp::System system;
  std::vector<Restriction> restrictions;  ///< By factor.
  Graph graph;

  [[nodiscard]] int factors() const { return system.factors; }

  /// The engine that the options name, or else the one that is faster on a matrix like this.
  [[nodiscard]] std::unique_ptr<lp::Engine> make_engine() const;

  /// The size of an outcome if nothing else is known of it.
  [[nodiscard]] double natural_size(int outcome) const { return outcome < factors() ? system.row_scale[outcome] : 1; }

  /// The power of two by which an LP divides an outcome that has this range and was last seen at `value`.
  [[nodiscard]] double scale_for(int outcome, Interval range, double value) const;
};

}  // namespace nadir::outcome
