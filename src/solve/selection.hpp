#pragma once

#include <string>
#include <string_view>

#include "solve/methods.hpp"

namespace nadir {

struct Selection {
  std::string_view method{};  ///< Empty if none takes the model.
  Plan plan{};
  std::string refusal{};  ///< Why none does.
};

/// The first of the methods behind a name that takes the model.
Selection select_method(const ModelData& model, std::string_view name);

}  // namespace nadir
