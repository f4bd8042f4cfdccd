#include "model/convexity/quadratic_block.hpp"

#include <algorithm>

#include "model/enclosure.hpp"
#include "model/sharp.hpp"

namespace nadir::convexity {
namespace {

/// Calls `visit(weight, left, right)` for each product, with the terms numbered by their place in the block. The
/// constant 1 is one more variable, the last.
template <class Visit>
void for_each_product(const QuadraticBlock& block, Visit visit) {
  const int first = block.variables.front();
  std::vector<int> places(block.variables.back() - first + 1);
  for (int k = 0; k < std::ssize(block.variables); ++k) places[block.variables[k] - first] = k;

  std::vector<LinearTerm> left;
  std::vector<LinearTerm> right;
  const auto place = [&](const Affine& affine, std::vector<LinearTerm>& terms) {
    terms = affine.terms;
    for (LinearTerm& term : terms) term.variable = places[term.variable - first];
    if (affine.constant != 0) terms.push_back({static_cast<int>(block.variables.size()), affine.constant});
  };
  const auto take = [&](double weight, const Affine& a, const Affine& b) {
    place(a, left);
    place(b, right);
    visit(weight, left, right);
  };
  for (const auto& [weight, factors] : block.products) take(weight, *factors.left, *factors.right);
  take(1, block.affine, {.constant = 1});
}

void symmetrize(Square<Interval>& matrix) {
  for (int i = 0; i < matrix.order(); ++i) {
    for (int j = 0; j < i; ++j) matrix[i][j] = matrix[j][i] = sharp_product(0.5, sharp_sum(matrix[i][j], matrix[j][i]));
  }
}

/// The symmetric M with block = (x, 1)' M (x, 1), with the entries exact wherever floating point allows.
Square<Interval> sharp_matrix(const QuadraticBlock& block) {
  Square<Interval> matrix(static_cast<int>(block.variables.size()) + 1, {0, 0});
  for_each_product(block, [&](double weight, const auto& left, const auto& right) {
    for (const auto& [i, a] : left) {
      const Interval scale = sharp_product(weight, exactly(a));
      for (const auto& [j, b] : right) matrix[i][j] = sharp_sum(matrix[i][j], sharp_product(b, scale));
    }
  });
  symmetrize(matrix);
  return matrix;
}

/// The same several times faster, with a bound on the rounding in place of exactness.
Square<Interval> quick_matrix(const QuadraticBlock& block) {
  struct Total {
    double value = 0;
    double size = 0;
  };
  const int order = static_cast<int>(block.variables.size()) + 1;
  Square<Total> totals(order);
  std::vector<int> additions(order);
  double largest = 1;
  for_each_product(block, [&](double weight, const auto& left, const auto& right) {
    for (const LinearTerm& term : right) largest = std::max(largest, std::abs(term.coefficient));
    for (const auto& [i, a] : left) {
      ++additions[i];
      Total* row = totals[i];
      const double scale = weight * a;
      for (const auto& [j, b] : right) row[j] = {row[j].value + scale * b, row[j].size + std::abs(scale * b)};
    }
  });

  Square<Interval> matrix(order);
  const double underflow = largest * std::numeric_limits<double>::min();
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j <= i; ++j) {
      const double value = (totals[i][j].value + totals[j][i].value) / 2;
      const double size = totals[i][j].size + totals[j][i].size;
      const double error = (additions[i] + additions[j] + 4) * (size * 0x1p-53 + underflow);
      matrix[i][j] = matrix[j][i] = std::isfinite(error) ? Interval{value - error, value + error} : Interval{};
    }
  }
  return matrix;
}

/// Whether some variable could have a positive diagonal entry; most blocks fail this for one of their two signs.
bool may_rise(const WeightedProduct& product) {
  const auto& [left, right] = product.factors;
  return std::ranges::any_of(left->terms, [&, other = right](const LinearTerm& term) {
    const double coefficient = other->coefficient(term.variable);
    return coefficient != 0 && ((term.coefficient > 0) == (coefficient > 0)) == (product.weight > 0);
  });
}

/// Each product adds at most one positive eigenvalue, so a long block with few products is singular at best.
bool is_worth_a_matrix(const QuadraticBlock& block) {
  constexpr std::size_t small = 32;
  constexpr std::size_t huge = 2000;
  return block.variables.size() <= std::clamp(block.products.size(), small, huge);
}

