#include <nadir/solve.hpp>

#include <algorithm>

#include "model/access.hpp"
#include "solve/selection.hpp"

namespace nadir {

Inspection inspect(const Model& model) {
  const ModelData& data = Access::data(model);
  Selection selection(data, automatic_method);
  const auto choice = selection.next();
  return {.variables = model.variable_count(),
          .integer_variables = static_cast<int>(std::count(data.integer.begin(), data.integer.end(), true)),
          .constraints = model.constraint_count(),
          .nonlinear_constraints = static_cast<int>(data.nonlinear_rows.size()),
          .nonzeros = data.linear_rows.nonzeros(),
          .objectives = model.objective_count(),
          .structure = choice ? choice->plan.structure : "",
          .method = std::string(choice ? choice->method->name : ""),
          .refusal = choice ? "" : selection.refusal()};
}

}  // namespace nadir
