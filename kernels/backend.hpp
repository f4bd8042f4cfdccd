#pragma once

#include "kernels/pricing.hpp"
#include "kernels/simplex_task.hpp"

namespace nadir::kernels {

/// Where one node's kernel calls go. Each call returns when its task is done; all pointers are to host memory.
class Backend {
 public:
  virtual ~Backend() = default;
  virtual void solve(SimplexTask& task) = 0;
  virtual void price(const PricingColumns& columns, PricingTask& task) = 0;
};

}  // namespace nadir::kernels
