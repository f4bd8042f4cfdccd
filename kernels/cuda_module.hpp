#pragma once

#include <memory>
#include <string>

#include "kernels/batch_device.hpp"
#include "kernels/enumerator.hpp"

namespace nadir::kernels {

struct CudaStatus {
  bool usable = false;
  std::string description;  ///< The GPU's name, or why there is none to use.
};

/// Looks for the driver, the CUDA module and a GPU, in that order: without a driver, nothing large is loaded.
CudaStatus probe_cuda();

/// The DeviceOpener for the first GPU that CUDA shows.
std::unique_ptr<BatchDevice> open_cuda_device(const PricingColumns& columns, int lanes, FallbackHandler on_fallback);

/// The EnumeratorFactory for that GPU.
std::unique_ptr<Enumerator> make_cuda_enumerator();

}  // namespace nadir::kernels
