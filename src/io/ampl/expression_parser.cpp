#include "io/ampl/expression_parser.hpp"

#include <fmt/format.h>

namespace nadir::io::ampl {
namespace {

class ExpressionParser {
 public:
  explicit ExpressionParser(TokenStream& tokens) : tokens_(tokens) {}

  Node sum() { return chain(Node::Kind::sum, "+", "-", &ExpressionParser::product); }

 private:
  Node product() { return chain(Node::Kind::product, "*", "/", &ExpressionParser::signed_power); }

  Node chain(Node::Kind kind, std::string_view plain, std::string_view inverse, Node (ExpressionParser::*operand)()) {
    Node first = (this->*operand)();
    if (!tokens_.at(plain) && !tokens_.at(inverse)) return first;

    Node node{kind, first.offset};
    node.operands.push_back(std::move(first));
    while (tokens_.at(plain) || tokens_.at(inverse)) {
      const bool inverted = tokens_.take().text == inverse;
      node.operands.emplace_back((this->*operand)()).inverted = inverted;
    }
    return node;
  }

  /// Every cycle of the grammar passes through here, so this is where depth is counted.
  Node signed_power() {
    if (++depth_ > deepest_nesting) {
      tokens_.fail(tokens_.peek().offset,
                   fmt::format("the expression is nested more than {} deep; name parts of it with 'var NAME = ...;'",
                               deepest_nesting));
    }
    Node node;
    if (tokens_.at("+") || tokens_.at("-")) {
      const Token sign = tokens_.take();
      node = {Node::Kind::sum, sign.offset};
      node.operands.emplace_back(signed_power()).inverted = sign.text == "-";
    } else {
      node = power();
    }
    --depth_;
    return node;
  }

  Node power() {
    Node base = primary();
    if (!tokens_.accept("^") && !tokens_.accept("**")) return base;
    Node node{Node::Kind::power, base.offset};
    node.operands.push_back(std::move(base));
    node.operands.push_back(signed_power());
    return node;
  }

  Node primary() {
    if (tokens_.peek().kind == Token::Kind::number) {
      const Token token = tokens_.take();
      return {Node::Kind::number, token.offset, token.number};
    }
    if (tokens_.peek().kind == Token::Kind::name) return name_or_call();
    tokens_.expect("(", "a number, a name or '('");
    Node inner = sum();
    tokens_.expect(")", "an operator or ')'");
    return inner;
  }

  Node name_or_call() {
    if (tokens_.at("sum") || tokens_.at("prod") || tokens_.at("if")) tokens_.refuse_unsupported();
    const Token token = tokens_.take();
    Node node{Node::Kind::name, token.offset, 0, token.text};
    if (tokens_.accept("(")) {
      node.kind = Node::Kind::call;
      do {
        node.operands.push_back(sum());
      } while (tokens_.accept(","));
      tokens_.expect(")", "an operator, ',' or ')'");
    }
    return node;
  }

  TokenStream& tokens_;
  int depth_ = 0;
};

}  // namespace

Node parse_expression(TokenStream& tokens) { return ExpressionParser(tokens).sum(); }

}  // namespace nadir::io::ampl
