#include "model/recognition/epigraphs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/recognition/extrema.hpp"
#include "model/recognition/isolate.hpp"
#include "model/recognition/linearize.hpp"

namespace nadir::recognition {
namespace {

class Eliminator {
 public:
  explicit Eliminator(Rewriting& rewriting)
      : rewriting_(rewriting),
        factors_(rewriting.factors),
        is_candidate_(rewriting.model.variable_count()),
        restrictions_of_(rewriting.model.variable_count()),
        is_absorbed_(rewriting.restrictions.size()) {
    for (const LinearTerm& term : rewriting.objective.base.affine.terms) {
      is_candidate_[term.variable] = !rewriting.pinned[term.variable];
    }
    for (const int variable : nonlinear_variables(rewriting.objective, factors_)) is_candidate_[variable] = false;

    std::vector<bool> is_in_the_way(is_candidate_.size());
    for (int k = 0; k < std::ssize(rewriting.restrictions); ++k) {
      const Restriction& restriction = rewriting.restrictions[k];
      if (std::isinf(restriction.bounds.lower) && std::isinf(restriction.bounds.upper)) continue;
      const bool is_nonlinear = !linearize(restriction.body, restriction.bounds, factors_);
      for (const int variable : all_variables(restriction.body, factors_)) {
        restrictions_of_[variable].push_back(k);
        if (is_nonlinear) is_in_the_way[variable] = true;
      }
    }
    for (std::size_t j = 0; j < is_candidate_.size(); ++j) is_candidate_[j] = is_candidate_[j] && is_in_the_way[j];
    linear_rows_of_ = rewriting.model.linear_rows.rows_using(is_candidate_);
  }

  void run() {
    // In z >= f(x) + v, a v that the objective pushes up qualifies as well, but its upper bound is likely to matter.
    std::vector<LinearTerm> candidates = rewriting_.objective.base.affine.terms;
    std::ranges::stable_sort(candidates, {}, [this](const LinearTerm& term) {
      const Interval bounds = rewriting_.region.bounds(term.variable);
      return std::isfinite(bounds.lower) + std::isfinite(bounds.upper);
    });
    for (const LinearTerm& term : candidates) {
      if (is_candidate_[term.variable]) try_to_eliminate(term.variable, term.coefficient);
    }
    rewriting_.objective.base.normalize();

    std::vector<Restriction> remaining = std::move(far_bounds_);
    for (std::size_t k = 0; k < is_absorbed_.size(); ++k) {
      if (!is_absorbed_[k]) remaining.push_back(std::move(rewriting_.restrictions[k]));
    }
    rewriting_.restrictions = std::move(remaining);
  }

 private:
  /// The value at which the constraint stops a variable that moves down (`side` 1) or up (-1), if it does only that.
  std::optional<Formula> stop(const Formula& body, Interval bounds, int variable, int side) {
    const bool has_lower = std::isfinite(bounds.lower);
    if (has_lower == std::isfinite(bounds.upper)) return std::nullopt;
    auto isolated = isolate(body, has_lower ? bounds.lower : bounds.upper, variable, factors_);
    if (!isolated || isolated->slope_sign != (has_lower ? side : -side)) return std::nullopt;
    return std::move(isolated->root);
  }

  /// The stop of every constraint that has the variable, or none if one of them is not a stop.
  std::vector<Formula> stops(int variable, int side) {
    const Region& region = rewriting_.region;
    std::vector<Formula> found;
    const auto append = [&](const Formula& body, Interval bounds) {
      std::optional<Formula> value = stop(body, bounds, variable, side);
      if (value) found.push_back(std::move(*value));
      return value.has_value();
    };
    for (const int k : restrictions_of_[variable]) {
      if (!append(rewriting_.restrictions[k].body, rewriting_.restrictions[k].bounds)) return {};
    }
    for (const int row : linear_rows_of_[variable]) {
      // An equality ties the variable down, also after it has become the range row of a defined variable.
      if (rewriting_.model.is_equality(row)) return {};
      if (region.has_row(row) && !append({{rewriting_.model.linear_rows.row(row)}}, region.row_bounds(row))) return {};
    }
    return found;
  }

  void try_to_eliminate(int variable, double weight) {
    const int side = weight > 0 ? 1 : -1;
    const auto kind = side > 0 ? Extremum::Kind::largest : Extremum::Kind::smallest;
    std::vector<Formula> pieces = stops(variable, side);
    if (pieces.empty()) return;

    const Interval bounds = rewriting_.region.bounds(variable);
    const double near_bound = side > 0 ? bounds.lower : bounds.upper;
    const auto stays_within = [&](const Formula& piece) {
      return (side * (range(piece, factors_) + -near_bound)).is_nonnegative();
    };
    if (std::isfinite(near_bound) && std::ranges::none_of(pieces, stays_within)) {
      pieces.push_back(Formula::constant(near_bound));
    }
    const auto flattens = [kind](const Formula& piece) { return flatten(piece, kind).has_value(); };
    if (pieces.size() > 1 && !std::ranges::all_of(pieces, flattens)) return;
    Formula value = pieces.size() == 1 ? std::move(pieces[0]) : extremum(kind, std::move(pieces));

    const Interval far_bound = side > 0 ? Interval{-infinity, bounds.upper} : Interval{bounds.lower, infinity};
    if (!linearize(value, far_bound, factors_)) return;
    far_bounds_.push_back({value, far_bound, rewriting_.restrictions[restrictions_of_[variable][0]].row, variable});
    replace(variable, weight, std::move(value));
  }

  void replace(int variable, double weight, Formula value) {
    // The variables of the absorbed constraints have new roles in the objective, so what was found of them is stale.
    for (const int k : restrictions_of_[variable]) {
      is_absorbed_[k] = true;
      for (const int other : all_variables(rewriting_.restrictions[k].body, factors_)) is_candidate_[other] = false;
    }
    for (const int row : linear_rows_of_[variable]) {
      rewriting_.region.remove_row(row);
      rewriting_.model.linear_rows.for_each_in_row(row, [this](int other, double) { is_candidate_[other] = false; });
    }
    rewriting_.region.remove_column(variable);
    rewriting_.objective.base.affine.terms.push_back({variable, -weight});
    rewriting_.objective.add(value, weight);
    rewriting_.epigraphs[variable] = std::move(value);
  }

  Rewriting& rewriting_;
  Factors& factors_;
  std::vector<bool> is_candidate_;
  std::vector<std::vector<int>> restrictions_of_;
  std::vector<std::vector<int>> linear_rows_of_;
  std::vector<bool> is_absorbed_;
  std::vector<Restriction> far_bounds_;
};

}  // namespace

void eliminate_epigraph_variables(Rewriting& rewriting) { Eliminator(rewriting).run(); }

}  // namespace nadir::recognition
