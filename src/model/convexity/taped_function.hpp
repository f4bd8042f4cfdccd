#pragma once

#include <memory>

#include "model/curved_row.hpp"
#include "model/tape.hpp"

namespace nadir::convexity {

/// For the tape of a sum that has been proved convex.
std::shared_ptr<const ConvexFunction> as_convex_function(Tape tape);

}  // namespace nadir::convexity
