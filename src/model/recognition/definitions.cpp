#include "model/recognition/definitions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/recognition/errors.hpp"
#include "model/recognition/isolate.hpp"
#include "model/recognition/translate.hpp"

namespace nadir::recognition {
namespace {

/// The variables that stand alone in an operand, as y does in y/d or (y + 1)^2. Those that only ever appear inside a
/// longer affine factor are ordinary columns, and looking for their definitions would cost a pass over the matrix.
std::vector<bool> lone_operands(const ModelData& model) {
  std::vector<bool> is_lone;
  const auto mark = [&](const Sum& whole) {
    for (const Node* node : nodes_in_order(whole)) {
      for (const Sum& operand : node->operands()) {
        if (!operand.is_univariate()) continue;
        is_lone.resize(model.variable_count());
        is_lone[operand.affine.terms[0].variable] = true;
      }
    }
  };
  mark(model.objective().sum);
  for (const RowBody& row : model.nonlinear_rows) mark(row.sum);
  return is_lone;
}

void define_by_linear_row(int variable, int row, Rewriting& rewriting) {
  Affine others = rewriting.model.linear_rows.row(row);
  const double coefficient = others.coefficient(variable);
  std::erase_if(others.terms, [variable](const LinearTerm& term) { return term.variable == variable; });
  const double level = rewriting.model.row_lower[row];

  Affine value{others.terms, level / coefficient};
  for (LinearTerm& term : value.terms) term.coefficient /= -coefficient;
  rewriting.defined[variable] = {{std::move(value)}};
  rewriting.region.remove_row(row);
  rewriting.region.remove_column(variable);

  // The row keeps its scale, so the tolerance on it keeps its meaning.
  const Interval bounds = -coefficient * rewriting.region.bounds(variable) + level;
  if (std::isfinite(bounds.lower) || std::isfinite(bounds.upper)) rewriting.region.add_row({std::move(others), bounds});
}

void substitute_affine_definitions(Rewriting& rewriting) {
  const ModelData& model = rewriting.model;
  const auto is_open_equality = [&](int row) { return model.is_equality(row) && rewriting.region.has_row(row); };
  bool has_equality = false;
  for (int row = 0; row < model.row_count(); ++row) has_equality = has_equality || is_open_equality(row);
  const std::vector<bool> is_lone = has_equality ? lone_operands(model) : std::vector<bool>();
  if (is_lone.empty()) return;

  const std::vector<std::vector<int>> rows = model.linear_rows.rows_using(is_lone);
  for (const bool free_only : {true, false}) {
    for (int variable = model.variable_count() - 1; variable >= 0; --variable) {
      if (free_only && (std::isfinite(model.lower[variable]) || std::isfinite(model.upper[variable]))) continue;
      if (rows[variable].size() == 1 && !rewriting.pinned[variable] && is_open_equality(rows[variable][0])) {
        define_by_linear_row(variable, rows[variable][0], rewriting);
      }
    }
  }
}

void define_by_nonlinear_row(const Definition& definition, Rewriting& rewriting) {
  const int row = definition.row.position;
  std::optional<Isolated> isolated = isolate(translate(definition.row.sum, row, rewriting),
                                             rewriting.model.row_lower[row], definition.variable, rewriting.factors);
  if (!isolated) {
    throw OutsideClass(rewriting.describe_row(row) + " is a nonlinear equality, and solving it for " +
                       rewriting.describe_variable(definition.variable) +
                       " needs an affine multiplier that the bounds keep away from zero");
  }
  rewriting.region.remove_column(definition.variable);
  rewriting.restrictions.push_back(
      {isolated->root, rewriting.region.bounds(definition.variable), row, definition.variable});
  rewriting.defined[definition.variable] = std::move(isolated->root);
}

}  // namespace

void substitute_definitions(Rewriting& rewriting, const Preference& preference) {
  const DefinitionPlan plan = plan_definitions(rewriting.model, rewriting.pinned, preference);
  for (const Definition& definition : plan.definitions) rewriting.region.remove_row(definition.row.position);
  for (const RowBody& row : plan.constraints) rewriting.region.remove_row(row.position);

  substitute_affine_definitions(rewriting);
  for (const Definition& definition : plan.definitions) define_by_nonlinear_row(definition, rewriting);
  for (const auto& [row, sum] : plan.constraints) {
    rewriting.restrictions.push_back({translate(sum, row, rewriting), rewriting.region.row_bounds(row), row});
  }
}

}  // namespace nadir::recognition
