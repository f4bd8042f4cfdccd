#pragma once

#include <functional>
#include <memory>
#include <string>

#include "kernels/backend.hpp"

namespace nadir::kernels {

/// A device that pays off only on many tasks at once. It runs the nodes of a round side by side, gathers the kernel
/// calls they make, and launches each kind as one batch.
class BatchDevice {
 public:
  using Body = std::function<void(int item, int lane, Backend& backend)>;

  virtual ~BatchDevice() = default;

  /// How many items run side by side.
  [[nodiscard]] virtual int lanes() const = 0;

  /// Calls `body` for each item in [0, items). Calls that overlap in time have different lanes, in [0, lanes()).
  /// The first exception is rethrown here.
  virtual void for_each(int items, const Body& body) = 0;
};

/// Told once why the device failed. The tasks that it was working on, and all later ones, are done on the CPU.
using FallbackHandler = std::function<void(const std::string& reason)>;

/// Opens a device that prices against `columns`, which stay unchanged while it lives. Null, after a call of the
/// handler, if that fails.
using DeviceOpener =
    std::function<std::unique_ptr<BatchDevice>(const PricingColumns& columns, int lanes, FallbackHandler)>;

}  // namespace nadir::kernels
