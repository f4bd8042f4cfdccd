#pragma once

#include "io/matrix/problem.hpp"
#include "io/source.hpp"

namespace nadir::io {

/// Reads matrix JSON. All sizes and indices of the problem returned agree with each other.
MatrixProblem read_matrix_json(const Source& source);

}  // namespace nadir::io
