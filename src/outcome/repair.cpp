#include "outcome/repair.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "algebra/dense.hpp"
#include "outcome/rounding.hpp"

namespace nadir::outcome {

void repair(const Problem& problem, std::span<double> x) {
  constexpr double active = 1e-11;
  constexpr std::size_t most_rows = 1000;
  const Polyhedron& region = problem.form.region;
  const lp::System& system = problem.system;

  std::vector<int> rows;
  std::vector<double> changes;
  for (int i = 0; i < region.rows(); ++i) {
    Summed activity;
    region.matrix->for_each_in_row(i, [&](int j, double entry) { activity.add(entry * x[j]); });
    const Interval bounds{region.row_lower[i], region.row_upper[i]};
    if (std::min(activity.value - bounds.lower, bounds.upper - activity.value) > active * activity.size) continue;
    const double room = std::min(kernels::summation_error(activity.terms) * activity.size, bounds.width() / 2);
    rows.push_back(system.factors + i);
    changes.push_back((Interval{bounds.lower + room, bounds.upper - room}.clamp(activity.value) - activity.value) /
                      system.row_scale[rows.back()]);
  }

  std::vector<int> places(x.size(), -1);
  int movable = 0;
  for (int j = 0; j < std::ssize(x); ++j) {
    const bool is_inside = x[j] > region.lower[j] && x[j] < region.upper[j];
    if (is_inside && !std::ranges::binary_search(problem.form.integers, j)) places[j] = movable++;
  }
  if (rows.size() > most_rows) return;

  // The shortest step that makes those changes.
  algebra::Dense matrix(static_cast<int>(rows.size()), movable);
  algebra::Dense normal = algebra::Dense::diagonal(matrix.rows, 1e-12);
  for (int k = 0; k < matrix.rows; ++k) {
    system.by_row.for_each_in_row(rows[k], [&](int j, double entry) {
      if (places[j] >= 0) matrix(k, places[j]) = entry;
    });
    for (int i = 0; i <= k; ++i) normal(k, i) += algebra::dot(matrix.row(k), matrix.row(i));
  }
  if (!algebra::factor_cholesky(normal, 0)) return;
  algebra::solve_cholesky(normal, changes);
  const algebra::Vector step = matrix.transposed_times(changes);
  if (!algebra::is_finite(step)) return;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (places[j] >= 0)
      x[j] = std::clamp(x[j] + step[places[j]] * system.column_scale[j], region.lower[j], region.upper[j]);
  }
}

}  // namespace nadir::outcome
