#pragma once

#include "io/source.hpp"

namespace nadir::io {

/// Reports the first syntax error in JSON text, and returns if there is none.
///
/// simdjson is fast but says little about where and why it stopped, so a text that it refuses is read again here.
void fail_at_syntax_error(const Source& source);

}  // namespace nadir::io
