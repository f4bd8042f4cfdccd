#pragma once

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// base^power, with the domain of that power recorded in `factors`. An affine base may also come as a term of one
/// factor. Throws OutsideClass or NowhereDefined.
Formula raise(Formula base, double power, Factors& factors);

}  // namespace nadir::recognition
