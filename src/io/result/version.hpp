#pragma once

namespace nadir::io {

/// Rises when a key of the result format changes its meaning. New keys leave it as it is.
inline constexpr int result_format_version = 1;

}  // namespace nadir::io
