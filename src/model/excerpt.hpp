#pragma once

#include <string>

#include "model/graph.hpp"
#include "model/names.hpp"

namespace nadir {

/// A formula, short enough for a message: what is long or deep becomes "...".
std::string excerpt(const Node& node, const Names& variables);
std::string excerpt(const Sum& sum, const Names& variables);

}  // namespace nadir
