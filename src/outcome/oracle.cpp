#include "outcome/oracle.hpp"

#include <utility>

namespace nadir::outcome {

std::unique_ptr<Oracle> make_oracle(const Problem& problem, Outline& outline, lp::Engine& engine, BestPoint& best) {
  std::unique_ptr<Oracle> oracle = problem.is_curved() ? make_convex_oracle(problem, outline, best)
                                                       : make_linear_oracle(problem, outline, engine, best);
  if (problem.control.options().cuts == CutMethod::program) return oracle;
  return make_min_max_oracle(problem, outline, std::move(oracle));
}

}  // namespace nadir::outcome
