#pragma once

#include <vector>

#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Points of the region that are far apart: where each factor is least and largest.
struct Survey {
  std::vector<std::vector<double>> points;  ///< The last is the mean of the others.
  std::vector<std::vector<double>> rays;    ///< Along which a factor has no limit. The last is the mean of the others.
};

/// Starts the engine on the region alone, with the factors in `box`.
void load_region(const Problem& problem, lp::Engine& engine, ConstBox box, kernels::Backend& backend,
                 const lp::WarmStart& start = {});

/// Surveys whatever the engine holds.
Survey survey(const Problem& problem, lp::Engine& engine);

/// Looks, among the points whose factors lie in `box`, for a path along which the objective falls without limit.
bool proves_unbounded(const Problem& problem, lp::Engine& engine, ConstBox box, kernels::Backend& backend);

}  // namespace nadir::outcome
