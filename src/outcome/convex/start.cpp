#include "outcome/convex/start.hpp"

#include <algorithm>
#include <cmath>

#include "outcome/convex/interior_point.hpp"

namespace nadir::outcome {
namespace {

/// The value nearest to `wanted` that keeps a share of the usual margin from both ends, all in a column's scale.
double inside(Interval range, double wanted, double share) {
  const double margin = share * std::min(range.width() / 4, std::max(1.0, std::abs(range.clamp(wanted)) / 8));
  return Interval{range.lower + margin, range.upper - margin}.clamp(wanted);
}

}  // namespace

std::vector<double> find_start(const Problem& problem) {
  const lp::System& system = problem.system;
  const std::vector<CurvedRow>& rows = problem.form.curved_rows;
  std::vector<double> x(system.columns());

  // The middle of the box may lie outside a function's domain, as for log(1 - x - y). A corner often does not.
  const auto has_value = [&](const CurvedRow& row) { return std::isfinite(row.function->value(x)); };
  for (const double share : {1.0, 1e-1, 1e-2, 1e-3, 1e-5}) {
    for (int j = 0; j < system.columns(); ++j) {
      const Interval reach = system.reach[j];
      x[j] = system.column_scale[j] * inside(reach.width() > 1e-6 ? reach : system.column_bounds[j], 0, share);
    }
    if (std::ranges::all_of(rows, has_value)) break;
  }

  std::vector<double> tight = x;
  for (const CurvedRow& row : rows) {
    const double value = row.function->value(x);
    if (row.lifted_column >= 0 && std::isfinite(value)) tight[row.lifted_column] -= row.lifted_sign * value;
  }

  // A kink's column that keeps well off its bounds may leave the domain of a piece, as in log(1 - abs(x)).
  const std::vector<const ConvexFunction*> pieces = pieces_of(problem.form);
  const auto is_defined = [&](const ConvexFunction* piece) { return std::isfinite(piece->value(x)); };
  for (const double share : {1.0, 1e-1, 1e-2, 1e-4, 1e-6}) {
    for (const CurvedRow& row : rows) {
      const int j = row.lifted_column;
      if (j >= 0)
        x[j] = system.column_scale[j] * inside(system.column_bounds[j], tight[j] / system.column_scale[j], share);
    }
    if (std::ranges::all_of(pieces, is_defined)) break;
  }
  return x;
}

}  // namespace nadir::outcome
