#include <fmt/core.h>

#include <utility>

#include <nadir/catalog.hpp>

#include "kernels/cuda_module.hpp"
#include "runtime/machine.hpp"

namespace nadir {

std::vector<DeviceInfo> device_table() {
  const int cores = usable_cores();
  kernels::CudaStatus cuda = kernels::probe_cuda();
  return {{Device::cpu, true, fmt::format("{} usable core{}", cores, cores == 1 ? "" : "s")},
          {Device::cuda, cuda.usable, std::move(cuda.description)}};
}

}  // namespace nadir
