// The tolerances of an LP are absolute, so the model's units must be taken out of its matrix.

#pragma once

#include <span>

#include "lp/system.hpp"

namespace nadir::lp {

/// Sets the scales of the System's rows and columns.
void choose_scales(const Polyhedron& region, std::span<const AffineFactor> factors, System& system);

/// The factors above the region's rows, in those scales. It is sparse if most entries are zero.
Matrix scaled_copy(const Polyhedron& region, std::span<const AffineFactor> factors, const System& system);

}  // namespace nadir::lp
