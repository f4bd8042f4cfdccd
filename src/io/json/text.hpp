#pragma once

#include <string>
#include <string_view>

namespace nadir::io {

/// The shortest text that reads back as exactly `number`; `null` if it is not finite.
std::string json_number(double number);

/// `text` in quotes, with the characters escaped that JSON forbids.
std::string json_string(std::string_view text);

}  // namespace nadir::io
