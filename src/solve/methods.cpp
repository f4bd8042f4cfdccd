#include "solve/methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include <nadir/catalog.hpp>
#include <nadir/error.hpp>

#include "runtime/suggest.hpp"
#include "solve/outcome_method.hpp"

namespace nadir {
namespace {

/// In the order in which `auto` tries them.
constexpr std::array methods{
    Method{"outcome-bb", "branch and bound over the values of the affine factors; proves global optima",
           "sums, products, ratios, powers, min, max and abs of affine functions, in continuous variables under linear "
           "constraints",
           plan_outcome_bb},
};

}  // namespace

std::span<const Method> methods_named(std::string_view name) {
  if (name == automatic_method) return methods;
  const auto* found = std::ranges::find(methods, name, &Method::name);
  if (found != methods.end()) return {found, 1};

  std::vector<std::string_view> names{automatic_method};
  std::string message = fmt::format("there is no method '{}'; the methods are {}", name, automatic_method);
  for (const Method& method : methods) {
    names.push_back(method.name);
    message += fmt::format(", {}", method.name);
  }
  if (const auto nearest = nearest_name(name, names)) message += fmt::format("; did you mean '{}'?", *nearest);
  throw InputError(message);
}

std::vector<MethodInfo> method_table() {
  std::vector<MethodInfo> rows{{std::string(automatic_method), "chooses a method from the structure of the model"}};
  for (const Method& method : methods) rows.push_back({std::string(method.name), std::string(method.help)});
  return rows;
}

}  // namespace nadir
