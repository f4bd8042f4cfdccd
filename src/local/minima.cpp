#include "local/minima.hpp"

#include <utility>

#include "local/problem.hpp"

namespace nadir::local {

void list_minimum(std::vector<LocalMinimum>& minima, LocalMinimum found, std::optional<double> objective_tolerance) {
  // Two solves that end at one minimum agree in x only to about the root of their tolerance.
  constexpr double point_tolerance = 1e-2;
  const auto is_near = [](double a, double b, double tolerance) { return std::abs(a - b) <= tolerance * size_of(a); };
  const auto known = std::ranges::find_if(minima, [&](const LocalMinimum& other) {
    if (objective_tolerance && !is_near(other.objective, found.objective, *objective_tolerance)) return false;
    return std::ranges::equal(other.point, found.point,
                              [&](double a, double b) { return is_near(a, b, point_tolerance); });
  });
  if (known == minima.end()) return minima.push_back(std::move(found));
  found.hits = known->hits += found.hits;
  if (found.objective < known->objective) *known = std::move(found);
}

}  // namespace nadir::local
