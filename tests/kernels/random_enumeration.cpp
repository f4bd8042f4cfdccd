#include "tests/kernels/random_enumeration.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <random>

namespace nadir::kernels::testing {
namespace {

using Vector = std::vector<double>;
using Rows = std::vector<Vector>;

struct Solved {
  Vector solution;
  bool has_positive_determinant = true;
};

/// Gauss and Jordan on rows that end with their right sides.
std::optional<Solved> solve(Rows rows) {
  Solved solved;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto pivot =
        std::ranges::max_element(rows.begin() + k, rows.end(), {}, [&](const Vector& row) { return std::abs(row[k]); });
    if (std::abs((*pivot)[k]) < 1e-10) return std::nullopt;
    solved.has_positive_determinant ^= (pivot != rows.begin() + k) != ((*pivot)[k] < 0);
    std::swap(*pivot, rows[k]);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double multiple = i == k ? 0 : rows[i][k] / rows[k][k];
      for (std::size_t j = 0; j <= rows.size(); ++j) rows[i][j] -= multiple * rows[k][j];
    }
  }
  for (std::size_t k = 0; k < rows.size(); ++k) solved.solution.push_back(rows[k].back() / rows[k][k]);
  return solved;
}

std::vector<int> members_of(unsigned set) {
  std::vector<int> members;
  for (; set != 0; set &= set - 1) members.push_back(std::countr_zero(set));
  return members;
}

/// With the terms taken as products, and only the first `size` coordinates.
std::optional<Solved> solve_kkt(const RandomPolytope& polytope, unsigned set, int size) {
  const std::vector<int> members = members_of(set);
  const std::size_t order = size + members.size();
  Rows rows(order, Vector(order + 1));
  for (int i = 0; i < size; ++i) {
    for (const auto& [left, right, divides] : polytope.terms) {
      for (int j = 0; j < size; ++j) rows[i][j] += left.slope[i] * right.slope[j] + right.slope[i] * left.slope[j];
      rows[i].back() -= left.slope[i] * right.constant + right.slope[i] * left.constant;
    }
    for (std::size_t k = 0; k < members.size(); ++k) {
      rows[i][size + k] = rows[size + k][i] = polytope.planes[members[k]].slope[i];
      rows[size + k].back() = -polytope.planes[members[k]].constant;
    }
  }
  return solve(rows);
}

/// By the leading minors of the Hessian, with a steep penalty on leaving the planes.
bool is_convex_on(const RandomPolytope& polytope, unsigned set) {
  RandomPolytope penalized = polytope;
  for (const int member : members_of(set)) {
    Affine steep = polytope.planes[member];
    for (double& slope : steep.slope) slope *= 1e4;
    penalized.terms.push_back({steep, steep});
  }
  for (int size = 1; size <= polytope.dimension; ++size) {
    const std::optional<Solved> minor = solve_kkt(penalized, 0, size);
    if (!minor || !minor->has_positive_determinant) return false;
  }
  return true;
}

std::optional<Candidate> feasible_solution(const RandomPolytope& polytope, unsigned set) {
  const std::optional<Solved> solved = solve_kkt(polytope, set, polytope.dimension);
  if (!solved || !polytope.holds(solved->solution.data())) return std::nullopt;
  Candidate candidate{.value = polytope.objective(solved->solution.data())};
  std::copy_n(solved->solution.begin(), polytope.dimension, candidate.point);
  return candidate;
}

double uniform(std::mt19937& engine) { return std::ldexp(static_cast<double>(engine()), -32); }

}  // namespace

