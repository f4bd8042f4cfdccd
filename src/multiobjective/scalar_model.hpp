#pragma once

#include <vector>

#include <nadir/model.hpp>

#include "multiobjective/scalar_problem.hpp"

namespace nadir::multiobjective {

/// Writes scalar problems as ordinary models, which share the matrix and the formulas of the original.
class ScalarModels {
 public:
  /// The model must not change while this or any model from it is in use.
  ScalarModels(const Model& model, double feasibility_tolerance);

  [[nodiscard]] int objective_count() const { return static_cast<int>(objectives_.size()); }

  /// Its first variables are those of the original. `with_domains` excludes the points at which an objective is
  /// undefined that the problem does not otherwise mention.
  [[nodiscard]] Model build(const ScalarProblem& problem, const Units& units, bool with_domains = false) const;

  /// Whether `with_domains` makes a difference.
  [[nodiscard]] bool omits_formulas(const ScalarProblem& problem) const;

  [[nodiscard]] bool is_linear() const { return is_linear_; }

  /// Whether a local search can improve the last digits of a point, and is cheap enough for that.
  [[nodiscard]] bool suits_local_search() const { return !is_linear_ && is_small_; }

  /// Empty if one of them is undefined.
  [[nodiscard]] Vector values_at(View point) const;

 private:
  [[nodiscard]] bool omits_formula(const ScalarProblem& problem, int objective) const;

  Model region_;  ///< Without objectives.
  std::vector<Expression> objectives_;
  bool is_linear_;
  bool is_small_;
  double feasibility_tolerance_;
};

inline double sign_of(const Model& model, int objective) { return model.sense(objective) == Sense::maximize ? -1 : 1; }

}  // namespace nadir::multiobjective
