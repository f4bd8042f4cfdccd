#pragma once

#include <string>
#include <vector>

#include <nadir/result.hpp>

namespace nadir {

/// What a method returns, in the sense of a minimization and before the recheck on the model.
struct SearchResult {
  Status status = Status::unknown;
  StopReason stop_reason = StopReason::converged;
  std::vector<double> point{};  ///< Empty if there is none.
  double objective = infinity;
  double bound = -infinity;
  Counts counts{};
  Device device = Device::cpu;
  std::string message{};  ///< Why the status is not `optimal`, where that is known.
};

}  // namespace nadir
