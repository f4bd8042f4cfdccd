#include "solve/selection.hpp"

#include <fmt/core.h>

#include <optional>

#include "model/recognition/errors.hpp"

namespace nadir {
namespace {

std::optional<std::string> crossed_bounds(const ModelData& model) {
  const auto describe = [](std::string_view noun, const std::string& name) {
    return fmt::format("the lower bound of {} '{}' is above its upper bound", noun, name);
  };
  for (int j = 0; j < model.variable_count(); ++j) {
    if (model.lower[j] > model.upper[j]) return describe("variable", model.variable_names.at(j));
  }
  for (int i = 0; i < model.row_count(); ++i) {
    if (model.row_lower[i] > model.row_upper[i]) return describe("constraint", model.row_names.at(i));
  }
  return std::nullopt;
}

Plan plan_infeasible(const std::string& proof) {
  return {"no feasible point: " + proof,
          [proof](Control&, Workers&) { return SearchResult{.status = Status::infeasible, .message = proof}; }};
}

}  // namespace

Selection select_method(const ModelData& model, std::string_view name) {
  const std::span<const Method> methods = methods_named(name);
  if (const auto proof = crossed_bounds(model)) return {methods.front().name, plan_infeasible(*proof)};

  std::string refusal;
  for (const Method& method : methods) {
    try {
      return {method.name, method.plan(model)};
    } catch (const NowhereDefined& proof) {
      return {method.name, plan_infeasible(proof.what())};
    } catch (const OutsideClass& reason) {
      refusal += fmt::format("{}{} cannot solve this model: {}. It takes {}", refusal.empty() ? "" : ". ", method.name,
                             reason.what(), method.scope);
    }
  }
  return {.refusal = refusal};
}

}  // namespace nadir
