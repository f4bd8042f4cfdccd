#pragma once

#include <string>

namespace nadir::kernels {

struct CudaStatus {
  bool usable = false;
  std::string description;  ///< The GPU's name, or why there is none to use.
};

/// Looks for the driver, the CUDA module and a GPU, in that order: without a driver, nothing large is loaded.
CudaStatus probe_cuda();

}  // namespace nadir::kernels