/// Of a x^2 + 2 b x + c.
double least_of_parabola(const Square<Interval>& matrix, Interval x) {
  const Interval a = matrix[0][0];
  if (a.contains(0)) return Interval{}.lower;
  const Interval shift = sharp_quotient(matrix[0][1], a);
  const Interval vertex = sharp_sum(matrix[1][1], -sharp_product(shift, matrix[0][1]));
  return sharp_sum(sharp_product(a, square(sharp_sum(x, shift))), vertex).lower;
}

}  // namespace

void QuadraticBlock::negate() {
  for (WeightedProduct& product : products) product.weight = -product.weight;
  affine.scale(-1);
}

Bowl::Bowl(const QuadraticBlock& block)
    : variables_(block.variables), is_convex_(std::ranges::all_of(block.products, &WeightedProduct::is_rising_square)) {
  const auto order = static_cast<int>(variables_.size());
  if (order == 1) parabola_ = sharp_matrix(block);
  if (!is_worth_a_matrix(block) || std::ranges::none_of(block.products, may_rise)) return;

  const Square<Interval> matrix = order == 1 ? parabola_ : quick_matrix(block);
  if (const auto minorant = CholeskyMinorant::of(matrix, order)) {
    is_convex_ = true;
    locate(matrix, *minorant);
    if (order == 1) bottom_ = least_of_parabola(parabola_, {});
    // A minimum within rounding of zero may be exactly zero, which makes the block's root a norm.
    if (bottom_ >= 0 || bottom_ < -0x1p-30 * matrix[order][order].magnitude() - least_sharp_product) return;
  }
  for (int i = 0; i < order; ++i) {
    if (matrix[i][i].upper < 0) return;
  }
  if (!std::ranges::all_of(block.products, &WeightedProduct::is_rising_square)) examine_exactly(block);
}

void Bowl::locate(const Square<Interval>& matrix, const CholeskyMinorant& minorant) {
  const auto order = static_cast<int>(variables_.size());
  std::vector<double> downhill(order);
  for (int i = 0; i < order; ++i) downhill[i] = -matrix[i][order].middle();
  std::vector<double> centre = minorant.solve(std::move(downhill));
  if (!std::ranges::all_of(centre, [](double value) { return std::isfinite(value); })) return;
  centre_ = std::move(centre);
  reaches_ = minorant.reaches();

  Interval value = matrix[order][order];
  for (int i = 0; i < order; ++i) {
    Interval half_slope = matrix[i][order];
    for (int j = 0; j < order; ++j) half_slope = half_slope + centre_[j] * matrix[i][j];
    value = value + centre_[i] * (half_slope + matrix[i][order]);
    tilt_ = round_up(tilt_ + product_up(2 * half_slope.magnitude(), reaches_[i]));
  }
  at_centre_ = value.lower;
  bottom_ = round_down(at_centre_ - product_up(tilt_, tilt_));
}

void Bowl::examine_exactly(const QuadraticBlock& block) {
  const auto order = static_cast<int>(variables_.size());
  const Square<Interval> matrix = sharp_matrix(block);
  if (is_convex_ || is_exactly_semidefinite(matrix, order)) {
    is_convex_ = true;
    const Interval* linear = matrix[order];
    if (std::all_of(linear, linear + order, [](Interval entry) { return entry.magnitude() == 0; })) {
      bottom_ = linear[order].lower;
    } else if (is_exactly_semidefinite(matrix, order + 1)) {
      bottom_ = 0;
    }
  }
}

double Bowl::least(std::span<const Interval> box) const {
  return variables_.size() == 1 ? least_of_parabola(parabola_, box[variables_[0]]) : bottom_;
}

void Bowl::confine(double level, std::span<Interval> box) const {
  const double radius = round_up(tilt_ + std::sqrt(std::max(round_up(level - at_centre_), 0.0)), 2);
  for (std::size_t k = 0; k < centre_.size(); ++k) {
    const double reach = product_up(radius, reaches_[k]);
    shrink(box[variables_[k]], exactly(centre_[k]) + Interval{-reach, reach});
  }
}

}  // namespace nadir::convexity
