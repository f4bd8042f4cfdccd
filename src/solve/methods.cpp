#include "solve/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include <nadir/catalog.hpp>
#include <nadir/error.hpp>

#include "runtime/suggest.hpp"
#include "solve/families.hpp"
#include "solve/outcome_method.hpp"
#include "solve/spatial_method.hpp"

namespace nadir {
namespace {

/// In the order in which `auto` tries them.
std::vector<Method> make_table() {
  std::vector<Method> table{
      Method{"outcome-bb", "branch and bound over the values of the affine factors; proves global optima",
             "sums, products, ratios, powers, min, max and abs of affine functions, under linear constraints",
             plan_outcome_bb},
      Method{"outcome-cuts", "branch and bound over the factors' values with deepest cuts; proves global optima",
             "sums, products, ratios and powers of affine, convex and concave factors, over a convex region",
             plan_outcome_cuts},
      Method{"spatial-bb", "branch and cut over the variables and subexpressions; proves global optima", "any formula",
             plan_spatial_bb},
      Method{"outcome-enum",
             "enumeration of active sets over the factors' values, for a few factors; proves global optima",
             "what outcome-cuts takes", plan_outcome_enum, Role::proves_on_request},
      Method{"cutting-plane", "Gomory's cuts without a tree; proves optima of small integer programs", "linear models",
             plan_cutting_plane, Role::proves_on_request},
  };
  add_linear_methods(table);
  add_decomposition_methods(table);
  add_local_methods(table);
  add_population_methods(table);
  return table;
}

std::span<const Method> all_methods() {
  static const std::vector<Method> table = make_table();
  return table;
}

}  // namespace

std::span<const Method> methods_named(std::string_view name) {
  const std::span<const Method> methods = all_methods();
  if (name == automatic_method) return methods;
  const auto found = std::ranges::find(methods, name, &Method::name);
  if (found != methods.end()) return {found, 1};

  std::vector<std::string_view> names{automatic_method};
  for (const Method& method : methods) names.push_back(method.name);
  if (const auto nearest = nearest_name(name, names))
    throw InputError(fmt::format("there is no method '{}'; did you mean '{}'?", name, *nearest));
  throw InputError(fmt::format("there is no method '{}'; the methods are {}", name, fmt::join(names, ", ")));
}

std::vector<MethodInfo> method_table() {
  std::vector<MethodInfo> rows{{std::string(automatic_method), "chooses a method from the structure of the model"}};
  for (const Method& method : all_methods()) rows.push_back({std::string(method.name), std::string(method.help)});
  return rows;
}

}  // namespace nadir
