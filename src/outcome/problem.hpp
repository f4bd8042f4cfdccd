#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "lp/engine.hpp"
#include "lp/first_order.hpp"
#include "outcome/graph.hpp"
#include "outcome/objective.hpp"
#include "outcome/outline.hpp"
#include "runtime/control.hpp"

namespace nadir::outcome {

/// The distance to the nearest whole number, or 0 if an LP cannot tell it from that.
inline double fractionality(double value) {
  const double distance = std::abs(value - std::round(value));
  return distance > 1e-8 ? distance : 0;
}

/// How the LP of a node sees the region.
enum class RegionView {
  automatic,
  rows,     ///< As it is.
  outline,  ///< Through planes in the space of the factors, which all nodes share.
};

/// What all the nodes of a search share. Once the tree has begun, only `planes` changes, and only between rounds.
struct Problem {
  Problem(const OutcomeForm& outcome_form, Control& solve_control, RegionView view);

  /// The given form, with each integer column as a factor of its own, from `first_integer` on.
  const OutcomeForm form;
  int first_integer;

  Control& control;
  lp::System system;
  std::vector<Restriction> restrictions;  ///< By factor.
  Graph graph;
  std::vector<double> natural_size;  ///< By outcome: its size if nothing else is known of it.

  bool uses_outline;
  std::vector<Plane> planes;  ///< The shared part of the outline.

  std::optional<lp::FactorMetric> metric;   ///< If rough LPs are to find the planes, or else to tighten the root.
  std::optional<lp::StepSizes> step_sizes;  ///< If those are by the first-order method.

  [[nodiscard]] int factors() const { return system.factors; }

  [[nodiscard]] bool is_curved() const { return !form.curved_rows.empty(); }

  [[nodiscard]] bool tightens_roughly() const { return metric && !uses_outline; }

  /// Whether some integer column is not whole at these values of the factors.
  [[nodiscard]] bool is_fractional(Point z) const;

  /// The units in which a deepest cut measures the distance to its target, for factors of these sizes.
  [[nodiscard]] std::vector<double> cut_units(Point sizes) const;

  /// The engine that the options name, or else the one that is faster on a matrix like this.
  [[nodiscard]] std::unique_ptr<lp::Engine> make_engine() const;

  /// Needs the metric.
  [[nodiscard]] std::unique_ptr<lp::RoughLp> make_rough_lp() const;

  void set_graph(Graph objective);

  /// The size of the terms that a factor could have at x, or along it. An LP's errors in x are in proportion to its
  /// largest entry, so a value of the factor that is tiny beside this may be nothing but those errors.
  [[nodiscard]] double factor_size(int factor, std::span<const double> x) const;

  /// The power of two by which an LP divides an outcome that has this range and was last seen at `value`.
  [[nodiscard]] double scale_for(int outcome, Interval range, double value) const;
};

}  // namespace nadir::outcome