RandomPolytope::RandomPolytope(unsigned seed, int dimensions, int cuts, Terms kind, int term_count)
    : dimension(dimensions) {
  std::mt19937 engine(seed);
  const auto random_affine = [&](double at_centre) {
    Affine affine{.constant = at_centre};
    for (int j = 0; j < dimension; ++j) {
      affine.slope[j] = 2 * uniform(engine) - 1;
      affine.constant -= affine.slope[j] / 2;
    }
    return affine;
  };
  for (int end = 0; end < 2 * dimension; ++end) {
    planes.emplace_back().slope[end / 2] = end % 2 == 0 ? 1 : -1;
    planes.back().constant = end % 2;
  }
  for (int cut = 0; cut < cuts; ++cut) planes.push_back(random_affine(0.1 + 0.3 * uniform(engine)));
  for (int t = 0; t < term_count; ++t) {
    const bool divides = kind == Terms::ratios;
    const Affine left = random_affine(divides ? 8 * uniform(engine) - 2 : uniform(engine) - 0.5);
    terms.push_back({left, random_affine(divides ? dimension / 2.0 : uniform(engine) - 0.5), divides});
  }
}

double RandomPolytope::objective(const double* point) const {
  double sum = 0;
  for (const auto& [left, right, divides] : terms)
    sum += left.at(point, dimension) * std::pow(right.at(point, dimension), divides ? -1 : 1);
  return sum;
}

bool RandomPolytope::holds(const double* point) const {
  return std::ranges::all_of(planes, [&](const Affine& plane) { return plane.at(point, dimension) > -1e-9; });
}

std::vector<Candidate> RandomPolytope::kkt_points() const {
  std::vector<Candidate> points;
  for (unsigned set = 0; set < 1U << planes.size(); ++set) {
    if (std::popcount(set) > dimension) continue;
    const std::optional<Candidate> candidate = feasible_solution(*this, set);
    if (candidate && (std::popcount(set) == dimension || is_convex_on(*this, set))) points.push_back(*candidate);
  }
  return points;
}

double RandomPolytope::sampled_minimum() const {
  const std::vector<Corner> vertices = corners();
  std::mt19937 engine(1);
  double least = unlimited;
  for (const Corner& start : vertices) {
    Vector point(start.point, start.point + dimension);
    for (int step = 0; step < 400; ++step) {
      const double* const toward = vertices[engine() % vertices.size()].point;
      const double share = std::pow(uniform(engine), 3);
      Vector trial = point;
      for (int j = 0; j < dimension; ++j) trial[j] += share * (toward[j] - point[j]);
      if (objective(trial.data()) < objective(point.data())) point = trial;
    }
    least = std::min(least, objective(point.data()));
  }
  return least;
}

std::vector<Corner> RandomPolytope::corners() const {
  std::vector<unsigned> sets;
  std::vector<Corner> found;
  for (unsigned set = 0; set < 1U << planes.size(); ++set) {
    const auto vertex = std::popcount(set) == dimension ? feasible_solution(*this, set) : std::nullopt;
    if (!vertex) continue;
    Corner corner{.loose = dimension, .first_rank = std::ssize(found) << dimension};
    std::ranges::copy(vertex->point, corner.point);
    std::ranges::copy(members_of(set), corner.planes);
    found.push_back(corner);
    sets.push_back(set);
  }
  for (std::size_t v = 0; v < found.size(); ++v) {
    for (int slot = 0; slot < dimension; ++slot) {
      const auto is_end = [&](unsigned other) { return (sets[v] & ~other) == 1U << found[v].planes[slot]; };
      found[v].ends[slot] = static_cast<int>(std::ranges::find_if(sets, is_end) - sets.begin());
    }
  }
  return found;
}

EnumerationTask RandomPolytope::task(const std::vector<Corner>& corners, double cutoff) const {
  return {.dimension = dimension,
          .cutoff = cutoff,
          .terms = terms.data(),
          .term_count = static_cast<int>(terms.size()),
          .planes = planes.data(),
          .plane_count = static_cast<int>(planes.size()),
          .corners = corners.data(),
          .corner_count = static_cast<int>(corners.size())};
}

double distance(const Candidate& a, const Candidate& b) {
  double largest = std::abs(a.value - b.value);
  for (int j = 0; j < most_dimensions; ++j) largest = std::max(largest, std::abs(a.point[j] - b.point[j]));
  return largest;
}

}  // namespace nadir::kernels::testing
