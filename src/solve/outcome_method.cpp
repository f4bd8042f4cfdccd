#include "solve/outcome_method.hpp"

#include <algorithm>
#include <memory>

#include "model/recognition/recognize.hpp"
#include "model/recognition/summary.hpp"
#include "outcome/outcome_bb.hpp"

namespace nadir {
namespace {

/// A form without columns has a single point, and nothing to search.
SearchResult solve_constant(const OutcomeForm& form, const Options& options) {
  const Polyhedron& region = form.region;
  for (int row = 0; row < region.rows(); ++row) {
    if (std::max(region.row_lower[row], -region.row_upper[row]) > options.feasibility_tolerance) {
      return {.status = Status::infeasible, .message = "no variable is free to move, and a constraint does not hold"};
    }
  }
  return {.status = Status::optimal, .objective = form.sum.constant, .bound = form.sum.constant};
}

SearchResult run(const Recognized& recognized, Control& control, Workers& workers) {
  const OutcomeForm& form = recognized.form();
  SearchResult result =
      form.region.columns() == 0 ? solve_constant(form, control.options()) : solve_outcome_bb(form, control, workers);
  if (!result.point.empty() || result.status == Status::optimal) result.point = recognized.recover(result.point);
  return result;
}

}  // namespace

Plan plan_outcome_bb(const ModelData& model) {
  const auto recognized = std::make_shared<const Recognized>(model);
  return {summarize(recognized->form(), model.objective().sense),
          [recognized](Control& control, Workers& workers) { return run(*recognized, control, workers); }};
}

}  // namespace nadir
