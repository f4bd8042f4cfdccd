#include <nadir/evaluate.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/access.hpp"
#include "model/model_data.hpp"

namespace nadir {
namespace {

double distance(double value, double lower, double upper) {
  return std::isfinite(value) ? std::max({0.0, lower - value, value - upper}) : infinity;
}

struct Worst {
  double violation = 0;
  const Names* names = nullptr;
  int position = 0;

  void offer(double amount, const Names& among, int at) {
    if (amount > violation) *this = {amount, &among, at};
  }
};

}  // namespace

Evaluation evaluate(const Model& model, std::span<const double> point) {
  const ModelData& data = Access::data(model);
  if (std::ssize(point) != data.variable_count()) {
    throw InputError(fmt::format("a point has {} values for {} variables; it needs one for each", point.size(),
                                 data.variable_count()));
  }

  Evaluation evaluation;
  if (const double value = value_at(data.objective().sum, point); !std::isnan(value)) evaluation.objective = value;

  Worst worst;
  for (int j = 0; j < data.variable_count(); ++j) {
    const double outside = distance(point[j], data.lower[j], data.upper[j]);
    if (outside > 0) evaluation.within_bounds = false;
    worst.offer(outside, data.variable_names, j);
    if (data.integer[j]) worst.offer(std::abs(point[j] - std::round(point[j])), data.variable_names, j);
  }

  std::vector<double> bodies = data.linear_rows.times(point);
  for (const RowBody& row : data.nonlinear_rows) bodies[row.position] = value_at(row.sum, point);
  for (int i = 0; i < data.row_count(); ++i) {
    worst.offer(distance(bodies[i], data.row_lower[i], data.row_upper[i]), data.row_names, i);
  }

  evaluation.violation = worst.violation;
  if (worst.names != nullptr) evaluation.worst = worst.names->at(worst.position);
  return evaluation;
}

}  // namespace nadir
