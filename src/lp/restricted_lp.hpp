#pragma once

#include <span>
#include <vector>

#include "lp/certifier.hpp"
#include "lp/engine.hpp"
#include "lp/working_tableau.hpp"

namespace nadir::lp {

/// An LP cut down to a working set. Its tableau holds all the outcomes and cuts, but only those rows and columns of the
/// region that have mattered lately. A column outside rests at a bound, or at zero; a row outside is not enforced.
class RestrictedLp {
 public:
  explicit RestrictedLp(const System& system);

  // As in Engine. `load` gives up on the basis, but not on the LP, when `control` says stop.
  void load(std::span<const Interval> box, std::span<const double> scale, const WarmStart& start,
            const Control& control);
  [[nodiscard]] WarmStart save() const;
  [[nodiscard]] WarmStart start_from(const BasisGuess& guess) const;
  void set_box(std::span<const Interval> box);
  void add_cuts(const Cuts& cuts);
  void shed();

  /// Whether `save` keeps this cut.
  [[nodiscard]] bool is_saved(int cut) const {
    return master_.cuts.is_equation(cut) || !tableau_.is_basic(first_cut_ + cut);
  }

  [[nodiscard]] const Master& master() const { return master_; }
  [[nodiscard]] WorkingTableau& tableau() { return tableau_; }
  [[nodiscard]] const WorkingTableau& tableau() const { return tableau_; }

  /// Returns what one unit of the tableau's goal is worth.
  double set_goal(LinearForm goal);

  /// To be called after the kernel has run on the tableau.
  void absorb_pivots();

  // Each of these brings the worst offenders into the working set, and returns whether there were any.
  bool add_violated_rows();
  bool add_rows_blocking(int ray_column);
  bool add_improving_columns(std::span<const double> reduced_costs, double tolerance);

  /// The multipliers that express weight * (the basic variable of `row`) in the nonbasic ones.
  void express(int row, double weight, Multipliers& multipliers) const;
  void add_multiplier(int id, double multiplier, Multipliers& multipliers) const;

  // The current point, and its change per unit of a column along which the goal falls, in the model's units.
  void read_outcomes(std::vector<double>& outcomes) const;
  void read_ray(int ray_column, std::vector<double>& outcomes) const;
  [[nodiscard]] std::vector<double> point() const;
  [[nodiscard]] std::vector<double> direction(int ray_column) const;

 private:
  struct Offender {
    double amount;
    int index;
  };

  // The tableau's variables are numbered: columns, factors, the region's rows, auxiliary outcomes, cuts.
  [[nodiscard]] bool is_column(int id) const { return id < first_factor_; }
  [[nodiscard]] bool is_factor(int id) const { return id >= first_factor_ && id < first_row_; }
  [[nodiscard]] bool is_region_row(int id) const { return id >= first_row_ && id < first_auxiliary_; }
  [[nodiscard]] bool is_cut(int id) const { return id >= first_cut_; }
  [[nodiscard]] int outcome_id(int outcome) const {
    return outcome < system_.factors ? first_factor_ + outcome : first_auxiliary_ + outcome - system_.factors;
  }
  [[nodiscard]] Interval scaled_box(int outcome) const;
  [[nodiscard]] double factor_gain(int factor) const { return system_.row_scale[factor] / master_.scale[factor]; }
  [[nodiscard]] double rate(int id, int ray_column) const;

  double translate(LinearForm form);
  void add_system_row(int row);
  void add_columns(std::span<const int> columns);
  void gather_direct_effects(std::span<const int> columns);
  void add_factor_effects(std::size_t count);
  void remove_column(int column);
  void rest_at(int column, double value);
  void drop_idle_rows();
  void drop_idle_columns();
  bool add_worst_rows();
  [[nodiscard]] double spare_cost() const;

  void clear(std::span<const Interval> box, std::span<const double> scale);
  void add_surrogate();
  void sum_resting_columns();
  void install_basis(std::span<const int> entering, std::span<const int> leaving, const Control& control);

  const System& system_;
  int first_factor_;
  int first_row_;
  int first_auxiliary_;
  int first_cut_ = 0;

  Master master_;
  std::vector<double> cut_scale_;
  WorkingTableau tableau_;
  std::vector<int> working_columns_;

  std::vector<double> rest_;           ///< By column: where it rests when outside.
  std::vector<signed char> freedom_;   ///< By column: whether it is outside and may rise (1), fall (2), or both.
  std::vector<double> rest_activity_;  ///< By row of the System: what the columns outside add to it.

  int epoch_ = 0;               ///< Counts the calls of `shed`.
  std::vector<int> last_used_;  ///< By id: the last epoch in which the column was basic or the row active.

  // Scratch.
  std::vector<Coefficient> form_;
  std::vector<Offender> offenders_;
  std::vector<int> indices_;
  std::vector<int> chosen_;
  std::vector<int> defined_;
  std::vector<double> values_;
  std::vector<double> activity_;
  std::vector<double> direct_;
  std::vector<double> factor_effects_;
  std::vector<double> column_;
};

}  // namespace nadir::lp
