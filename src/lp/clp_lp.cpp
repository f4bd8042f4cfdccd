#include "lp/clp_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

namespace nadir::lp {
namespace {

// WarmStart::basis holds the numbers of outcomes and cuts, then the status of each column and row in three bits.
constexpr int header_words = 2;
constexpr int status_bits = 3;
constexpr int statuses_per_word = 10;

std::vector<int> pack(int outcomes, int cuts, std::span<const ClpSimplex::Status> statuses) {
  std::vector<int> words(header_words + (statuses.size() + statuses_per_word - 1) / statuses_per_word);
  words[0] = outcomes;
  words[1] = cuts;
  for (int k = 0; k < std::ssize(statuses); ++k) {
    words[header_words + k / statuses_per_word] |= statuses[k] << (k % statuses_per_word * status_bits);
  }
  return words;
}

ClpSimplex::Status unpack(std::span<const int> words, int k) {
  const int shifted = words[header_words + k / statuses_per_word] >> (k % statuses_per_word * status_bits);
  return static_cast<ClpSimplex::Status>(shifted & ((1 << status_bits) - 1));
}

}  // namespace

ClpLp::ClpLp(const System& system, const Control& control) : system_(system), control_(control), starts_{0} {
  for (int column = 0; column < system.columns(); ++column) {
    system.by_column.for_each_in_row(column, [&](int row, double entry) {
      if (entry == 0) return;
      rows_.push_back(row);
      entries_.push_back(entry);
    });
    starts_.push_back(static_cast<CoinBigIndex>(rows_.size()));
  }
}

void ClpLp::load(std::span<const Interval> box, std::span<const double> scale, const WarmStart& start) {
  master_.box.assign(box.begin(), box.end());
  master_.scale.assign(scale.begin(), scale.end());
  master_.cuts.clear();
  build_model();
  add_cuts(start.cuts);
  if (!start.basis.empty()) install_basis(start);
  for (int column = 0; column < system_.columns(); ++column) simplex_->set_range(column, system_.column_bounds[column]);
  set_box(box);
}

/// Leaves the columns' bounds to be set.
void ClpLp::build_model() {
  starts_.resize(system_.columns() + 1);
  rows_.resize(starts_.back());
  entries_.resize(starts_.back());
  for (int outcome = 0; outcome < outcomes(); ++outcome) {
    if (outcome < system_.factors) {
      rows_.push_back(outcome);
      entries_.push_back(-master_.scale[outcome] / system_.row_scale[outcome]);
    }
    starts_.push_back(static_cast<CoinBigIndex>(rows_.size()));
  }

  simplex_ = std::make_unique<QuietSimplex>(control_, steps_);
  simplex_->loadProblem(column_of(outcomes()), system_.rows(), starts_.data(), rows_.data(), entries_.data(), nullptr,
                        nullptr, nullptr, nullptr, nullptr);
  for (int row = 0; row < system_.factors; ++row) {
    const double side = -system_.constants[row] / system_.row_scale[row];
    simplex_->setRowBounds(row, side, side);
  }
  for (int row = system_.factors; row < system_.rows(); ++row) {
    simplex_->setRowBounds(row, to_clp(system_.row_bounds[row].lower), to_clp(system_.row_bounds[row].upper));
  }

  // The slack basis, but with each factor in place of its equation.
  for (int factor = 0; factor < system_.factors; ++factor) {
    simplex_->setColumnStatus(column_of(factor), ClpSimplex::basic);
    simplex_->setRowStatus(factor, ClpSimplex::isFixed);
  }
}

void ClpLp::install_basis(const WarmStart& start) {
  const int columns = column_of(start.basis[0]);
  for (int column = 0; column < columns; ++column) simplex_->setColumnStatus(column, unpack(start.basis, column));
  // If the cuts are not those of the basis, Clp repairs it as it factorizes.
  const int rows = row_of(std::min(start.basis[1], start.cuts.size()));
  for (int row = 0; row < rows; ++row) simplex_->setRowStatus(row, unpack(start.basis, columns + row));
}

WarmStart ClpLp::save() const {
  WarmStart start;
  std::vector<ClpSimplex::Status> statuses;
  statuses.reserve(simplex_->numberColumns() + simplex_->numberRows());
  for (int column = 0; column < simplex_->numberColumns(); ++column) {
    statuses.push_back(simplex_->getColumnStatus(column));
  }
  for (int row = 0; row < system_.rows(); ++row) statuses.push_back(simplex_->getRowStatus(row));
  for (int cut = 0; cut < master_.cuts.size(); ++cut) {
    if (is_slack(cut)) continue;
    statuses.push_back(simplex_->getRowStatus(row_of(cut)));
    start.cuts.add_from(master_.cuts, cut);
  }
  start.basis = pack(outcomes(), start.cuts.size(), statuses);
  return start;
}

WarmStart ClpLp::start_from(const BasisGuess& guess) const {
  const auto status_of = [](BasisGuess::Place place) {
    constexpr std::array statuses{ClpSimplex::basic, ClpSimplex::atLowerBound, ClpSimplex::atUpperBound};
    return statuses[static_cast<int>(place)];
  };
  std::vector<ClpSimplex::Status> statuses;
  std::ranges::transform(guess.columns, std::back_inserter(statuses), status_of);
  statuses.insert(statuses.end(), system_.factors, ClpSimplex::basic);
  statuses.insert(statuses.end(), system_.factors, ClpSimplex::isFixed);
  std::transform(guess.rows.begin() + system_.factors, guess.rows.end(), std::back_inserter(statuses), status_of);
  return {{}, pack(system_.factors, 0, statuses)};
}

void ClpLp::set_box(std::span<const Interval> box) {
  for (int outcome = 0; outcome < std::ssize(box); ++outcome) {
    const Interval range = master_.box[outcome] = box[outcome];
    const double scale = master_.scale[outcome];
    simplex_->set_range(column_of(outcome), {range.lower / scale, range.upper / scale});
  }
}

double ClpLp::unit_of(LinearForm form) const {
  double largest = 0;
  for (const auto [outcome, value] : form) largest = std::max(largest, std::abs(value) * master_.scale[outcome]);
  return power_of_two_above(largest);
}

void ClpLp::add_cuts(const Cuts& cuts) {
  if (cuts.size() == 0) return;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> entries;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> merged(outcomes());  // A form may name an outcome twice, which Clp does not allow.
  for (int cut = 0; cut < cuts.size(); ++cut) {
    const double unit = unit_of(cuts.form(cut));
    for (const auto [outcome, value] : cuts.form(cut)) merged[outcome] += value * master_.scale[outcome] / unit;
    for (const Coefficient& term : cuts.form(cut)) {
      if (merged[term.variable] == 0) continue;
      columns.push_back(column_of(term.variable));
      entries.push_back(std::exchange(merged[term.variable], 0));
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    lower.push_back(to_clp(cuts.side(cut) / unit));
    upper.push_back(cuts.is_equation(cut) ? lower.back() : COIN_DBL_MAX);
    master_.cuts.add_from(cuts, cut);
  }
  simplex_->addRows(cuts.size(), lower.data(), upper.data(), starts.data(), columns.data(), entries.data());
}

bool ClpLp::is_slack(int cut) const {
  return !master_.cuts.is_equation(cut) && simplex_->getRowStatus(row_of(cut)) == ClpSimplex::basic;
}

void ClpLp::drop_slack_cuts() {
  Cuts kept;
  std::vector<int> dropped;
  for (int cut = 0; cut < master_.cuts.size(); ++cut) {
    if (is_slack(cut)) {
      dropped.push_back(row_of(cut));
    } else {
      kept.add_from(master_.cuts, cut);
    }
  }
  simplex_->deleteRows(static_cast<int>(dropped.size()), dropped.data());
  master_.cuts = std::move(kept);
}

double ClpLp::set_goal(LinearForm goal) {
  const double unit = unit_of(goal);
  std::vector<double> costs(outcomes());
  for (const auto [outcome, value] : goal) costs[outcome] += value * master_.scale[outcome] / unit;
  for (int outcome = 0; outcome < outcomes(); ++outcome) {
    simplex_->setObjectiveCoefficient(column_of(outcome), costs[outcome]);
  }
  return unit;
}

Multipliers ClpLp::multipliers(LinearForm goal, const double* duals, double weight) const {
  constexpr double residue = 1e-14;  // What the factorization leaves of an exact zero.
  const auto dual_of = [&](int row) { return std::abs(duals[row]) > residue ? weight * duals[row] : 0; };

  Multipliers result;
  for (int row = system_.factors; row < system_.rows(); ++row) {
    if (dual_of(row) != 0) result.rows.push_back({row, dual_of(row)});
  }
  std::vector<double> reduced_costs(outcomes());
  for (const auto [outcome, value] : goal) reduced_costs[outcome] += value;
  for (int cut = 0; cut < master_.cuts.size(); ++cut) {
    const LinearForm form = master_.cuts.form(cut);
    const double multiplier = dual_of(row_of(cut)) / unit_of(form);
    if (multiplier == 0) continue;
    result.cuts.push_back({cut, multiplier});
    for (const auto [outcome, value] : form) reduced_costs[outcome] -= multiplier * value;
  }
  for (int factor = 0; factor < system_.factors; ++factor) {
    result.factors.push_back({factor, reduced_costs[factor] + dual_of(factor) / system_.row_scale[factor]});
  }
  return result;
}

std::vector<double> ClpLp::x_of(const double* columns) const {
  std::vector<double> x(system_.columns());
  for (int j = 0; j < system_.columns(); ++j) x[j] = columns[j] * system_.column_scale[j];
  return x;
}

std::vector<double> ClpLp::outcomes_of(const double* columns) const {
  std::vector<double> values(outcomes());
  for (int o = 0; o < outcomes(); ++o) values[o] = columns[column_of(o)] * master_.scale[o];
  return values;
}

}  // namespace nadir::lp
