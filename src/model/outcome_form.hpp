#pragma once

#include <vector>

#include "model/curved_row.hpp"
#include "model/polyhedron.hpp"

namespace nadir {

/// coefficients . x + constant, with one coefficient per column and at least one of them nonzero.
struct AffineFactor {
  std::vector<double> coefficients;
  double constant = 0;
};

/// A factor raised to a nonzero power. The factor must not be zero under a negative power, nor negative under a
/// fractional one: such a point is not feasible.
struct FactorPower {
  int factor = 0;
  double power = 1;
};

/// weight * the product of the powers. A factor may appear twice where merging would hide a restriction, as in y / y.
/// A term of weight zero still restricts the domain.
struct Term {
  double weight = 1;
  std::vector<FactorPower> powers;  ///< Never empty.
};

/// constant + the sum of the terms. The affine part, if any, is one term with one factor to the power 1.
struct TermSum {
  double constant = 0;
  std::vector<Term> terms;
};

/// The largest or the smallest of two or more pieces.
struct Extremum {
  enum class Kind { largest, smallest };
  Kind kind = Kind::largest;
  std::vector<TermSum> pieces;
};

/// Minimize `sum` + the sum of the `extrema` over a polyhedron. The objective sees x only through the factors, whose
/// values are the outcome. A maximization arrives here negated.
struct OutcomeForm {
  Polyhedron region;
  std::vector<AffineFactor> factors;  ///< No two are equal.
  TermSum sum;
  std::vector<Extremum> extrema;

  std::vector<CurvedRow> curved_rows{};  ///< These cut the polyhedron down to a convex region.
  std::vector<int> integers{};           ///< The columns that must be whole numbers, in increasing order.
};

}  // namespace nadir
