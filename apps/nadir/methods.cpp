#include <fmt/core.h>

#include <nadir/catalog.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/table.hpp"

namespace nadir::cli {

ExitStatus run_methods(const Arguments&) {
  Table table;
  for (const auto& [name, help] : method_table()) table.push_back({name, help});
  fmt::print("{}", to_text(table));
  return ExitStatus::success;
}

}  // namespace nadir::cli
