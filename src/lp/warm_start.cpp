// How the restricted LP writes down its working set and basis, and rebuilds a tableau from them.

#include <algorithm>
#include <array>
#include <cmath>

#include "lp/restricted_lp.hpp"

namespace nadir::lp {
namespace {

enum class Position { basic, at_lower, at_upper, between };

/// One number of WarmStart::basis. Cuts are counted down from -1, so that outcomes can be added later.
struct Entry {
  int id;
  Position place;
  bool working;

  [[nodiscard]] int packed() const { return id * 8 + static_cast<int>(place) * 2 + (working ? 1 : 0); }
  static Entry unpack(int number) { return {number >> 3, static_cast<Position>((number >> 1) & 3), (number & 1) != 0}; }
};

Position place_of(double value, Interval bounds) {
  if (value <= bounds.lower) return Position::at_lower;
  return value >= bounds.upper ? Position::at_upper : Position::between;
}

double value_at(Position place, Interval bounds) {
  if (place == Position::at_lower && std::isfinite(bounds.lower)) return bounds.lower;
  if (place == Position::at_upper && std::isfinite(bounds.upper)) return bounds.upper;
  return bounds.clamp(0);
}

}  // namespace

WarmStart RestrictedLp::save() const {
  WarmStart start;
  start.basis.reserve(tableau_.rows() + tableau_.columns());
  const auto note = [&](int id, int saved_id, bool working = true) {
    const Position place = tableau_.is_basic(id) ? Position::basic : place_of(tableau_.value(id), tableau_.bounds(id));
    start.basis.push_back(Entry{saved_id, place, working}.packed());
  };

  const double spare = spare_cost();
  for (int column = 0; column < system_.columns(); ++column) {
    if (tableau_.has(column)) {
      const bool working = tableau_.is_basic(column) || last_used_[column] >= epoch_ - 1 ||
                           std::abs(tableau_.row(0)[tableau_.column_of(column)]) < spare;
      if (working || tableau_.value(column) != 0) note(column, column, working);
    } else if (rest_[column] != 0) {
      start.basis.push_back(Entry{column, place_of(rest_[column], system_.column_bounds[column]), false}.packed());
    }
  }
  for (int id = first_factor_; id < first_cut_; ++id) {
    if (tableau_.has(id) && (!is_region_row(id) || !tableau_.is_basic(id) || last_used_[id] >= epoch_ - 1))
      note(id, id);
  }
  for (int cut = 0; cut < master_.cuts.size(); ++cut) {
    if (!is_saved(cut)) continue;
    note(first_cut_ + cut, ~start.cuts.size());
    start.cuts.add_from(master_.cuts, cut);
  }
  return start;
}

WarmStart RestrictedLp::start_from(const BasisGuess& guess) const {
  const auto translated = [](BasisGuess::Place place) {
    constexpr std::array places{Position::basic, Position::at_lower, Position::at_upper};
    return places[static_cast<int>(place)];
  };
  std::vector<bool> is_doubtful(system_.columns());
  for (const int column : guess.doubtful) is_doubtful[column] = true;
  WarmStart start;
  for (int column = 0; column < system_.columns(); ++column) {
    const Position place = translated(guess.columns[column]);
    start.basis.push_back(Entry{column, place, place == Position::basic || is_doubtful[column]}.packed());
  }
  for (int row = system_.factors; row < system_.rows(); ++row) {
    const Position place = translated(guess.rows[row]);
    if (place != Position::basic) start.basis.push_back(Entry{first_factor_ + row, place, true}.packed());
  }
  return start;
}

void RestrictedLp::clear(std::span<const Interval> box, std::span<const double> scale) {
  master_.box.assign(box.begin(), box.end());
  master_.scale.assign(scale.begin(), scale.end());
  master_.cuts.clear();
  cut_scale_.clear();
  first_cut_ = first_auxiliary_ + static_cast<int>(box.size()) - system_.factors;
  tableau_.clear();
  working_columns_.clear();
  epoch_ = 2;
  std::ranges::fill(last_used_, 0);
  for (int column = 0; column < system_.columns(); ++column) rest_at(column, system_.column_bounds[column].clamp(0));
}

void RestrictedLp::add_surrogate() {
  if (system_.surrogate && !tableau_.has(first_factor_ + *system_.surrogate)) add_system_row(*system_.surrogate);
}

void RestrictedLp::sum_resting_columns() {
  indices_.clear();
  values_.clear();
  for (int column = 0; column < system_.columns(); ++column) {
    if (rest_[column] == 0) continue;
    indices_.push_back(column);
    values_.push_back(rest_[column]);
  }
  std::ranges::fill(rest_activity_, 0);
  system_.add_columns(rest_activity_, indices_, values_);
}

// The basis is pivoted in while the tableau has only the basic columns, and the others are then added in one product.
void RestrictedLp::load(std::span<const Interval> box, std::span<const double> scale, const WarmStart& start,
                        const Control& control) {
  clear(box, scale);

  std::vector<int> entering;
  std::vector<int> leaving;
  std::vector<int> other_columns;
  std::vector<Entry> others;
  for (const int number : start.basis) {
    Entry entry = Entry::unpack(number);
    if (entry.id >= first_cut_ || ~entry.id >= start.cuts.size()) continue;
    if (entry.id < 0) entry.id = first_cut_ + ~entry.id;
    if (!is_column(entry.id)) {
      others.push_back(entry);
      continue;
    }
    rest_at(entry.id, value_at(entry.place, system_.column_bounds[entry.id]));
    if (entry.working) (entry.place == Position::basic ? entering : other_columns).push_back(entry.id);
  }

  sum_resting_columns();
  add_columns(entering);
  for (int outcome = system_.factors; outcome < std::ssize(box); ++outcome) {
    tableau_.add_column(outcome_id(outcome), scaled_box(outcome).clamp(0), scaled_box(outcome));
  }
  for (int factor = 0; factor < system_.factors; ++factor) add_system_row(factor);
  for (const Entry& entry : others) {
    if (is_region_row(entry.id)) add_system_row(entry.id - first_factor_);
    const bool auxiliary = entry.id >= first_auxiliary_ && !is_cut(entry.id);
    if (auxiliary == (entry.place == Position::basic)) (auxiliary ? entering : leaving).push_back(entry.id);
  }
  add_surrogate();
  add_cuts(start.cuts);

  install_basis(entering, leaving, control);
  for (const Entry& entry : others) {
    if (tableau_.is_basic(entry.id)) continue;
    const Interval bounds = tableau_.bounds(entry.id);
    tableau_.move(entry.id, entry.place == Position::between ? bounds.clamp(tableau_.value(entry.id))
                                                             : value_at(entry.place, bounds));
  }
  if (!control.stop_reason()) add_columns(other_columns);
}

/// Gauss-Jordan elimination with partial pivoting. A variable that would make the basis singular stays where it is.
void RestrictedLp::install_basis(std::span<const int> entering, std::span<const int> leaving, const Control& control) {
  constexpr double least_pivot = 1e-9;
  std::vector<int> open(entering.size());
  std::ranges::transform(entering, open.begin(), [&](int id) { return tableau_.column_of(id); });
  const bool is_slow = tableau_.rows() > 200;
  for (const int id : leaving) {
    if (open.empty() || (is_slow && control.stop_reason())) return;
    const double* const entries = tableau_.row(tableau_.row_of(id));
    const auto best = std::ranges::max_element(open, {}, [&](int j) { return std::abs(entries[j]); });
    if (!(std::abs(entries[*best]) > least_pivot)) continue;
    tableau_.pivot(id, tableau_.nonbasic_id(*best));
    *best = open.back();
    open.pop_back();
  }
}

}  // namespace nadir::lp
