#include "io/ampl/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace nadir::io::ampl {
namespace {

// <cctype> depends on the locale.
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

constexpr std::array<std::string_view, 11> long_symbols = {"<=", ">=", "==", ":=", "**", "<>",
                                                           "!=", "..", "<<", "&&", "||"};

}  // namespace

Token Lexer::next() {
  skip_blanks_and_comments();
  if (position_ == text_.size()) return take(Token::Kind::end, position_);

  const char first = text_[position_];
  if (is_digit(first) || (first == '.' && is_digit(at(position_ + 1)))) return number();
  if (first == '"' || first == '\'') return string();
  if (!is_letter(first)) return symbol();
  if (text_.substr(position_).starts_with("s.t.")) return take(Token::Kind::name, position_ + 4);

  std::size_t end = position_;
  while (is_letter(at(end)) || is_digit(at(end))) ++end;
  return take(Token::Kind::name, end);
}

void Lexer::skip_blanks_and_comments() {
  while (true) {
    if (is_blank(at(position_))) {
      ++position_;
    } else if (at(position_) == '#') {
      position_ = std::min(text_.find_first_of("\r\n", position_), text_.size());
    } else if (at(position_) == '/' && at(position_ + 1) == '*') {
      const std::size_t close = text_.find("*/", position_ + 2);
      if (close == std::string_view::npos) source_.fail(position_, "this comment never ends; close it with '*/'");
      position_ = close + 2;
    } else {
      return;
    }
  }
}

Token Lexer::number() {
  std::size_t end = position_;
  const auto skip_digits = [&] {
    while (is_digit(at(end))) ++end;
  };
  skip_digits();
  if (at(end) == '.' && at(end + 1) != '.') ++end;  // "1..5" is a range
  skip_digits();

  bool tiny = false;
  if (at(end) == 'e' || at(end) == 'E') {
    const std::size_t digits = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (is_digit(at(digits))) {
      tiny = at(end + 1) == '-';
      end = digits;
      skip_digits();
    }
  }

  Token token = take(Token::Kind::number, end);
  const auto read = std::from_chars(token.text.data(), token.text.data() + token.text.size(), token.number);
  if (read.ec != std::errc() && !tiny) {  // What underflows stays zero.
    source_.fail(token.offset, fmt::format("{} is too large; numbers reach 1.8e308, and a missing bound is Infinity",
                                           quote(token.text)));
  }
  return token;
}

Token Lexer::string() {
  const std::size_t close = text_.find(text_[position_], position_ + 1);
  if (close == std::string_view::npos) source_.fail(position_, "this string never ends; add its closing quote");
  return take(Token::Kind::string, close + 1);
}

Token Lexer::symbol() {
  const std::string_view pair = text_.substr(position_, 2);
  const bool is_long = std::find(long_symbols.begin(), long_symbols.end(), pair) != long_symbols.end();
  std::size_t end = position_ + (is_long ? 2 : 1);
  // The bytes of a UTF-8 character stay together, so that a message can show it.
  if (!is_ascii(text_[position_])) {
    while (!is_ascii(at(end))) ++end;
  }
  return take(Token::Kind::symbol, end);
}

Token Lexer::take(Token::Kind kind, std::size_t end) {
  const Token token{kind, text_.substr(position_, end - position_), position_};
  position_ = end;
  return token;
}

}  // namespace nadir::io::ampl
