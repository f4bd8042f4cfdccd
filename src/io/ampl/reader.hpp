#pragma once

#include <nadir/model.hpp>

#include "io/source.hpp"

namespace nadir::io::ampl {

/// Reads a model in the scalar part of AMPL (docs/formats.md).
Model read_model(const Source& source);

}  // namespace nadir::io::ampl
