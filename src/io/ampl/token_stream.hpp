#pragma once

#include <string_view>

#include "io/ampl/lexer.hpp"

namespace nadir::io::ampl {

/// The tokens of a source with one of lookahead, and the wording of syntax errors.
class TokenStream {
 public:
  explicit TokenStream(const Source& source) : source_(source), lexer_(source), current_(lexer_.next()) {}

  [[nodiscard]] const Token& peek() const { return current_; }
  [[nodiscard]] bool at(std::string_view text) const { return current_.text == text; }

  Token take();

  /// Takes the next token if it reads `text`.
  bool accept(std::string_view text);

  /// Takes the next token, which must read `text`.
  void expect(std::string_view text, std::string_view expected);

  /// Reports that the next token is not `expected`; if it begins a part of AMPL that is not supported, names that.
  [[noreturn]] void fail_expecting(std::string_view expected) const;

  /// Refuses the next token if it begins a part of AMPL that is not supported.
  void refuse_unsupported() const;

  [[noreturn]] void fail(std::size_t offset, std::string_view message) const { source_.fail(offset, message); }

 private:
  const Source& source_;
  Lexer lexer_;
  Token current_;
};

}  // namespace nadir::io::ampl
