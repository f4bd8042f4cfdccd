#pragma once

#include <memory>
#include <string>

#include "kernels/launcher.hpp"

namespace nadir::kernels::cuda {

/// All that the CUDA module exports. Both functions throw a std::exception if there is no GPU that they can use.
struct EntryPoints {
  static constexpr const char* symbol = "nadir_cuda_entry_points";

  std::string (*describe_gpu)();
  std::unique_ptr<Launcher> (*make_launcher)(const PricingColumns& columns);
};

}  // namespace nadir::kernels::cuda
