#include "apps/nadir/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nadir::cli {

std::string to_text(const Table& table) {
  // The last cell of a row may run on, so it does not widen its column.
  std::vector<std::size_t> widths;
  for (const auto& row : table) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k + 1 < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }

  std::string text;
  for (const auto& row : table) {
    for (std::size_t k = 0; k + 1 < row.size(); ++k) text += fmt::format("{:{}}  ", row[k], widths[k]);
    text += row.back() + '\n';
  }
  return text;
}

}  // namespace nadir::cli
