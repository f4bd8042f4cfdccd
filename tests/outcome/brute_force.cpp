#include "tests/outcome/brute_force.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

#include "tests/model/form_reference.hpp"

namespace nadir::testing {
namespace {

using Vector = std::vector<double>;
using Triple = std::array<double, 3>;

/// normal . x <= side, padded to three variables.
struct HalfSpace {
  Triple normal{};
  double side = 0;
};

double dot(const Triple& a, const Triple& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Triple cross(const Triple& a, const Triple& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

std::vector<FactorPower> powers_in(const OutcomeForm& form) {
  std::vector<TermSum> sums{form.sum};
  for (const Extremum& extremum : form.extrema) sums.insert(sums.end(), extremum.pieces.begin(), extremum.pieces.end());
  std::vector<FactorPower> powers;
  for (const TermSum& sum : sums) {
    for (const Term& term : sum.terms) powers.insert(powers.end(), term.powers.begin(), term.powers.end());
  }
  return powers;
}

std::vector<HalfSpace> half_spaces(const OutcomeForm& form, double radius) {
  const Polyhedron& region = form.region;
  std::vector<HalfSpace> spaces;
  const auto add = [&](std::span<const double> row, double sign, double side) {
    if (std::isinf(side)) return;
    HalfSpace& space = spaces.emplace_back(HalfSpace{{}, sign * side});
    for (std::size_t j = 0; j < row.size(); ++j) space.normal[j] = sign * row[j];
  };
  for (int j = 0; j < 3; ++j) {
    Triple axis{};
    axis[j] = 1;
    add(axis, 1, j < region.columns() ? std::min(region.upper[j], radius) : 0);
    add(axis, -1, j < region.columns() ? std::max(region.lower[j], -radius) : 0);
  }
  for (int i = 0; i < region.rows(); ++i) {
    add(region.matrix->row_values(i), 1, region.row_upper[i]);
    add(region.matrix->row_values(i), -1, region.row_lower[i]);
  }
  for (const auto [factor, power] : powers_in(form)) {
    if (power != std::floor(power)) add(form.factors[factor].coefficients, -1, -form.factors[factor].constant);
  }
  return spaces;
}

std::vector<Vector> vertices_of(const std::vector<HalfSpace>& spaces, int columns) {
  std::vector<Vector> vertices;
  const auto try_corner = [&](const HalfSpace& a, const HalfSpace& b, const HalfSpace& c) {
    const std::array<Triple, 3> adjugate{cross(b.normal, c.normal), cross(c.normal, a.normal),
                                         cross(a.normal, b.normal)};
    const double determinant = dot(a.normal, adjugate[0]);
    if (std::abs(determinant) < 1e-9) return;
    Triple x{};
    for (int j = 0; j < 3; ++j)
      x[j] = (a.side * adjugate[0][j] + b.side * adjugate[1][j] + c.side * adjugate[2][j]) / determinant;
    const double slack = 1e-13 * (1 + std::sqrt(dot(x, x)));
    if (std::ranges::any_of(spaces, [&](const HalfSpace& space) { return dot(space.normal, x) > space.side + slack; }))
      return;
    const Vector vertex(x.begin(), x.begin() + columns);
    if (std::ranges::find(vertices, vertex) == vertices.end()) vertices.push_back(vertex);
  };
  for (std::size_t a = 0; a < spaces.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      for (std::size_t c = 0; c < b; ++c) try_corner(spaces[a], spaces[b], spaces[c]);
    }
  }
  return vertices;
}

class Sampler {
 public:
  Sampler(const OutcomeForm& form, double clearance) : form_(form), powers_(powers_in(form)), clearance_(clearance) {}

  void try_between(const Vector& from, const Vector& to, double share) {
    Vector x(from.size());
    for (std::size_t j = 0; j < x.size(); ++j) {
      x[j] = std::clamp(from[j] + share * (to[j] - from[j]), form_.region.lower[j], form_.region.upper[j]);
    }
    for (const auto [factor, power] : powers_) {
      if (power < 0 && std::abs(value_of(factor, x)) < clearance_) return;
    }
    const std::optional<double> objective = reference::value(form_, x);
    if (objective && *objective < best.objective) best = {*objective, x};
  }

  void try_beside_poles(const Vector& from, const Vector& to) {
    for (const auto [factor, power] : powers_) {
      const double start = value_of(factor, from);
      const double share = (std::copysign(2 * clearance_, start) - start) / (value_of(factor, to) - start);
      if (power < 0 && share > 0 && share < 1) try_between(from, to, share);
    }
  }

  Sampled best;

 private:
  [[nodiscard]] double value_of(int index, const Vector& x) const {
    const AffineFactor& factor = form_.factors[index];
    return std::inner_product(x.begin(), x.end(), factor.coefficients.begin(), factor.constant);
  }

  const OutcomeForm& form_;
  std::vector<FactorPower> powers_;
  double clearance_;
};

}  // namespace

Sampled brute_force(const OutcomeForm& form, double radius, double clearance) {
  const std::vector<Vector> vertices = vertices_of(half_spaces(form, radius), form.region.columns());
  if (vertices.empty()) return {};
  Sampler sampler(form, clearance);
  for (const Vector& a : vertices) {
    for (const Vector& b : vertices) {
      for (int k = 0; k < 8; ++k) sampler.try_between(a, b, k / 16.0);
      sampler.try_beside_poles(a, b);
    }
  }

  std::mt19937 engine(1);
  const auto fraction = [&] { return std::ldexp(static_cast<double>(engine()), -32); };
  const auto any_vertex = [&]() -> const Vector& { return vertices[engine() % vertices.size()]; };
  Vector walker = vertices[0];
  for (int step = 0; step < 1500; ++step) {
    const Vector& target = any_vertex();
    const double share = fraction();
    sampler.try_between(walker, target, share);
    for (std::size_t j = 0; j < walker.size(); ++j) walker[j] += share * (target[j] - walker[j]);
  }
  for (int step = 0; step < 3000 && !sampler.best.point.empty(); ++step) {
    const double share = std::pow(clearance / radius / 100, fraction());
    sampler.try_between(Vector(sampler.best.point), any_vertex(), share);
  }
  return sampler.best;
}

}  // namespace nadir::testing
