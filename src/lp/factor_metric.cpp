#include "lp/factor_metric.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::lp {
namespace {

algebra::Dense covariance_of(const System& system) {
  algebra::Dense spreads(system.factors, system.columns());
  algebra::Dense covariance(system.factors, system.factors);
  for (int f = 0; f < system.factors; ++f) {
    system.by_row.for_each_in_row(
        f, [&](int j, double entry) { spreads(f, j) = entry * system.column_bounds[j].width() * system.row_scale[f]; });
    for (int g = 0; g <= f; ++g) covariance(f, g) = covariance(g, f) = algebra::dot(spreads.row(f), spreads.row(g));
    // Factors may depend on each other, or on fixed columns alone.
    covariance(f, f) += 1e-6 * covariance(f, f) + 1e-12 * std::pow(system.row_scale[f], 2);
  }
  return covariance;
}

/// Zero if the matrix is not positive definite.
algebra::Dense inverse_of(algebra::Dense matrix) {
  if (!algebra::factor_cholesky(matrix)) return {matrix.rows, matrix.rows};
  algebra::Dense inverse = algebra::Dense::diagonal(matrix.rows, 1);
  for (int i = 0; i < matrix.rows; ++i) algebra::solve_cholesky(matrix, inverse.row(i));
  return inverse;
}

double length_by(const algebra::Dense& matrix, algebra::View v) {
  double square = 0;
  for (int i = 0; i < matrix.rows; ++i) square += v[i] * algebra::dot(matrix.row(i), v);
  return std::sqrt(std::max(square, 0.0));
}

}  // namespace

FactorMetric::FactorMetric(const System& system)
    : covariance(covariance_of(system)), precision(inverse_of(covariance)) {}

double FactorMetric::deviation(algebra::View weights) const { return length_by(covariance, weights); }

void FactorMetric::normalize(std::span<double> weights) const {
  const double size = deviation(weights);
  for (double& weight : weights) weight = std::isnormal(size) ? weight / size : 0;
}

double FactorMetric::distance(algebra::View a, algebra::View b) const {
  return length_by(precision, algebra::plus(a, -1, b));
}

}  // namespace nadir::lp
