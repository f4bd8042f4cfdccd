#pragma once

#include <cstddef>

#include "kernels/cuda/device_array.hpp"
#include "kernels/pricing.hpp"

namespace nadir::kernels::cuda {

/// A copy of the PricingColumns that stays on the device for a whole search.
template <class Runtime>
class ResidentColumns {
 public:
  ResidentColumns(Runtime& runtime, const PricingColumns& host)
      : values_(runtime), indices_(runtime), starts_(runtime), lower_(runtime), upper_(runtime) {
    const std::size_t rows = host.rows;
    const std::size_t columns = host.columns;
    const bool is_sparse = host.starts != nullptr;
    const std::size_t entries = is_sparse ? host.starts[rows] : rows * columns;
    view_ = {.rows = host.rows,
             .columns = host.columns,
             .values = values_.upload({host.values, entries}),
             .indices = is_sparse ? indices_.upload({host.indices, entries}) : nullptr,
             .starts = is_sparse ? starts_.upload({host.starts, rows + 1}) : nullptr,
             .lower = lower_.upload({host.lower, columns}),
             .upper = upper_.upload({host.upper, columns})};
  }

  /// With pointers to device memory.
  [[nodiscard]] const PricingColumns& view() const { return view_; }

 private:
  DeviceArray<double, Runtime> values_;
  DeviceArray<int, Runtime> indices_;
  DeviceArray<std::size_t, Runtime> starts_;
  DeviceArray<double, Runtime> lower_;
  DeviceArray<double, Runtime> upper_;
  PricingColumns view_;
};

}  // namespace nadir::kernels::cuda
