#pragma once

#include "outcome/relaxation.hpp"

namespace nadir::outcome {

/// Looks for a point with whole numbers in the integer columns: fixes the one that is nearest to a whole number, solves
/// again, and so on. The relaxation is left holding only a part of its node.
template <class Solve>
void dive(const Problem& problem, Relaxation& relaxation, Solve solve) {
  while (relaxation.is_solved() && problem.is_fractional(relaxation.point()) && !problem.control.stop_reason()) {
    int nearest = -1;
    for (int f = problem.first_integer; f < problem.factors(); ++f) {
      const double off = fractionality(relaxation.point()[f]);
      if (off > 0 && (nearest < 0 || off < fractionality(relaxation.point()[nearest]))) nearest = f;
    }
    const double whole = relaxation.box()[nearest].clamp(std::round(relaxation.point()[nearest]));
    if (relaxation.box()[nearest].width() == 0) return;
    relaxation.narrow(nearest, {whole, whole});
    if (!relaxation.propagate() || !solve()) return;
  }
}

}  // namespace nadir::outcome
