#include <nadir/result.hpp>

#include <fmt/core.h>

#include "model/access.hpp"

namespace nadir {
namespace {

/// `end` is one past the last variable that is asked for.
void check_request(const Result& result, const detail::ModelId& owner, int end) {
  if (!result.has_point()) {
    throw InputError(fmt::format("the result has no point: its status is {}", to_string(result.status)));
  }
  if (owner && owner != result.model_id) throw InputError("the variable belongs to another model than the result");
  if (end > std::ssize(result.point)) throw InputError("the variable was added after the model was solved");
}

}  // namespace

double Result::value(const Expression& expression) const {
  const Sum& whole = Access::sum(expression);
  int end = 0;
  for_each_sum(whole, [&end](const Sum& sum) {
    for (const LinearTerm& term : sum.affine.terms) end = std::max(end, term.variable + 1);
  });
  check_request(*this, whole.model, end);
  return value_at(whole, point);
}

std::vector<double> Result::values(const Variables& variables) const {
  const int first = Access::first(variables);
  check_request(*this, Access::model(variables), first + variables.size());
  return {point.begin() + first, point.begin() + first + variables.size()};
}

}  // namespace nadir
