#include "outcome/graph.hpp"

#include <algorithm>
#include <cmath>

#include <nadir/variable.hpp>

namespace nadir::outcome {

bool Graph::propagate(Box ranges) const {
  for (Interval& range : ranges.subspan(first_integer, factors - first_integer))
    range = {std::ceil(range.lower), std::floor(range.upper)};

  // An atom that reads an empty range may write nonsense, but ranges only shrink, so the empty one is found in the end.
  const auto holds_points = [&] { return std::ranges::none_of(ranges, &Interval::is_empty); };
  for (const AtomPointer& atom : atoms) atom->narrow_result(ranges);
  if (!holds_points()) return false;
  for (std::size_t k = atoms.size(); k-- > 0;) atoms[k]->narrow_inputs(ranges);
  if (!holds_points()) return false;
  for (const AtomPointer& atom : atoms) atom->narrow_result(ranges);
  return holds_points();
}

double Graph::objective_bound(double goal_bound) const {
  if (goal.variable == objective()) return goal_bound;
  std::vector<Interval> ranges(box.size());
  ranges[goal.variable] = goal.value > 0 ? Interval{goal_bound, infinity} : Interval{-infinity, -goal_bound};
  for (const AtomPointer& atom : std::span(atoms).subspan(lp_atoms)) atom->narrow_result(ranges);
  return ranges.back().lower;
}

void Diagnosis::update(const Graph& graph, Point relaxed) {
  const auto atoms = graph.relaxed_atoms();
  exact_.assign(relaxed.begin(), relaxed.end());
  errors_.resize(relaxed.size());
  for (const AtomPointer& atom : atoms) {
    exact_[atom->result()] = atom->value(exact_);
    errors_[atom->result()] = atom->value(relaxed) - relaxed[atom->result()];
  }
  weights_.assign(relaxed.size(), 0);
  weights_[graph.goal.variable] = graph.goal.value;
  for (std::size_t k = atoms.size(); k-- > 0;) {
    if (weights_[atoms[k]->result()] != 0) atoms[k]->spread_weight(relaxed, exact_, weights_);
  }
}

Side Diagnosis::side(const Atom& atom) const {
  const double weight = weights_[atom.result()];
  const double direction = std::isnan(weight) || weight == 0 ? errors_[atom.result()] : weight;
  return direction < 0 ? Side::above : Side::below;
}

double Diagnosis::loss(const Atom& atom) const {
  const double weight = weights_[atom.result()];
  const double error = errors_[atom.result()];
  if (weight == 0 || error == 0) return 0;
  return std::isfinite(weight * error) ? std::max(weight * error, 0.0) : infinity;
}

}  // namespace nadir::outcome
