#pragma once

#include <vector>

#include "tests/lp/random_lp.hpp"

namespace nadir::lp::testing {

struct Truth {
  LpStatus status = LpStatus::infeasible;
  double optimum = infinity;                  ///< The exact one, rounded once; infinite if there is none.
  std::vector<std::vector<double>> vertices;  ///< As outcomes.
};

/// Solves an LP of small integers in exact arithmetic, by trying every vertex. For up to four variables.
Truth enumerate_vertices(const Lp& lp);

}  // namespace nadir::lp::testing
