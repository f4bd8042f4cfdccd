#pragma once

#include <optional>

#include "model/recognition/rewriting.hpp"

namespace nadir::recognition {

/// The sum as a formula, with the variables defined so far replaced. It is the body of constraint `row`, or else the
/// objective; OutsideClass and NowhereDefined say so, and quote the subexpression at fault. Its nodes must be the
/// model's, since factors may refer into them.
Formula translate(const Sum& sum, std::optional<int> row, Rewriting& rewriting);

}  // namespace nadir::recognition
