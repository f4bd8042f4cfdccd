#include "io/utf16.hpp"

#include <iconv.h>

#include <cstdint>

namespace nadir::io {

bool is_utf16(std::string_view bytes) { return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"); }

std::optional<std::string> utf16_to_utf8(std::string_view bytes) {
  std::string text(bytes.size() / 2 * 3, '\0');  // Two bytes become at most three.
  char* in = const_cast<char*>(bytes.data());    // iconv only reads it.
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();

  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);

  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace nadir::io
