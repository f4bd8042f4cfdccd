#include "outcome/convex/lift_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "lp/engine.hpp"

namespace nadir::outcome {
namespace {

/// The columns' ranges over the linear rows: by an LP for each end if they are few, and else by intervals.
std::vector<Interval> ranges_over(const Polyhedron& region, const Control& control) {
  constexpr int few = 40;
  const int probed = region.columns() <= few && region.rows() > 0 ? region.columns() : 0;
  std::vector<AffineFactor> axes(probed, {std::vector<double>(region.columns()), 0});
  for (int j = 0; j < probed; ++j) axes[j].coefficients[j] = 1;
  const lp::System system(region, axes);
  std::vector<Interval> box(region.columns());
  for (int j = 0; j < region.columns(); ++j) {
    box[j] = {system.column_scale[j] * system.reach[j].lower, system.column_scale[j] * system.reach[j].upper};
  }

  kernels::HostBackend backend;
  const auto engine = lp::make_dense_engine(system, control);
  engine->load(std::vector<Interval>(probed), std::span(system.row_scale).first(probed), {}, backend);
  for (int j = 0; j < probed; ++j) {
    const auto least = [&](double sign) {
      const lp::Coefficient goal{j, sign};
      const double bound = engine->minimize({&goal, 1}, {}).bound;
      return std::isfinite(bound) ? bound : -infinity;
    };
    box[j] = {box[j].clamp(least(1)), box[j].clamp(-least(-1))};
  }
  return box;
}

/// How far each column can rise from its lower end on its own under a mean of the rows; nothing if some can for ever.
/// The simplex with those edges holds the region, and a convex function is largest at one of its corners.
std::vector<double> simplex_edges(const Polyhedron& region, std::span<const Interval> box) {
  std::vector<Interval> sum(region.columns(), {0, 0});
  Interval room{0, 0};
  for (int i = 0; i < region.rows(); ++i) {
    if (!std::isfinite(region.row_upper[i])) continue;
    Interval slack{region.row_upper[i], region.row_upper[i]};
    bool is_packing = true;
    region.matrix->for_each_in_row(i, [&](int j, double entry) {
      is_packing = is_packing && entry >= 0;
      slack = slack - entry * Interval{box[j].lower, box[j].lower};
    });
    if (!is_packing || !std::isnormal(slack.upper) || slack.upper < 0) continue;
    const double weight = 1 / slack.upper;
    region.matrix->for_each_in_row(i, [&](int j, double entry) { sum[j] = sum[j] + weight * Interval{entry, entry}; });
    room = room + weight * slack;
  }
  std::vector<double> edges(sum.size());
  std::ranges::transform(sum, edges.begin(), [&](Interval entry) {
    return entry.lower > 0 ? round_up(room.upper / entry.lower) : infinity;
  });
  return edges;
}

/// The largest value at the corners of the simplex, if these lie within the bounds. `box` fixes the lifted column.
double largest_on_simplex(const CurvedRow& row, const Polyhedron& region, std::vector<Interval> box,
                          std::span<const double> edges) {
  for (Interval& range : box) range.upper = range.lower;
  double largest = -infinity;
  for (const int j : row.function->columns()) {
    const Interval start = box[j];
    if (j != row.lifted_column) box[j].lower = box[j].upper = round_up(start.lower + edges[j]);
    if (!std::isfinite(box[j].upper) || (j != row.lifted_column && box[j].upper > region.upper[j])) return infinity;
    const Interval value = row.function->range(box);
    if (!value.is_bounded()) return infinity;
    largest = std::max(largest, value.upper);
    box[j] = start;
  }
  return largest;
}

}  // namespace

void bound_lifted_columns(OutcomeForm& form, const Control& control) {
  Polyhedron& region = form.region;
  std::vector<Interval> box = ranges_over(region, control);
  const std::vector<double> edges = simplex_edges(region, box);
  for (const CurvedRow& row : form.curved_rows) {
    const int j = row.lifted_column;
    if (j < 0 || control.stop_reason()) continue;
    // With the column at zero, the row's function is the convex f, or the concave f negated.
    const Interval range = box[j];
    box[j] = {0, 0};
    const double largest = std::min(row.function->range(box).upper, largest_on_simplex(row, region, box, edges));
    box[j] = range;
    if (row.lifted_sign < 0) {
      region.upper[j] = box[j].upper = range.clamp(largest);
    } else {
      region.lower[j] = box[j].lower = range.clamp(-largest);
    }
  }
}

}  // namespace nadir::outcome
