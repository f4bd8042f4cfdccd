#pragma once

#include <string>

#include "io/matrix/problem.hpp"

namespace nadir::io {

/// The problem as matrix JSON, with one factor or dense row on each line.
std::string to_matrix_json(const MatrixProblem& problem);

}  // namespace nadir::io
