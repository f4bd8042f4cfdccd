#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/certifier.hpp"
#include "lp/clp_simplex.hpp"

namespace nadir::lp {

/// A System and a Master, written out as one Clp model.
///
/// Its columns are the System's and then the outcomes, each divided by its scale. Its rows are the System's and then
/// the cuts; the row of a factor is the equation that defines that outcome.
class ClpLp {
 public:
  ClpLp(const System& system, const Control& control);

  /// Builds a new model, since an old one carries weights and random numbers over from earlier solves.
  void load(std::span<const Interval> box, std::span<const double> scale, const WarmStart& start);
  [[nodiscard]] WarmStart save() const;
  [[nodiscard]] WarmStart start_from(const BasisGuess& guess) const;

  void set_box(std::span<const Interval> box);
  void add_cuts(const Cuts& cuts);
  void drop_slack_cuts();

  /// Returns what one unit of the model's cost is worth.
  double set_goal(LinearForm goal);

  [[nodiscard]] QuietSimplex& simplex() { return *simplex_; }
  [[nodiscard]] const QuietSimplex& simplex() const { return *simplex_; }
  [[nodiscard]] const Master& master() const { return master_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }

  /// The multipliers for `goal` that follow from `weight` times these duals of the model's rows.
  [[nodiscard]] Multipliers multipliers(LinearForm goal, const double* duals, double weight) const;

  /// The two parts of a point or a ray of the model, unscaled.
  [[nodiscard]] std::vector<double> x_of(const double* columns) const;
  [[nodiscard]] std::vector<double> outcomes_of(const double* columns) const;

 private:
  [[nodiscard]] int outcomes() const { return static_cast<int>(master_.box.size()); }
  [[nodiscard]] int column_of(int outcome) const { return system_.columns() + outcome; }
  [[nodiscard]] int row_of(int cut) const { return system_.rows() + cut; }
  [[nodiscard]] bool is_slack(int cut) const;
  [[nodiscard]] double unit_of(LinearForm form) const;

  void build_model();
  void install_basis(const WarmStart& start);

  const System& system_;
  const Control& control_;

  // The model's matrix by columns, before any cut.
  std::vector<CoinBigIndex> starts_;
  std::vector<int> rows_;
  std::vector<double> entries_;

  Master master_;
  std::unique_ptr<QuietSimplex> simplex_;
  std::int64_t steps_ = 0;
};

}  // namespace nadir::lp
