#include "io/ampl/token_stream.hpp"

#include <fmt/format.h>

#include <utility>

namespace nadir::io::ampl {
namespace {

struct Unsupported {
  std::string_view token;
  std::string_view construct;
  std::string_view advice;
};

constexpr Unsupported unsupported[] = {
    {"{", "indexing with '{...}'", "write each variable, term and constraint out"},
    {"[", "a subscript '[...]'", "give each variable its own name, such as x1"},
    {"set", "a 'set' declaration", "write the model in scalar form"},
    {"sum", "an iterated 'sum'", "write the terms out"},
    {"prod", "an iterated 'prod'", "write the factors out"},
    {"if", "an 'if' expression", "write the branch that applies"},
    {"data", "a 'data' section", "give each value in its declaration: param p := 1;"},
    {"let", "the 'let' command", "give the value in the declaration, after ':='"},
    {"fix", "the 'fix' command", "give the variable equal bounds"},
    {"for", "a 'for' loop", "a file holds one model, and no script"},
    {"repeat", "a 'repeat' loop", "a file holds one model, and no script"},
    {"include", "the 'include' command", "put the whole model into one file"},
    {"check", "a 'check' statement", "remove it"},
    {"function", "an imported 'function'", "write its formula out"},
    {"complements", "a 'complements' constraint", "only inequalities and equalities are"},
    {"<<", "a piecewise-linear term '<<...>>'", "use min or max"},
    {"<", "the strict inequality '<'", "write '<='"},
    {">", "the strict inequality '>'", "write '>='"},
    {"!=", "the relation '!='", "use '<=', '>=' or '='"},
    {"<>", "the relation '<>'", "use '<=', '>=' or '='"},
    {"\xE2\x88\x92", "the Unicode minus sign", "write '-'"},
};

}  // namespace

Token TokenStream::take() { return std::exchange(current_, lexer_.next()); }

bool TokenStream::accept(std::string_view text) {
  if (!at(text)) return false;
  take();
  return true;
}

void TokenStream::expect(std::string_view text, std::string_view expected) {
  if (!accept(text)) fail_expecting(expected);
}

void TokenStream::refuse_unsupported() const {
  for (const auto& [token, construct, advice] : unsupported) {
    if (at(token)) fail(current_.offset, fmt::format("{} is not supported; {}", construct, advice));
  }
}

void TokenStream::fail_expecting(std::string_view expected) const {
  refuse_unsupported();
  const std::string found = current_.kind == Token::Kind::end ? "the end of the file" : quote(current_.text);
  fail(current_.offset, fmt::format("expected {}, but found {}", expected, found));
}

}  // namespace nadir::io::ampl
