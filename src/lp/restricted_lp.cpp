// The restricted LP's outcomes and cuts, and what can be read from its tableau. Its working set is kept in
// working_set.cpp, and saved and loaded in warm_start.cpp.

#include "lp/restricted_lp.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::lp {

RestrictedLp::RestrictedLp(const System& system)
    : system_(system),
      first_factor_(system.columns()),
      first_row_(first_factor_ + system.factors),
      first_auxiliary_(first_factor_ + system.rows()),
      rest_(system.columns()),
      freedom_(system.columns()),
      rest_activity_(system.rows()),
      last_used_(first_auxiliary_),
      column_(system.rows()) {}

Interval RestrictedLp::scaled_box(int outcome) const {
  const double inverse = 1 / master_.scale[outcome];
  return {master_.box[outcome].lower * inverse, master_.box[outcome].upper * inverse};
}

void RestrictedLp::set_box(std::span<const Interval> box) {
  for (int outcome = 0; outcome < std::ssize(box); ++outcome) {
    Interval& range = master_.box[outcome];
    if (range.lower == box[outcome].lower && range.upper == box[outcome].upper) continue;
    range = box[outcome];
    tableau_.set_bounds(outcome_id(outcome), scaled_box(outcome));
  }
}

/// Rewrites a form of the outcomes into `form_`, in the tableau's variables and divided by the returned scale.
double RestrictedLp::translate(LinearForm form) {
  form_.clear();
  double largest = 0;
  for (const auto [outcome, value] : form) {
    form_.push_back({outcome_id(outcome), value * master_.scale[outcome]});
    largest = std::max(largest, std::abs(form_.back().value));
  }
  const double scale = power_of_two_above(largest);
  const double inverse = 1 / scale;
  for (Coefficient& term : form_) term.value *= inverse;
  return scale;
}

void RestrictedLp::add_cuts(const Cuts& cuts) {
  for (int cut = 0; cut < cuts.size(); ++cut) {
    const double scale = translate(cuts.form(cut));
    const double side = cuts.side(cut) / scale;
    tableau_.add_row(first_cut_ + master_.cuts.size(), form_, 0, {side, cuts.is_equation(cut) ? side : infinity});
    master_.cuts.add_from(cuts, cut);
    cut_scale_.push_back(scale);
  }
}

double RestrictedLp::set_goal(LinearForm goal) {
  const double scale = translate(goal);
  tableau_.set_goal(form_);
  return scale;
}

void RestrictedLp::add_multiplier(int id, double multiplier, Multipliers& multipliers) const {
  if (is_cut(id)) {
    multipliers.cuts.push_back({id - first_cut_, multiplier / cut_scale_[id - first_cut_]});
  } else if (is_region_row(id)) {
    multipliers.rows.push_back({id - first_factor_, multiplier});
  } else if (is_factor(id)) {
    multipliers.factors.push_back({id - first_factor_, multiplier / master_.scale[id - first_factor_]});
  }
}

void RestrictedLp::express(int row, double weight, Multipliers& multipliers) const {
  constexpr double residue = 1e-12;  // What pivoting leaves of an exact zero.
  multipliers.clear();
  const double* const entries = tableau_.row(row);
  for (int j = 0; j < tableau_.columns(); ++j) {
    const int id = tableau_.nonbasic_id(j);
    if (!is_column(id) && std::abs(entries[j]) > residue) add_multiplier(id, weight * entries[j], multipliers);
  }
}

double RestrictedLp::rate(int id, int ray_column) const {
  const double forward = tableau_.row(0)[ray_column] < 0 ? 1 : -1;
  if (tableau_.is_basic(id)) return forward * tableau_.row(tableau_.row_of(id))[ray_column];
  return tableau_.column_of(id) == ray_column ? forward : 0;
}

void RestrictedLp::read_outcomes(std::vector<double>& outcomes) const {
  outcomes.resize(master_.box.size());
  for (int o = 0; o < std::ssize(outcomes); ++o) outcomes[o] = tableau_.value(outcome_id(o)) * master_.scale[o];
}

void RestrictedLp::read_ray(int ray_column, std::vector<double>& outcomes) const {
  outcomes.resize(master_.box.size());
  for (int o = 0; o < std::ssize(outcomes); ++o) outcomes[o] = rate(outcome_id(o), ray_column) * master_.scale[o];
}

std::vector<double> RestrictedLp::point() const {
  std::vector<double> x = rest_;
  for (const int column : working_columns_) x[column] = tableau_.value(column);
  for (int j = 0; j < system_.columns(); ++j) x[j] *= system_.column_scale[j];
  return x;
}

std::vector<double> RestrictedLp::direction(int ray_column) const {
  std::vector<double> step(system_.columns());
  for (const int column : working_columns_) step[column] = rate(column, ray_column) * system_.column_scale[column];
  return step;
}

}  // namespace nadir::lp
