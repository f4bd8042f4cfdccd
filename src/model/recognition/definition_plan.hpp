#pragma once

#include <array>
#include <vector>

#include "model/model_data.hpp"

namespace nadir::recognition {

/// What counts against a variable as the one that an equality defines. `w = x*y + v` could define w or v, and
/// `t*d = n` any of three; every choice is exact, but not every one leads into the class.
struct Preference {
  int has_bounds;
  int in_linear_rows;
  int not_in_objective;
  int inside_product;
};

/// To be tried in turn.
inline constexpr std::array<Preference, 3> preferences{{{8, 4, 2, 1}, {1, 8, 4, 2}, {4, 2, 1, 8}}};

struct Definition {
  RowBody row;
  int variable;
};

struct DefinitionPlan {
  std::vector<Definition> definitions;  ///< Each uses only the variables of those before it.

  /// The other nonlinear rows, and the linear rows that use a defined variable.
  std::vector<RowBody> constraints;
};

/// Decides which variable each nonlinear equality defines, from where the variables appear. None is pinned.
DefinitionPlan plan_definitions(const ModelData& model, const std::vector<bool>& pinned, const Preference& preference);

}  // namespace nadir::recognition
