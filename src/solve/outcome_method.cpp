#include "solve/outcome_method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "model/recognition/errors.hpp"
#include "model/recognition/recognize.hpp"
#include "model/recognition/summary.hpp"
#include "outcome/enumeration/outcome_enum.hpp"
#include "outcome/low_rank.hpp"
#include "outcome/outcome_bb.hpp"
#include "outcome/projective.hpp"
#include "runtime/gap.hpp"
#include "runtime/job/job.hpp"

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

int gpu_of(const Control& control) { return control.options().gpu.value_or(0); }

using Search = SearchResult (*)(const OutcomeForm&, Control&, Workers&);

/// Each factor is a dense row, and nonlinear constraints have dense Newton systems.
const ModelData& within_reach(const ModelData& model) {
  constexpr std::size_t most_variables = 4500;
  const auto variables = static_cast<std::size_t>(model.variable_count());
  const std::size_t terms = model.objective().sum.nodes.size() + model.nonlinear_rows.size();
  if (variables > most_variables && terms > most_variables / 2) {
    throw OutsideClass(
        fmt::format("it has {} nonlinear terms in {} variables, too many for dense matrices", terms, variables));
  }
  return model;
}

/// From a rewritten form to the recognized one.
struct WayBack {
  double error = 0;  ///< By how much their objectives may differ.
  bool is_projected = false;
};

/// A model in the form that the outcome-space methods work on.
class Analysis {
 public:
  Analysis(const ModelData& model, Lifting lifting)
      : recognized_(within_reach(model), lifting), reduced_(outcome::reduce_rank(recognized_.form())) {}

  [[nodiscard]] const OutcomeForm& form() const { return reduced_ ? reduced_->form : recognized_.form(); }

  /// Whether there are so many factors that the variables, or a few convex functions of them, may be the smaller space.
  [[nodiscard]] bool has_more_factors_than(std::size_t count) const {
    const std::size_t factors = form().factors.size();
    return factors > count && 2 * factors >= static_cast<std::size_t>(form().region.columns()) &&
           form().extrema.empty();
  }

  SearchResult run(Search search, Control& control, Workers& workers) const {
    if (form().region.columns() == 0) return in_model_terms(solve_constant(form(), control.options()), {});
    const auto search_on = [&](int stage, const OutcomeForm& chosen, WayBack way) -> std::optional<SearchResult> {
      const auto to_model = [this, way](SearchResult result) { return in_model_terms(std::move(result), way); };
      if (control.job() != nullptr && !control.job()->begin_stage(stage, to_model)) return std::nullopt;
      return to_model(search(chosen, control, workers));
    };

    // The form as it was written has the last word where the rounding errors of a rewriting keep the gap open.
    std::optional<SearchResult> first;
    if (reduced_) {
      first = search_on(0, reduced_->form, {.error = reduced_->error});
      if (first && (first->status != Status::optimal ||
                    first->objective - first->bound <= allowed_gap(first->objective, control.options())))
        return *first;
    } else if (const auto projected = outcome::project(form())) {
      first = search_on(0, *projected, {.is_projected = true});
      if (first && first->stop_reason != StopReason::numerical) return *first;
    }
    SearchResult result = search_on(1, recognized_.form(), {}).value();
    if (first) absorb(result, *first, control.options());
    return result;
  }

 private:
  [[nodiscard]] SearchResult in_model_terms(SearchResult result, WayBack way) const {
    result.bound -= way.error;
    if (way.is_projected && !result.point.empty()) result.point = outcome::unproject(form(), result.point);
    if (!result.point.empty() || result.status == Status::optimal) result.point = recognized_.recover(result.point);
    return result;
  }

  Recognized recognized_;
  std::optional<outcome::LowRankForm> reduced_;
};

constexpr std::size_t many_factors = 24;

/// In up to this many variables, envelopes of the whole model are cheap, and win unless the factors are very few.
constexpr int small_model = 40;

/// Beyond this, one dense Newton step of outcome-cuts takes seconds.
constexpr int most_for_newton = 2000;

/// Envelopes take a column for each product, which a few dense quadratic factors have hundreds of.
bool is_small_and_plain(const ModelData& model) {
  if (model.variable_count() > small_model / 4) return false;
  std::size_t coefficients = 0;
  for_each_sum(model.objective().sum, [&](const Sum& sum) { coefficients += sum.affine.terms.size(); });
  return coefficients <= 100;
}

bool has_many_factors(const ModelData& model, const Analysis& analysis) {
  return analysis.has_more_factors_than(model.variable_count() <= small_model ? 8 : many_factors);
}

/// Integers need cuts and careful branching, unless nearly all the work is in a few factors.
bool is_mostly_combinatorial(const ModelData& model, const OutcomeForm& form) {
  if (std::ranges::count(model.integer, true) == 0) return false;
  const std::size_t terms = model.objective().sum.nodes.size();
  return terms == 0 || !form.curved_rows.empty() || (terms > 1 && 20 * terms > model.integer.size());
}

/// Whether lifting convex parts would at least halve the factors.
bool gains_by_lifting(const ModelData& model, const Analysis& affine) {
  constexpr std::size_t several = 8;
  if (!affine.has_more_factors_than(several)) return false;
  try {
    const Recognized lifted(model, Lifting::required);
    return 2 * lifted.form().factors.size() <= affine.form().factors.size();
  } catch (const OutsideClass&) {
    return false;
  }
}

Plan plan_for(const ModelData& model, const std::shared_ptr<const Analysis>& analysis, Search search,
              bool is_last_resort) {
  return {.structure = summarize(analysis->form(), model.objective().sense),
          .run = [=](Control& control, Workers& workers) { return analysis->run(search, control, workers); },
          .is_last_resort = is_last_resort,
          .trial_nodes = model.variable_count() <= small_model ? std::optional<std::int64_t>(3000) : std::nullopt};
}

}  // namespace

Plan plan_outcome_bb(const ModelData& model) {
  const auto analysis = std::make_shared<const Analysis>(model, Lifting::never);
  const Search search = [](const OutcomeForm& form, Control& control, Workers& workers) {
    return solve_outcome_bb(form, control, workers, kernels::cuda_opener(gpu_of(control)));
  };
  return plan_for(model, analysis, search,
                  has_many_factors(model, *analysis) || is_mostly_combinatorial(model, analysis->form()) ||
                      gains_by_lifting(model, *analysis));
}

Plan plan_outcome_cuts(const ModelData& model) {
  const auto analysis = std::make_shared<const Analysis>(model, Lifting::preferred);
  const Search search = [](const OutcomeForm& form, Control& control, Workers& workers) {
    return solve_outcome_cuts(form, control, workers, kernels::cuda_opener(gpu_of(control)));
  };
  return plan_for(model, analysis, search,
                  has_many_factors(model, *analysis) || analysis->form().curved_rows.empty() ||
                      is_small_and_plain(model) || model.variable_count() > most_for_newton ||
                      is_mostly_combinatorial(model, analysis->form()));
}

Plan plan_outcome_enum(const ModelData& model) {
  const Search search = [](const OutcomeForm& form, Control& control, Workers& workers) {
    return solve_outcome_enum(form, control, workers,
                              {.make_enumerator = kernels::cuda_enumerators(gpu_of(control)),
                               .open_device = kernels::cuda_opener(gpu_of(control))});
  };
  return plan_for(model, std::make_shared<const Analysis>(model, Lifting::preferred), search, false);
}

}  // namespace nadir
