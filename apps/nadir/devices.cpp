#include <fmt/core.h>

#include <nadir/catalog.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/table.hpp"

namespace nadir::cli {

ExitStatus run_devices(const Arguments&) {
  Table table;
  for (const auto& [device, usable, description] : device_table()) {
    table.push_back({std::string(to_string(device)), usable ? "usable" : "not usable", description});
  }
  fmt::print("{}", to_text(table));
  return ExitStatus::success;
}

}  // namespace nadir::cli
