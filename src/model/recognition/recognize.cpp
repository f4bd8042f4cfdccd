#include "model/recognition/recognize.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "model/convexity/taped_function.hpp"
#include "model/recognition/definitions.hpp"
#include "model/recognition/emit.hpp"
#include "model/recognition/lift.hpp"
#include "model/recognition/restrictions.hpp"
#include "model/recognition/translate.hpp"

namespace nadir {
namespace {

using recognition::Rewriting;

OutcomeForm rewrite(Rewriting& rewriting, const recognition::Preference& preference) {
  substitute_definitions(rewriting, preference);
  const Objective& objective = rewriting.model.objective();
  rewriting.objective = translate(objective.sum, std::nullopt, rewriting);
  if (objective.sense == Sense::maximize) rewriting.objective.scale(-1);
  absorb_restrictions(rewriting);
  return emit(rewriting);
}

std::vector<CurvedRow> compile(const std::vector<recognition::ConvexRow>& rows, const std::vector<int>& columns) {
  const auto function = [&columns](const Sum& sum) { return convexity::as_convex_function(Tape(sum, columns)); };
  std::vector<CurvedRow> curved;
  curved.reserve(rows.size());
  for (const auto& [excess, text, variable, sign, is_kink, pieces] : rows) {
    CurvedRow row{function(excess), {}, text, variable < 0 ? -1 : columns[variable], sign, is_kink};
    for (const Sum& piece : pieces) row.pieces.push_back(function(piece));
    if (pieces.empty()) row.pieces.push_back(row.function);
    curved.push_back(std::move(row));
  }
  return curved;
}

}  // namespace

Recognized::Recognized(const ModelData& model, Lifting lifting) : model_(&model) {
  if (lifting == Lifting::never) {
    recognize(model, model.integer, {});
    return;
  }

  auto lifted = std::make_shared<const recognition::LiftedModel>(recognition::lift(model));
  if (lifted->rows.empty()) {
    if (lifting == Lifting::required) throw OutsideClass("it has no convex or concave part");
    recognize(model, model.integer, lifted->remarks);
    return;
  }
  try {
    std::vector<bool> pinned = lifted->rest.integer;
    mark_curved_variables(lifted->rows, pinned);
    recognize(lifted->rest, pinned, lifted->remarks);
  } catch (const OutsideClass& refusal) {
    if (lifting == Lifting::required) throw;

    // A variable of a convex row may be one that the rest of the model needs to substitute.
    try {
      recognize(model, model.integer, {});
      return;
    } catch (const OutsideClass&) {
      throw refusal;
    }
  }
  form_.curved_rows = compile(lifted->rows, rewriting_->region.column_numbers());
  lifted_ = std::move(lifted);
}

void Recognized::recognize(const ModelData& model, const std::vector<bool>& pinned,
                           const recognition::Remarks& remarks) {
  const bool may_define = std::ranges::any_of(model.nonlinear_rows,
                                              [&model](const RowBody& row) { return model.is_equality(row.position); });
  std::exception_ptr first_refusal;
  for (const recognition::Preference& preference : recognition::preferences) {
    try {
      auto rewriting = std::make_shared<Rewriting>(model);
      rewriting->pinned = pinned;
      rewriting->remarks = remarks;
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
  std::vector<double> point(rewriting_->model.variable_count());
  const int originals = model_->variable_count();
  const auto assign = [&](int variable, double value) {
    if (variable < originals) value = std::min(std::max(value, model_->lower[variable]), model_->upper[variable]);
    point[variable] = value + 0.0;
  };

  auto next = columns.begin();
  for (int variable = 0; variable < std::ssize(point); ++variable) {
    if (is_column(variable)) assign(variable, *next++);
  }
  for (const auto* formulas : {&rewriting_->epigraphs, &rewriting_->defined}) {
    for (const auto& [variable, formula] : *formulas) assign(variable, value_at(formula, rewriting_->factors, point));
  }
  point.resize(originals);
  return point;
}

}  // namespace nadir
