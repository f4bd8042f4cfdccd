// The syntax tree of an AMPL model. It views the text of its Source, and no name in it has been looked up yet.

#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

namespace nadir::io::ampl {

/// An expression. Chains of + and -, or of * and /, are one node, so depth comes from nesting and not from length.
struct Node {
  enum class Kind { number, name, call, sum, product, power };

  Kind kind = Kind::number;
  std::size_t offset = 0;
  double number = 0;
  std::string_view name{};  ///< Of a name or a call.
  std::vector<Node> operands{};
  bool inverted = false;  ///< As an operand: subtracted from a sum, or dividing a product.
};

struct Name {
  std::string_view text;
  std::size_t offset = 0;
};

struct VariableDeclaration {
  Name name;
  std::optional<Node> lower;
  std::optional<Node> upper;
  std::optional<Node> start;
  std::optional<Node> definition;  ///< `var y = ...` names an expression and adds no variable.
  bool integer = false;
  bool binary = false;
};

struct ParameterDeclaration {
  Name name;
  Node value;
};

struct ObjectiveDeclaration {
  Name name;
  bool maximize = false;
  Node value;
};

/// Two sides, or the three of a double inequality, in ascending order however they were written.
struct ConstraintDeclaration {
  Name name;
  std::vector<Node> sides;
  bool equality = false;
};

using Statement = std::variant<VariableDeclaration, ParameterDeclaration, ObjectiveDeclaration, ConstraintDeclaration>;

}  // namespace nadir::io::ampl
