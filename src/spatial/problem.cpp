#include "spatial/problem.hpp"

namespace nadir::spatial {
namespace {

lp::System linear_part(const ModelData& model) {
  const int columns = model.variable_count();
  const auto matrix = std::make_shared<Matrix>(Matrix{model.row_count(), columns, {}, {}, {}});
  matrix->values.resize(static_cast<std::size_t>(matrix->rows) * columns);
  for (int row = 0; row < matrix->rows; ++row) {
    model.linear_rows.for_each_in_row(
        row, [&](int column, double entry) { matrix->values[row * columns + column] = entry; });
  }
  Polyhedron region{matrix, model.row_lower, model.row_upper, model.lower, model.upper};
  for (const RowBody& row : model.nonlinear_rows) {
    region.row_lower[row.position] = -infinity;
    region.row_upper[row.position] = infinity;
  }
  std::vector<AffineFactor> axes(columns, {std::vector<double>(columns), 0});
  for (int j = 0; j < columns; ++j) axes[j].coefficients[j] = 1;
  return {region, axes};
}

}  // namespace

Problem::Problem(const ModelData& model_data)
    : model(model_data),
      objective(model.objective().sum),
      sign(model.objective().sense == Sense::maximize ? -1 : 1),
      system(linear_part(model)) {
  for (const RowBody& row : model.nonlinear_rows) {
    rows.push_back({Tape(row.sum), {model.row_lower[row.position], model.row_upper[row.position]}});
  }
}

}  // namespace nadir::spatial
