// The shapes that recognition computes with: those of an OutcomeForm, but with each affine part kept open, over the
// model's own variables, so that more can be added to it.

#pragma once

#include <span>
#include <vector>

#include "model/affine.hpp"
#include "model/outcome_form.hpp"
#include "model/recognition/factors.hpp"

namespace nadir::recognition {

/// weight * the factor, to the power 1.
inline Term term_of(int factor, double weight = 1) { return {weight, {{factor, 1}}}; }

/// Returns a term's new weight, which came from nonzero numbers, or throws OutsideClass if it has underflowed. Its
/// powers may be as large as it is small, as in (x / 1000)^110, so the term cannot be dropped.
double checked_weight(double weight);

/// An affine function plus terms. Normalized, no term is affine or zero, and no two have the same powers.
struct Signomial {
  Affine affine{};
  std::vector<Term> terms{};  ///< The powers of each are in order of factor, with no factor twice.

  [[nodiscard]] bool is_constant() const { return affine.terms.empty() && terms.empty(); }

  /// Appends, which leaves `normalize` to be called.
  void add(Signomial other, double weight);
  void scale(double weight);
  void normalize();
};

/// The largest or the smallest of two or more pieces.
struct Choice {
  Extremum::Kind kind = Extremum::Kind::largest;
  std::vector<Signomial> pieces{};

  void scale(double weight);
};

Extremum::Kind opposite(Extremum::Kind kind);

/// `base` plus the sum of the choices.
struct Formula {
  Signomial base{};
  std::vector<Choice> choices{};

  static Formula constant(double value) { return {.base = {.affine = {.constant = value}}}; }

  [[nodiscard]] bool is_constant() const { return base.is_constant() && choices.empty(); }
  [[nodiscard]] bool is_affine() const { return base.terms.empty() && choices.empty(); }

  /// Appends, which leaves `base.normalize` to be called.
  void add(Formula other, double weight);
  void scale(double weight);
};

/// The values at feasible points.
Interval range(const Signomial& signomial, const Factors& factors);
Interval range(const Formula& formula, const Factors& factors);

/// For a point inside the domain, up to rounding.
double value_at(const Formula& formula, const Factors& factors, std::span<const double> point);

/// In order, each once: the variables in terms and choices, and those together with the ones in the affine part.
std::vector<int> nonlinear_variables(const Formula& formula, const Factors& factors);
std::vector<int> all_variables(const Formula& formula, const Factors& factors);

}  // namespace nadir::recognition
