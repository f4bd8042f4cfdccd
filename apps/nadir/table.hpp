#pragma once

#include <string>
#include <vector>

namespace nadir::cli {

using Table = std::vector<std::vector<std::string>>;

/// The rows as lines of text, with the columns aligned.
std::string to_text(const Table& table);

}  // namespace nadir::cli
