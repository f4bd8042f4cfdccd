#include "multiobjective/scalar_model.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>

#include "model/access.hpp"
#include "model/model_data.hpp"

namespace nadir::multiobjective {
namespace {

using Form = ScalarProblem::Form;

bool has_no_nodes(const ModelData& model) {
  return model.nonlinear_rows.empty() &&
         std::ranges::all_of(model.objectives, [](const Objective& objective) { return objective.sum.nodes.empty(); });
}

bool is_small(const ModelData& model) {
  return model.variable_count() <= 500 && model.linear_rows.nonzeros() <= 20'000;
}

Model copy_of(const Model& model) {
  Model copy;
  Access::mutable_data(copy) = Access::data(model);
  return copy;
}

std::string unused_name(const Names& names, std::string name) {
  while (names.find(name)) name += '\'';
  return name;
}

void start_at(ModelData& model, const ScalarProblem& problem) {
  if (problem.start.empty()) return;
  model.start.assign(problem.start.begin(), problem.start.end());
  for (int j = 0; problem.is_local && j < model.variable_count(); ++j) {
    if (model.integer[j]) model.lower[j] = model.upper[j] = problem.start[j];
    model.integer[j] = false;
  }
}

}  // namespace

ScalarModels::ScalarModels(const Model& model, double feasibility_tolerance)
    : region_(copy_of(model)),
      is_linear_(has_no_nodes(Access::data(model))),
      is_small_(is_small(Access::data(model))),
      feasibility_tolerance_(feasibility_tolerance) {
  for (int i = 0; i < model.objective_count(); ++i) objectives_.push_back(sign_of(model, i) * model.objective(i));
  Access::mutable_data(region_).objectives.clear();
}

Model ScalarModels::build(const ScalarProblem& problem, const Units& units, bool with_domains) const {
  Model model = copy_of(region_);
  ModelData& data = Access::mutable_data(model);
  start_at(data, problem);

  Expression goal;
  if (problem.form == Form::level) goal = model.add_variable(unused_name(data.variable_names, "attainment"));
  std::vector<Expression> misses;
  for (int i = 0; i < objective_count(); ++i) {
    const double weight = problem.weights[i];
    if (problem.form == Form::sum && weight > 0) goal += weight * objectives_[i];
    if (!problem.is_limited(i)) continue;

    Expression miss = objectives_[i] - problem.limits[i];
    if (problem.form == Form::maximum && weight > 0) {
      misses.push_back(miss / weight);
      continue;
    }
    if (problem.form == Form::level && weight > 0) miss -= weight * goal;

    // The feasibility tolerance is to be relative to the range and to allow a slack at most, but not to ask for more
    // digits than a double has.
    const double unit = std::max(std::min(units.scales[i], units.slack(i) / feasibility_tolerance_),
                                 1e-3 * std::abs(problem.limits[i]));
    model.add_constraint(miss / unit <= 0, unused_name(data.row_names, fmt::format("limit of objective {}", i)));
  }
  if (problem.form == Form::maximum) goal = max(std::move(misses));

  for (int i = 0; with_domains && i < objective_count(); ++i) {
    if (omits_formula(problem, i)) goal += 0 * objectives_[i];
  }
  model.minimize(std::move(goal));
  return model;
}

bool ScalarModels::omits_formula(const ScalarProblem& problem, int objective) const {
  return problem.weights[objective] == 0 && !problem.is_limited(objective) &&
         !Access::sum(objectives_[objective]).nodes.empty();
}

bool ScalarModels::omits_formulas(const ScalarProblem& problem) const {
  for (int i = 0; i < objective_count(); ++i) {
    if (omits_formula(problem, i)) return true;
  }
  return false;
}

Vector ScalarModels::values_at(View point) const {
  Vector values;
  for (const Expression& objective : objectives_) values.push_back(value_at(Access::sum(objective), point));
  return algebra::is_finite(values) ? values : Vector();
}

}  // namespace nadir::multiobjective
