#include "io/ampl/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/ampl/expression_parser.hpp"
#include "io/suggestion.hpp"

namespace nadir::io::ampl {
namespace {

constexpr std::array<std::string_view, 7> passed_over = {"solve", "display", "option", "options",
                                                         "print", "printf",  "expand"};
constexpr std::array<std::string_view, 5> keywords = {"var", "param", "minimize", "maximize", "subject to"};

}  // namespace

std::optional<Statement> Parser::next() {
  while (tokens_.accept(";") || skip_command()) {
  }
  if (tokens_.peek().kind == Token::Kind::end || tokens_.at("end")) return std::nullopt;
  return declaration();
}

bool Parser::skip_command() {
  if (tokens_.accept("model")) {
    tokens_.expect(";", "';' (a model cannot load another file)");
    return true;
  }
  if (std::find(passed_over.begin(), passed_over.end(), tokens_.peek().text) == passed_over.end()) return false;

  // A command that lacks its semicolon must not swallow the declaration after it.
  while (!tokens_.accept(";")) {
    const bool declares = tokens_.at("var") || tokens_.at("subject") || tokens_.at("s.t.");
    if (declares || tokens_.peek().kind == Token::Kind::end) tokens_.fail_expecting("';'");
    tokens_.take();
  }
  return true;
}

Statement Parser::declaration() {
  if (tokens_.accept("var")) return variable();
  if (tokens_.accept("param")) return parameter();
  if (tokens_.accept("minimize")) return objective(/*maximize=*/false);
  if (tokens_.accept("maximize")) return objective(/*maximize=*/true);
  if (tokens_.accept("subject") || tokens_.accept("subj")) {
    tokens_.expect("to", "'to'");
    return constraint(name("the constraint's name"));
  }
  if (tokens_.accept("s.t.")) return constraint(name("the constraint's name"));

  // What is left is a constraint that starts with its bare name.
  tokens_.refuse_unsupported();
  const Name label = name("var, param, minimize, maximize or subject to");
  if (!tokens_.at(":") && !tokens_.at("{")) {
    tokens_.fail(label.offset,
                 fmt::format("unknown statement {}; {}", quote(label.text), suggest(label.text, keywords)));
  }
  return constraint(label);
}

VariableDeclaration Parser::variable() {
  VariableDeclaration declared;
  declared.name = name("the variable's name");
  const auto read_once = [&](std::optional<Node>& attribute, std::string_view what) {
    const std::size_t offset = tokens_.take().offset;
    if (attribute) tokens_.fail(offset, fmt::format("{} already has {}; keep one", quote(declared.name.text), what));
    attribute = parse_expression(tokens_);
  };

  while (!tokens_.accept(";")) {
    if (tokens_.at(">=")) {
      read_once(declared.lower, "a lower bound");
    } else if (tokens_.at("<=")) {
      read_once(declared.upper, "an upper bound");
    } else if (tokens_.at(":=") || tokens_.at("default")) {
      read_once(declared.start, "a start value");
    } else if (tokens_.at("=")) {
      read_once(declared.definition, "a definition");
    } else if (tokens_.accept("integer")) {
      declared.integer = true;
    } else if (tokens_.accept("binary")) {
      declared.binary = true;
    } else {
      tokens_.expect(",", "'>=', '<=', ':=', '=', integer, binary or ';'");
    }
  }
  return declared;
}

ParameterDeclaration Parser::parameter() {
  const Name label = name("the parameter's name");
  if (!tokens_.accept(":=") && !tokens_.accept("=") && !tokens_.accept("default")) {
    tokens_.fail_expecting("':=' and the parameter's value");
  }
  Node value = parse_expression(tokens_);
  tokens_.expect(";", "an operator or ';'");
  return {label, std::move(value)};
}

ObjectiveDeclaration Parser::objective(bool maximize) {
  const Name label = name("the objective's name");
  tokens_.expect(":", "':' after the objective's name");
  Node value = parse_expression(tokens_);
  tokens_.expect(";", "an operator or ';'");
  return {label, maximize, std::move(value)};
}

ConstraintDeclaration Parser::constraint(Name label) {
  tokens_.expect(":", "':' after the constraint's name");
  ConstraintDeclaration declared{label, {}};
  declared.sides.push_back(parse_expression(tokens_));

  declared.equality = tokens_.at("=") || tokens_.at("==");
  if (!declared.equality && !tokens_.at("<=") && !tokens_.at(">=")) {
    tokens_.fail_expecting("an operator, '<=', '>=' or '='");
  }
  const std::string_view relation = tokens_.take().text;
  declared.sides.push_back(parse_expression(tokens_));

  if (!declared.equality && tokens_.accept(relation)) {
    declared.sides.push_back(parse_expression(tokens_));
  } else if (tokens_.at("<=") || tokens_.at(">=") || tokens_.at("=") || tokens_.at("==")) {
    tokens_.fail(tokens_.peek().offset, "a double inequality needs '<=' twice or '>=' twice");
  }
  tokens_.expect(";", "an operator or ';'");
  if (relation == ">=") std::reverse(declared.sides.begin(), declared.sides.end());
  return declared;
}

Name Parser::name(std::string_view expected) {
  if (tokens_.peek().kind != Token::Kind::name) tokens_.fail_expecting(expected);
  const Token token = tokens_.take();
  return {token.text, token.offset};
}

}  // namespace nadir::io::ampl
