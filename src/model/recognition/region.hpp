#pragma once

#include <vector>

#include "model/model_data.hpp"
#include "model/polyhedron.hpp"
#include "model/recognition/interval.hpp"

namespace nadir::recognition {

struct LinearRow {
  Affine body;
  Interval bounds;
};

/// The model's polyhedron while rows and columns are taken out and put in. Variables keep the model's numbers.
class Region {
 public:
  /// Starts with the linear rows alone.
  explicit Region(const ModelData& model);

  /// What is taken out must still hold at every recovered point, since `range` goes on relying on it.
  void remove_row(int row) { row_removed_[row] = true; }
  void remove_column(int variable) { column_removed_[variable] = true; }
  void add_row(LinearRow row);

  [[nodiscard]] bool has_row(int row) const { return !row_removed_[row]; }
  [[nodiscard]] bool has_column(int variable) const { return !column_removed_[variable]; }
  [[nodiscard]] Interval row_bounds(int row) const { return {model_.row_lower[row], model_.row_upper[row]}; }
  [[nodiscard]] Interval bounds(int variable) const { return {model_.least(variable), model_.most(variable)}; }

  /// What the bounds on variables, and the rows parallel to the function, say of its values.
  [[nodiscard]] Interval range(const Affine& function) const;

  /// For each variable its column in the polyhedron, or -1.
  [[nodiscard]] std::vector<int> column_numbers() const;

  /// Shares the model's matrix if nothing was changed.
  [[nodiscard]] Polyhedron polyhedron() const;

 private:
  [[nodiscard]] Matrix assemble(int rows, int columns) const;

  const ModelData& model_;
  std::vector<bool> row_removed_;
  std::vector<bool> column_removed_;
  std::vector<LinearRow> added_rows_;
};

}  // namespace nadir::recognition
