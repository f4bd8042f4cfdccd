#pragma once

#include <span>
#include <string>
#include <string_view>

namespace nadir::io {

/// The advice that follows an unknown name: the known one that is nearest, or all of them if none is near.
std::string suggest(std::string_view name, std::span<const std::string_view> known);

}  // namespace nadir::io
