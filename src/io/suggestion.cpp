#include "io/suggestion.hpp"

#include <fmt/format.h>

#include "runtime/suggest.hpp"

namespace nadir::io {

std::string suggest(std::string_view name, std::span<const std::string_view> known) {
  if (const auto nearest = nearest_name(name, known)) return fmt::format("did you mean '{}'?", *nearest);
  return fmt::format("expected one of {}", fmt::join(known, ", "));
}

}  // namespace nadir::io
