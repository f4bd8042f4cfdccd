#pragma once

#include "model/recognition/rewriting.hpp"

namespace nadir::recognition {

/// Turns every restriction into linear rows of the region, or into pieces of the objective where it only bounds an
/// epigraph variable. Throws OutsideClass for the first one that is neither.
void absorb_restrictions(Rewriting& rewriting);

}  // namespace nadir::recognition
