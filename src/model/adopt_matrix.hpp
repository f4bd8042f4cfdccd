#pragma once

#include <nadir/linear.hpp>

#include "model/matrix.hpp"

namespace nadir {

/// `matrix * x` without a copy, for readers: `model.add_constraints(between(lower, adopt_matrix(...), upper))`.
LinearRows adopt_matrix(Matrix&& matrix, Variables x);

}  // namespace nadir
