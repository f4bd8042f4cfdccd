#pragma once

#include "outcome/problem.hpp"
#include "tree/node.hpp"

namespace nadir::outcome {

/// The work before the tree: find a good point, learn the signs that the graph depends on, and build the graph.
/// The one child, unless the problem is settled already, is the root.
tree::Expansion prepare_root(Problem& problem);

}  // namespace nadir::outcome
