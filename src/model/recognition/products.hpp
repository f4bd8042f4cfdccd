#pragma once

#include <vector>

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// The signomial as terms alone: its affine part becomes one factor, and a constant a term without powers.
std::vector<Term> to_terms(Signomial signomial, Factors& factors);

/// The reverse, for terms with their powers in any order.
Signomial from_terms(std::vector<Term> terms, const Factors& factors);

/// Multiplies out. An affine operand may also come as a term of one factor.
/// Throws OutsideClass if that is not possible or gives too many terms.
Signomial multiply(Signomial a, Signomial b, Factors& factors);
Formula multiply(Formula a, Formula b, Factors& factors);

}  // namespace nadir::recognition
