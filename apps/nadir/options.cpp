#include <fmt/core.h>

#include <nadir/catalog.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/table.hpp"

namespace nadir::cli {

ExitStatus run_options(const Arguments&) {
  Table table = {{"option", "default", "values", "meaning"}};
  for (const auto& [name, help, range, default_value] : option_table()) {
    table.push_back({name, default_value, range, help});
  }
  fmt::print("{}", to_text(table));
  return ExitStatus::success;
}

}  // namespace nadir::cli
