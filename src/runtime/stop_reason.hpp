#pragma once

#include <nadir/result.hpp>

namespace nadir {

/// Whether the caller ended the method, by a limit or an interrupt, so that it could have gone on.
inline bool is_limit(StopReason reason) { return reason != StopReason::converged && reason != StopReason::numerical; }

}  // namespace nadir
