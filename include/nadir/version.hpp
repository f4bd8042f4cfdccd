#pragma once

#include <string_view>

namespace nadir {

/// The release of the library, as "major.minor.patch".
std::string_view version();

}  // namespace nadir
