#include "outcome/enumeration/chart.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nadir::outcome {
namespace {

using kernels::Affine;
using Vector = std::vector<double>;

void add_multiple(Affine& target, double weight, const Affine& source) {
  for (int j = 0; j < kernels::most_dimensions; ++j) target.slope[j] += weight * source.slope[j];
  target.constant += weight * source.constant;
}

/// Subtracts the multiple of `row` that clears the entry `pivot`, at which `row` is 1.
void eliminate(Vector& target, const Vector& row, int pivot) {
  const double multiple = target[pivot];
  for (std::size_t f = 0; f < row.size(); ++f) target[f] -= multiple * row[f];
}

/// The part of the hull that is known so far. Each direction is 1 at its own axis, and 0 at the others.
struct Hull {
  Vector origin;
  std::vector<int> axes;
  std::vector<Vector> directions;

  /// The factor less what the axes predict of it, which is constant unless the hull has another dimension.
  [[nodiscard]] std::vector<lp::Coefficient> residual(int factor) const {
    std::vector<lp::Coefficient> form{{factor, 1}};
    for (std::size_t j = 0; j < axes.size(); ++j) form.push_back({axes[j], -directions[j][factor]});
    return form;
  }

  void add_axis(int factor, Vector toward) {
    for (std::size_t f = 0; f < origin.size(); ++f) toward[f] -= origin[f];
    for (std::size_t j = 0; j < axes.size(); ++j) eliminate(toward, directions[j], axes[j]);
    const double divisor = toward[factor];
    for (double& entry : toward) entry /= divisor;
    for (Vector& direction : directions) eliminate(direction, toward, factor);
    axes.push_back(factor);
    directions.push_back(std::move(toward));
  }

  [[nodiscard]] Chart chart(ConstBox box) const {
    Chart result{axes, std::vector<Affine>(origin.size())};
    for (std::size_t f = 0; f < origin.size(); ++f) {
      Affine& factor = result.factors[f];
      factor.constant = origin[f];
      for (std::size_t j = 0; j < axes.size(); ++j) {
        factor.slope[j] = directions[j][f] * box[axes[j]].width();
        factor.constant += directions[j][f] * (box[axes[j]].lower - origin[axes[j]]);
      }
    }
    return result;
  }
};

std::optional<Vector> extreme_point(lp::Engine& engine, std::vector<lp::Coefficient> form, double sign) {
  for (lp::Coefficient& coefficient : form) coefficient.value *= sign;
  const lp::Solution& solution = engine.minimize(form, {});
  if (solution.status != lp::LpStatus::optimal) return std::nullopt;
  return solution.outcomes;
}

}  // namespace

std::vector<double> Chart::factors_at(const double* point) const {
  Vector values(factors.size());
  std::ranges::transform(factors, values.begin(), [&](const Affine& factor) { return factor.at(point, dimension()); });
  return values;
}

Affine Chart::plane_of(const lp::Support& support) const {
  Affine plane{.constant = -support.side};
  for (const auto [factor, weight] : support.weights) add_multiple(plane, weight, factors[factor]);
  return plane;
}

std::vector<Affine> Chart::planes_of(ConstBox box) const {
  std::vector<Affine> planes;
  for (int f = 0; f < std::ssize(factors); ++f) {
    if (std::ranges::find(axes, f) != axes.end()) continue;
    planes.push_back(plane_of({{{f, 1}}, box[f].lower}));
    planes.push_back(plane_of({{{f, -1}}, -box[f].upper}));
  }
  return planes;
}

std::vector<kernels::PairTerm> Chart::terms_of(const TermSum& sum) const {
  const Affine one{.constant = 1};
  std::vector<kernels::PairTerm> pairs;
  for (const Term& term : sum.terms) {
    Affine left = one;
    kernels::PairTerm pair{.left = {}, .right = one};
    bool has_left = false;
    for (const auto [factor, power] : term.powers) {
      if (power != 1 || has_left) pair.right = factors[factor];
      if (power > 0 && !std::exchange(has_left, true)) left = factors[factor];
      pair.divides = pair.divides || power < 0;
    }
    add_multiple(pair.left, term.weight, left);
    pairs.push_back(pair);
  }
  return pairs;
}

bool is_pair(const Term& term) {
  const double first = term.powers.front().power;
  const double last = term.powers.back().power;
  if (term.powers.size() == 1) return std::abs(first) == 1 || first == 2;
  return term.powers.size() == 2 && std::max(first, last) == 1 && std::abs(first * last) == 1;
}

std::optional<Chart> find_chart(const Problem& problem, lp::Engine& engine, ConstBox box) {
  Hull hull;
  for (int f = 0; f < problem.factors(); ++f) {
    const std::vector<lp::Coefficient> residual = hull.residual(f);
    const std::optional<Vector> low = extreme_point(engine, residual, 1);
    const std::optional<Vector> high = extreme_point(engine, residual, -1);
    if (!low || !high) return std::nullopt;
    hull.origin = *low;

    double noise = 0;
    for (const auto [factor, weight] : residual)
      noise += least_depth * std::abs(weight) * problem.scale_for(factor, box[factor], hull.origin[factor]);
    if (lp::value_of(residual, *high) - lp::value_of(residual, *low) <= noise) continue;
    if (std::ssize(hull.axes) == kernels::most_dimensions) return std::nullopt;
    hull.add_axis(f, *high);
  }
  return hull.chart(box);
}

}  // namespace nadir::outcome
