#include "model/recognition/lifted_model.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/excerpt.hpp"

namespace nadir::recognition {

int LiftedModel::add_lift(const Sum& part, nadir::Interval range, int direction) {
  const int variable = rest.variable_count();
  std::string name = excerpt(part, rest.variable_names);
  Sum excess;
  excess.add(part, direction);
  excess.affine.terms.push_back({variable, -1.0 * direction});
  rows.push_back({std::move(excess), name, variable, -1.0 * direction});

  while (rest.variable_names.find(name)) name += fmt::format("'{}", variable);
  rest.variable_names.add_one(name);
  rest.lower.push_back(range.lower);
  rest.upper.push_back(range.upper);
  rest.integer.push_back(false);
  rest.linear_rows.set_columns(variable + 1);
  return variable;
}

}  // namespace nadir::recognition
