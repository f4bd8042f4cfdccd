#pragma once

#include <optional>

#include "io/ampl/syntax.hpp"
#include "io/ampl/token_stream.hpp"

namespace nadir::io::ampl {

/// Parses a model one declaration at a time, so that only one syntax tree is in memory.
class Parser {
 public:
  explicit Parser(const Source& source) : tokens_(source) {}

  /// The next declaration, or none at the end. Commands that only run the model or print from it are passed over.
  std::optional<Statement> next();

 private:
  bool skip_command();
  Statement declaration();
  VariableDeclaration variable();
  ParameterDeclaration parameter();
  ObjectiveDeclaration objective(bool maximize);
  ConstraintDeclaration constraint(Name label);
  Name name(std::string_view expected);

  TokenStream tokens_;
};

}  // namespace nadir::io::ampl
