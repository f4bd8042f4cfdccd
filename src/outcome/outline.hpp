#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/engine.hpp"
#include "lp/rough_lp.hpp"
#include "outcome/plane_table.hpp"

namespace nadir::outcome {

/// A support of the region, and where the search for a similar one can start.
struct Plane {
  lp::Support support;
  std::vector<double> contact;  ///< The factors at the point where it touches; empty if another process found it.

  // The method that found it leaves one of these.
  std::shared_ptr<const lp::WarmStart> basis;
  std::shared_ptr<const lp::RoughLp::State> estimate;
};

/// An outer approximation of the values that the factors take over the region, as one node sees it. The planes that
/// all nodes share are only added to, and only between rounds.
struct Outline {
  const std::vector<Plane>& shared;
  std::vector<Plane> own;
  mutable PlaneTable table{};  ///< A copy of the shared planes, caught up when it is read.

  struct Best {
    const Plane* plane = nullptr;
    double score = infinity;
  };

  /// The first plane with the least finite score.
  template <class Score>
  [[nodiscard]] Best least(Score score_of) const {
    Best best;
    for (const std::vector<Plane>* planes : {&shared, &own}) {
      for (const Plane& plane : *planes) {
        const double score = score_of(plane);
        if (score < best.score) best = {&plane, score};
      }
    }
    return best;
  }

  /// The same, with a score that is also given the plane's violation at `z`: its side less its weights . z.
  template <class Score>
  [[nodiscard]] Best least_at(std::span<const double> z, Score score_of) const {
    while (table.size() < shared.size()) table.add(shared[table.size()].support);
    const std::span<const double> violations = table.violations(z);
    std::size_t index = 0;
    return least([&](const Plane& plane) {
      const lp::Support& support = plane.support;
      return score_of(plane,
                      index < shared.size() ? violations[index++] : support.side - lp::value_of(support.weights, z));
    });
  }
};

/// How far `z` lies behind a support, in the units of an LP with these scales; 0 if it does not.
double depth_behind(const lp::Support& support, std::span<const double> z, std::span<const double> scale);

/// A plane that cuts less deeply than this may be lost in an LP's tolerance.
inline constexpr double least_depth = 4 * kernels::primal_tolerance;

/// An engine for which the outline stands in for the region. Its LPs are tiny, and have no x to return.
std::unique_ptr<lp::Engine> make_outline_engine(const Outline& outline, const Control& control);

}  // namespace nadir::outcome
