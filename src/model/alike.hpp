#pragma once

#include "model/graph.hpp"

namespace nadir {

/// Whether they are the same formula. Two copies of one, as a reader builds them, are different nodes. Very deep copies
/// count as different.
bool are_alike(const Sum& a, const Sum& b, int depth = 0);

}  // namespace nadir
