#include "model/recognition/restrictions.hpp"

#include <utility>

#include "model/recognition/epigraphs.hpp"
#include "model/recognition/errors.hpp"
#include "model/recognition/linearize.hpp"

namespace nadir::recognition {
namespace {

[[noreturn]] void refuse(const Restriction& restriction, const Rewriting& rewriting) {
  const std::string row = rewriting.describe_row(restriction.row);
  if (restriction.variable >= 0) {
    throw OutsideClass(row + " is nonlinear, and the bounds of " + rewriting.describe_variable(restriction.variable) +
                       " keep it from being a mere definition");
  }
  for (const LinearTerm& term : rewriting.model.linear_rows.row(restriction.row).terms) {
    if (!rewriting.defined.contains(term.variable)) continue;
    throw OutsideClass(row + " restricts " + rewriting.describe_variable(term.variable) +
                       ", which a nonlinear equality defines");
  }
  throw OutsideClass(row + " is nonlinear, and is neither a definition, nor a bound on a variable of the objective," +
                     " nor a bound on one ratio whose denominator has a known sign" +
                     rewriting.remark(restriction.row));
}

}  // namespace

void absorb_restrictions(Rewriting& rewriting) {
  if (rewriting.restrictions.empty()) return;
  eliminate_epigraph_variables(rewriting);
  for (const Restriction& restriction : std::exchange(rewriting.restrictions, {})) {
    auto rows = linearize(restriction.body, restriction.bounds, rewriting.factors);
    if (!rows) refuse(restriction, rewriting);
    for (LinearRow& row : *rows) rewriting.region.add_row(std::move(row));
  }
}

}  // namespace nadir::recognition
