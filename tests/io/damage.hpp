#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include <nadir/error.hpp>
#include <nadir/io.hpp>

namespace nadir {

/// Cuts the text short, drops a byte and replaces a byte, at every position. Each copy must be read, or refused with a
/// line and a column.
inline void expect_damage_is_located(const std::string& text, const std::string& name, std::string_view replacements) {
  int refused = 0;
  const auto read = [&](const std::string& damaged) {
    try {
      EXPECT_GT(parse_model(damaged, name).variable_count(), 0) << damaged;
    } catch (const InputError& error) {
      ++refused;
      EXPECT_THAT(error.what(), testing::ContainsRegex("^" + name + ":[1-9][0-9]*:[1-9][0-9]*: .")) << damaged;
    }
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    read(text.substr(0, at));
    read(std::string(text).erase(at, 1));
    for (const char byte : replacements) read(std::string(text).replace(at, 1, 1, byte));
  }
  EXPECT_GT(refused, text.size());
}

}  // namespace nadir
