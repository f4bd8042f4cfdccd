#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace nadir {

/// The known name that `name` is most likely a slip for, if any is close.
std::optional<std::string_view> nearest_name(std::string_view name, std::span<const std::string_view> known);

}  // namespace nadir
