#include "model/convexity/definite.hpp"

#include <numeric>

#include "model/sharp.hpp"

namespace nadir::convexity {
namespace {

/// Twice the relative error of a sum of this many products.
double rounding(int terms) { return (terms + 4) * 0x1p-52; }

double dot(const double* a, const double* b, int size) { return std::transform_reduce(a, a + size, b, 0.0); }

/// A computed factor has |L L' - A| <= rounding * d d' with d the roots of the diagonal, and d d' <= order * diag(A).
/// The widths of the intervals are charged to the diagonal with the same weights, so scaling a variable changes
/// nothing.
double lowered_diagonal(const Square<Interval>& matrix, const std::vector<double>& roots, int i) {
  const auto order = static_cast<int>(roots.size());
  double widths = 0;
  for (int j = 0; j < order; ++j) widths += matrix[i][j].width() / roots[j];
  return matrix[i][i].lower * (1 - order * rounding(order)) - 2 * widths * roots[i];
}

bool is_zero(Interval entry) { return entry.lower == 0 && entry.upper == 0; }

bool is_diagonally_dominant(const Square<Interval>& matrix, int order) {
  for (int i = 0; i < order; ++i) {
    double surplus = matrix[i][i].lower;
    for (int j = 0; j < order; ++j) {
      if (j != i) surplus = sharp_sum_down(surplus, -matrix[i][j].magnitude());
    }
    if (!(surplus >= 0)) return false;
  }
  return true;
}

/// Bareiss's elimination, whose divisions leave no remainder. It reads and writes the upper triangle.
bool eliminates(Square<Interval>& matrix, int order) {
  Interval previous{1, 1};
  for (int k = 0; k < order; ++k) {
    const Interval* row = matrix[k];
    if (std::all_of(row + k, row + order, is_zero)) continue;
    if (!(row[k].lower > 0) || !row[k].is_bounded()) return false;
    for (int i = k + 1; i < order; ++i) {
      for (int j = i; j < order; ++j) {
        const Interval minor = sharp_sum(sharp_product(row[k], matrix[i][j]), -sharp_product(row[i], row[j]));
        matrix[i][j] = sharp_quotient(minor, previous);
      }
      if (matrix[i][i].lower < 0) return false;
    }
    previous = row[k];
  }
  return true;
}

}  // namespace

std::optional<CholeskyMinorant> CholeskyMinorant::of(const Square<Interval>& matrix, int order) {
  // Within these limits, underflow is far below the allowance for rounding.
  constexpr Interval safe_diagonal{1e-100, 1e100};
  std::vector<double> roots(order);
  for (int i = 0; i < order; ++i) {
    if (!safe_diagonal.contains(matrix[i][i].lower)) return std::nullopt;
    roots[i] = std::sqrt(matrix[i][i].lower);
  }

  CholeskyMinorant result(order);
  Square<double>& factor = result.factor_;
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < i; ++j) factor[i][j] = (matrix[i][j].lower - dot(factor[i], factor[j], j)) / factor[j][j];
    const double pivot = lowered_diagonal(matrix, roots, i) - dot(factor[i], factor[i], i);
    if (!(pivot > 0)) return std::nullopt;
    factor[i][i] = std::sqrt(pivot);
  }
  return result;
}

std::vector<double> CholeskyMinorant::solve(std::vector<double> b) const {
  const int order = factor_.order();
  for (int i = 0; i < order; ++i) b[i] = (b[i] - dot(factor_[i], b.data(), i)) / factor_[i][i];
  for (int i = order - 1; i >= 0; --i) {
    b[i] /= factor_[i][i];
    for (int j = 0; j < i; ++j) b[j] -= factor_[i][j] * b[i];
  }
  return b;
}

// The reach of x_i is the length of column i of the inverse of L. Substitution finds each length to within the
// relative error rounding * (the sum of length_k * |row k of L|).
std::vector<double> CholeskyMinorant::reaches() const {
  const int order = factor_.order();
  std::vector<double> lengths(order);
  std::vector<double> column(order);
  double condition = 0;
  for (int k = 0; k < order; ++k) {
    column[k] = 1 / factor_[k][k];
    for (int i = k + 1; i < order; ++i) column[i] = -dot(factor_[i] + k, &column[k], i - k) / factor_[i][i];
    lengths[k] = std::sqrt(dot(&column[k], &column[k], order - k));
    condition += lengths[k] * std::sqrt(dot(factor_[k], factor_[k], k + 1));
  }
  const double error = rounding(order) * (condition + 1);
  for (double& length : lengths) length = error < 0.25 ? length * (1 + 2 * error) : Interval{}.upper;
  return lengths;
}

bool is_exactly_semidefinite(Square<Interval> matrix, int order) {
  return is_diagonally_dominant(matrix, order) || eliminates(matrix, order);
}

}  // namespace nadir::convexity
