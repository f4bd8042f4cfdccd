#include "tests/lp/vertex_enumeration.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace nadir::lp::testing {
namespace {

/// The variables are x and then the auxiliary outcomes. Those that an LP lacks are fixed at zero.
constexpr int dimension = 4;

/// An affine function with its constant last, or a point with its common denominator last.
using Vector = std::array<std::int64_t, dimension + 1>;

std::int64_t dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), std::int64_t{0});
}

double value_at(const Vector& function, const Vector& point) {
  return static_cast<double>(dot(function, point)) / static_cast<double>(point.back());
}

Vector affine(std::span<const double> coefficients, double constant) {
  Vector function{};
  std::ranges::transform(coefficients, function.begin(), [](double value) { return std::llround(value); });
  function.back() = std::llround(constant);
  return function;
}

Vector variable(int index) {
  Vector function{};
  function[index] = 1;
  return function;
}

Vector outcome(const Lp& lp, int index) {
  const int factors = static_cast<int>(lp.factors.size());
  if (index >= factors) return variable(lp.region.columns() + index - factors);
  return affine(lp.factors[index].coefficients, lp.factors[index].constant);
}

Vector combination(const Lp& lp, LinearForm form) {
  Vector function{};
  for (const auto [index, weight] : form) {
    const Vector term = outcome(lp, index);
    for (int k = 0; k <= dimension; ++k) function[k] += std::llround(weight) * term[k];
  }
  return function;
}

/// Functions that are nonnegative on the LP, cut off at `horizon` in every direction.
std::vector<Vector> half_spaces(const Lp& lp, double horizon) {
  std::vector<Vector> result;
  const auto confine = [&](const Vector& function, Interval range) {
    for (const int sign : {1, -1}) {
      const double side = sign > 0 ? range.lower : range.upper;
      if (std::isinf(side)) continue;
      Vector& half = result.emplace_back(function);
      half.back() -= std::llround(side);
      for (std::int64_t& entry : half) entry *= sign;
    }
  };
  const Polyhedron& region = lp.region;
  const int factors = static_cast<int>(lp.factors.size());
  for (int k = 0; k < dimension; ++k) {
    const int as_outcome = factors + k - region.columns();
    Interval range{0, 0};
    if (k < region.columns()) {
      range = {region.lower[k], region.upper[k]};
    } else if (as_outcome < std::ssize(lp.master.box)) {
      range = lp.master.box[as_outcome];
    }
    range.intersect({-horizon, horizon});
    confine(variable(k), range);
  }
  for (int i = 0; i < region.rows(); ++i) {
    confine(affine(region.matrix->row_values(i), 0), {region.row_lower[i], region.row_upper[i]});
  }
  for (int f = 0; f < factors; ++f) confine(outcome(lp, f), lp.master.box[f]);
  const Cuts& cuts = lp.master.cuts;
  for (int cut = 0; cut < cuts.size(); ++cut) {
    confine(combination(lp, cuts.form(cut)), {cuts.side(cut), cuts.is_equation(cut) ? cuts.side(cut) : infinity});
  }
  return result;
}

/// Where four functions vanish, by Cramer's rule. The denominator is positive, or zero if they do not meet in a point.
Vector intersection(const Vector& a, const Vector& b, const Vector& c, const Vector& d) {
  Vector point{};
  for (int left_out = 0; left_out <= dimension; ++left_out) {
    const auto minor = [&](const Vector& upper, const Vector& lower, int i, int j) {
      i += i >= left_out ? 1 : 0;
      j += j >= left_out ? 1 : 0;
      return upper[i] * lower[j] - upper[j] * lower[i];
    };
    const auto term = [&](int i, int j, int k, int l) { return minor(a, b, i, j) * minor(c, d, k, l); };
    const std::int64_t determinant =
        term(0, 1, 2, 3) - term(0, 2, 1, 3) + term(0, 3, 1, 2) + term(1, 2, 0, 3) - term(1, 3, 0, 2) + term(2, 3, 0, 1);
    point[left_out] = left_out % 2 == 0 ? determinant : -determinant;
  }
  if (point.back() < 0) std::ranges::transform(point, point.begin(), std::negate());
  return point;
}

std::vector<Vector> vertices_within(const Lp& lp, double horizon) {
  const std::vector<Vector> halves = half_spaces(lp, horizon);
  std::vector<Vector> vertices;
  const auto keep_if_feasible = [&](const Vector& point) {
    const auto holds = [&](const Vector& half) { return dot(half, point) >= 0; };
    if (point.back() > 0 && std::ranges::all_of(halves, holds)) vertices.push_back(point);
  };
  for (auto a = halves.begin(); a != halves.end(); ++a) {
    for (auto b = halves.begin(); b != a; ++b) {
      for (auto c = halves.begin(); c != b; ++c) {
        for (auto d = halves.begin(); d != c; ++d) keep_if_feasible(intersection(*a, *b, *c, *d));
      }
    }
  }
  return vertices;
}

double least_of(const Vector& function, const std::vector<Vector>& points) {
  double least = infinity;
  for (const Vector& point : points) least = std::min(least, value_at(function, point));
  return least;
}

}  // namespace

Truth enumerate_vertices(const Lp& lp) {
  constexpr double horizon = 1e6;  // Beyond every true vertex.
  const std::vector<Vector> vertices = vertices_within(lp, horizon);
  if (vertices.empty()) return {};

  const Vector goal = combination(lp, lp.goal);
  const double optimum = least_of(goal, vertices);
  if (least_of(goal, vertices_within(lp, 2 * horizon)) < optimum) return {LpStatus::unbounded, -infinity, {}};

  Truth truth{LpStatus::optimal, optimum, {}};
  for (const Vector& vertex : vertices) {
    std::vector<double>& outcomes = truth.vertices.emplace_back();
    for (int o = 0; o < std::ssize(lp.master.box); ++o) outcomes.push_back(value_at(outcome(lp, o), vertex));
  }
  return truth;
}

}  // namespace nadir::lp::testing
