#pragma once

#include <functional>
#include <memory>

#include "kernels/batch_device.hpp"
#include "kernels/launcher.hpp"

namespace nadir::kernels {

/// Makes a launcher that prices against these columns, or throws a std::exception that says why it cannot.
using LauncherFactory = std::function<std::unique_ptr<Launcher>(const PricingColumns&)>;

/// A BatchDevice with a thread for each lane, whose kernel calls reach the launcher in batches. The other arguments and
/// the result are those of a DeviceOpener.
std::unique_ptr<BatchDevice> open_lane_device(const LauncherFactory& make_launcher, const PricingColumns& columns,
                                              int lanes, FallbackHandler on_fallback);

}  // namespace nadir::kernels
