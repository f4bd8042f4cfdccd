#include "model/recognition/recognize.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "model/recognition/definitions.hpp"
#include "model/recognition/emit.hpp"
#include "model/recognition/restrictions.hpp"
#include "model/recognition/translate.hpp"

namespace nadir {
namespace {

using recognition::Rewriting;

void refuse_integers(const ModelData& model) {
  const auto integer = std::find(model.integer.begin(), model.integer.end(), true);
  if (integer == model.integer.end()) return;
  const auto variable = static_cast<int>(integer - model.integer.begin());
  throw OutsideClass("variable '" + model.variable_names.at(variable) + "' is integer");
}

OutcomeForm rewrite(Rewriting& rewriting, const recognition::Preference& preference) {
  substitute_definitions(rewriting, preference);
  const Objective& objective = rewriting.model.objective();
  rewriting.objective = translate(objective.sum, std::nullopt, rewriting);
  if (objective.sense == Sense::maximize) rewriting.objective.scale(-1);
  absorb_restrictions(rewriting);
  return emit(rewriting);
}

}  // namespace

Recognized::Recognized(const ModelData& model) {
  refuse_integers(model);
  const bool may_define = std::ranges::any_of(model.nonlinear_rows,
                                              [&model](const RowBody& row) { return model.is_equality(row.position); });
  std::exception_ptr first_refusal;
  for (const recognition::Preference& preference : recognition::preferences) {
    try {
      auto rewriting = std::make_shared<Rewriting>(model);
      form_ = rewrite(*rewriting, preference);
      rewriting_ = std::move(rewriting);
      return;
    } catch (const OutsideClass&) {
      if (!may_define) throw;
      if (!first_refusal) first_refusal = std::current_exception();
    }
  }
  std::rethrow_exception(first_refusal);
}

bool Recognized::is_column(int variable) const { return rewriting_->region.has_column(variable); }

std::vector<double> Recognized::recover(std::span<const double> columns) const {
  const ModelData& model = rewriting_->model;
  std::vector<double> point(model.variable_count());
  const auto assign = [&](int variable, double value) {
    point[variable] = std::min(std::max(value, model.lower[variable]), model.upper[variable]) + 0.0;
  };

  auto next = columns.begin();
  for (int variable = 0; variable < model.variable_count(); ++variable) {
    if (is_column(variable)) assign(variable, *next++);
  }
  for (const auto* formulas : {&rewriting_->epigraphs, &rewriting_->defined}) {
    for (const auto& [variable, formula] : *formulas) assign(variable, value_at(formula, rewriting_->factors, point));
  }
  return point;
}

}  // namespace nadir
