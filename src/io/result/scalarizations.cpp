// The spellings of the scalarizations, in a front's file and on the command line.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include <nadir/error.hpp>
#include <nadir/pareto.hpp>

#include "io/suggestion.hpp"

namespace nadir {
namespace {

constexpr std::array<std::string_view, 7> spellings{"auto",    "weighted-sum",  "epsilon-constraint", "goal-attainment",
                                                    "minimax", "lexicographic", "outer-approximation"};

}  // namespace

std::string_view to_string(Scalarization scalarization) {
  return spellings.at(static_cast<std::size_t>(scalarization));
}

std::span<const std::string_view> scalarization_names() { return spellings; }

std::optional<Scalarization> find_scalarization(std::string_view name) {
  const auto* const found = std::ranges::find(spellings, name);
  return found == spellings.end() ? std::nullopt : std::optional(static_cast<Scalarization>(found - spellings.begin()));
}

Scalarization parse_scalarization(std::string_view name) {
  if (const auto found = find_scalarization(name)) return *found;
  throw InputError(fmt::format("there is no scalarization '{}'; {}", name, io::suggest(name, spellings)));
}

}  // namespace nadir
