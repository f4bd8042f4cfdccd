#pragma once

#include <cstddef>
#include <string_view>

#include "io/source.hpp"

namespace nadir::io::ampl {

struct Token {
  enum class Kind { name, number, string, symbol, end };

  Kind kind = Kind::end;
  std::string_view text;  ///< As written, so a string keeps its quotes and never equals a keyword.
  std::size_t offset = 0;
  double number = 0;
};

/// Cuts AMPL text into tokens and drops its comments. Keywords are names, and any unknown character is a symbol: what
/// they mean, and whether they may stand there, is for the parser to say.
class Lexer {
 public:
  explicit Lexer(const Source& source) : source_(source), text_(source.text()) {}

  Token next();

 private:
  void skip_blanks_and_comments();
  Token number();
  Token string();
  Token symbol();
  Token take(Token::Kind kind, std::size_t end);

  /// The character at an offset; zero past the end.
  [[nodiscard]] char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }

  const Source& source_;
  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace nadir::io::ampl
