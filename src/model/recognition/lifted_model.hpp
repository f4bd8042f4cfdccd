#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/interval.hpp"
#include "model/model_data.hpp"

namespace nadir::recognition {

/// A CurvedRow over the variables of a lifted model.
struct ConvexRow {
  Sum excess;  ///< Proved convex, and at most zero.
  std::string text;
  int lifted_variable = -1;
  double lifted_sign = 0;
  bool is_kink = false;
  std::vector<Sum> pieces{};  ///< None if the excess serves as it is.
};

inline Sum as_sum(int variable) { return {.affine = {.terms = {{variable, 1}}}}; }

/// Why a constraint, or else the objective, was left to be multiplied out. Shown if that fails.
using Remarks = std::map<std::optional<int>, std::string>;

/// A model with its convex parts taken out. What is left has the original's variables, and then the lifted ones.
struct LiftedModel {
  ModelData rest;
  std::vector<ConvexRow> rows{};
  Remarks remarks{};
  std::vector<nadir::Interval> box{};  ///< Over which the curvature is proved, for each original variable.

  /// Adds the variable that stands for a part, convex for direction 1 and concave for -1, and its row, which comes
  /// last.
  int add_lift(const Sum& part, nadir::Interval range, int direction);
};

}  // namespace nadir::recognition
