#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "model/model_data.hpp"
#include "model/recognition/factors.hpp"
#include "model/recognition/formula.hpp"
#include "model/recognition/lifted_model.hpp"
#include "model/recognition/region.hpp"

namespace nadir::recognition {

/// A constraint that is not yet a row of the region.
struct Restriction {
  Formula body;
  Interval bounds;
  int row;            ///< The constraint that it comes from.
  int variable = -1;  ///< If it is the bounds of a variable that this constraint defines or bounds: that variable.
};

/// A model on its way to an OutcomeForm. The steps of recognition change it in turn.
struct Rewriting {
  explicit Rewriting(const ModelData& original) : model(original), region(original), factors(region) {}
  Rewriting(const Rewriting&) = delete;
  Rewriting& operator=(const Rewriting&) = delete;

  const ModelData& model;
  Region region;
  Factors factors;

  std::vector<bool> pinned;  ///< The variables that must stay columns: integers, and those in curved rows.
  Remarks remarks;

  Formula objective;  ///< To be minimized.
  std::vector<Restriction> restrictions;

  /// The variables that are no longer columns, and how their values follow from those that are. The formula of a
  /// defined variable may also use the epigraph variables.
  std::unordered_map<int, Formula> defined;
  std::unordered_map<int, Formula> epigraphs;

  /// To end a message about a constraint, or else the objective.
  [[nodiscard]] std::string remark(std::optional<int> row) const {
    return remarks.contains(row) ? "; " + remarks.at(row) : "";
  }

  [[nodiscard]] std::string describe_row(int row) const { return "constraint '" + model.row_names.at(row) + "'"; }
  [[nodiscard]] std::string describe_variable(int variable) const {
    return "variable '" + model.variable_names.at(variable) + "'";
  }
};

}  // namespace nadir::recognition
