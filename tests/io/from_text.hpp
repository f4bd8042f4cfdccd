#pragma once

#include <string_view>

#include <nadir/io.hpp>

namespace nadir {

/// A model written in AMPL.
inline Model from_text(std::string_view text) { return parse_model(text, "test.mod"); }

}  // namespace nadir
