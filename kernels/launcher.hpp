#pragma once

#include <span>

#include "kernels/pricing.hpp"
#include "kernels/simplex_task.hpp"

namespace nadir::kernels {

/// Runs whole batches of tasks on a device, one batch at a time. The tasks point to host memory.
///
/// A call that fails throws a std::exception and leaves its tasks as they were, so that the CPU can take them over.
class Launcher {
 public:
  virtual ~Launcher() = default;
  virtual void solve(std::span<SimplexTask* const> tasks) = 0;

  /// Against the columns that the launcher was made for.
  virtual void price(std::span<PricingTask* const> tasks) = 0;
};

}  // namespace nadir::kernels
