#pragma once

#include "model/recognition/formula.hpp"

namespace nadir::recognition {

/// base^power, with the domain of that power recorded in `factors`. Throws OutsideClass or NowhereDefined.
Formula raise(Formula base, double power, Factors& factors);

}  // namespace nadir::recognition
