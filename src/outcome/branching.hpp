#pragma once

#include <optional>

#include "outcome/relaxation.hpp"

namespace nadir::outcome {

struct Split {
  int variable = 0;
  double at = 0;
};

/// Where to split a node: in an integer column, or in a range on which the atom that loses the most depends. Nothing if
/// every such range is too narrow, or too far out, for an LP to tell its halves apart.
std::optional<Split> choose_split(const Problem& problem, const Relaxation& relaxation);

}  // namespace nadir::outcome
