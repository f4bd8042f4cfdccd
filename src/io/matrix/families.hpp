#pragma once

#include <string_view>

#include "io/matrix/problem.hpp"

namespace nadir::io {

/// The random instance named FAMILY-TERMS-ROWSxCOLUMNS-SEED. A name gives the same numbers on every machine.
MatrixProblem generate_problem(std::string_view text);

}  // namespace nadir::io
