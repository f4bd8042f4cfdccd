#pragma once

#include <optional>

#include "model/outcome_form.hpp"

namespace nadir::outcome {

struct LowRankForm {
  OutcomeForm form;
  double error = 0;  ///< Its objective is within this of the original one, all over the region.
};

/// Rewrites the products of two factors as a linear part plus signed squares along the eigenvectors of their sum.
/// Nothing unless that leaves fewer directions to branch in, and the columns in them are bounded.
std::optional<LowRankForm> reduce_rank(const OutcomeForm& form);

}  // namespace nadir::outcome
