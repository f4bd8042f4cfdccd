#pragma once

#include "io/ampl/syntax.hpp"
#include "io/ampl/token_stream.hpp"

namespace nadir::io::ampl {

/// Bounds the recursion of the parser and of everything that walks its trees.
inline constexpr int deepest_nesting = 500;

/// Parses the longest expression that starts at the next token.
///
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed}
///     signed  = ("+" | "-") signed | power
///     power   = primary [("^" | "**") signed]
///     primary = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
Node parse_expression(TokenStream& tokens);

}  // namespace nadir::io::ampl
