#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nadir::io {

/// Whether the bytes begin with the byte-order mark of UTF-16, in which Windows PowerShell saves redirected output.
bool is_utf16(std::string_view bytes);

/// The same text in UTF-8; nothing if it is not valid UTF-16.
std::optional<std::string> utf16_to_utf8(std::string_view bytes);

}  // namespace nadir::io
