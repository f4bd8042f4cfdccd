#pragma once

#include "kernels/simplex_task.hpp"

namespace nadir::kernels::testing {

struct Verdict {
  SimplexState state;
  double optimum = 0;
};

/// The two-phase method with Bland's rule, on the standard form and in extended precision. It shares nothing with the
/// kernel. Each basic variable must be a linear function of the nonbasic ones, without a constant.
Verdict solve_by_textbook(const Tableau& tableau);

}  // namespace nadir::kernels::testing
