#include "io/ampl/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "io/spelling.hpp"

namespace nadir::io::ampl {
namespace {

// <cctype> depends on the locale.
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_exponent(char c) { return c == 'e' || c == 'E' || c == 'd' || c == 'D'; }

constexpr std::string_view long_symbols[] = {"<==", "==>", "<=", ">=", "==", ":=", "**",
                                             "<>",  "!=",  "..", "<<", ">>", "&&", "||"};
constexpr std::string_view typeset_minuses[] = {"\u2212", "\u2013"};
constexpr std::string_view typeset_blanks[] = {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202F", "\u3000"};

/// The length of the first spelling that the text starts with, or zero.
std::size_t prefix_length(std::string_view text, std::span<const std::string_view> spellings) {
  for (const std::string_view spelling : spellings) {
    if (text.starts_with(spelling)) return spelling.size();
  }
  return 0;
}

/// With '-' for a typeset minus.
std::string plain_spelling(std::string_view number) {
  std::string plain;
  for (const char c : number) {
    if (is_ascii(c)) {
      plain += c;
    } else if (!plain.ends_with('-')) {
      plain += '-';
    }
  }
  return plain;
}

}  // namespace

std::string unquoted(const Token& token) {
  if (token.kind != Token::Kind::string) return std::string(token.text);
  std::string text;
  for (std::size_t k = 1; k + 1 < token.text.size(); k += token.text[k] == token.text[0] ? 2 : 1) text += token.text[k];
  return text;
}

Token Lexer::next() {
  skip_blanks_and_comments();
  if (position_ == text_.size()) return take(Token::Kind::end, position_);

  const char first = text_[position_];
  if (first == '"' || first == '\'') return string();
  if (dialect_ == Dialect::data) return word();
  if (!is_letter(first)) {
    const std::size_t end = end_of_number(position_);
    return end > position_ ? number(position_, end) : symbol();
  }
  if (text_.substr(position_).starts_with("s.t.")) return take(Token::Kind::name, position_ + 4);

  std::size_t end = position_;
  while (is_letter(at(end)) || is_digit(at(end))) ++end;
  return take(Token::Kind::name, end);
}

void Lexer::restart(std::size_t offset, Dialect dialect) {
  position_ = offset - base_;
  dialect_ = dialect;
}

bool Lexer::is_between_digits(std::size_t offset) const {
  return is_digit(at(offset - base_ - 1)) && is_digit(at(offset - base_ + 1));
}

void Lexer::skip_blanks_and_comments() {
  while (true) {
    if (const std::size_t end = end_of_blank(position_); end > position_) {
      position_ = end;
    } else if (at(position_) == '#') {
      position_ = std::min(text_.find_first_of("\r\n", position_), text_.size());
    } else if (at(position_) == '/' && at(position_ + 1) == '*') {
      const std::size_t close = text_.find("*/", position_ + 2);
      if (close == std::string_view::npos) source_->fail(position_, "this comment never ends; close it with '*/'");
      position_ = close + 2;
    } else {
      return;
    }
  }
}

std::size_t Lexer::end_of_blank(std::size_t offset) const {
  if (is_ascii(at(offset))) return offset + (is_blank(at(offset)) ? 1 : 0);
  return offset + prefix_length(text_.substr(offset), typeset_blanks);
}

std::size_t Lexer::end_of_sign(std::size_t offset) const {
  if (is_ascii(at(offset))) return offset + (at(offset) == '+' || at(offset) == '-' ? 1 : 0);
  return offset + prefix_length(text_.substr(offset), typeset_minuses);
}

std::size_t Lexer::end_of_number(std::size_t offset) const {
  if (!is_digit(at(offset)) && (at(offset) != '.' || !is_digit(at(offset + 1)))) return offset;
  const auto end_of_digits = [this](std::size_t end) {
    while (is_digit(at(end))) ++end;
    return end;
  };
  std::size_t end = end_of_digits(offset);
  if (at(end) == '.' && at(end + 1) != '.') end = end_of_digits(end + 1);  // "1..5" is a range
  if (!is_exponent(at(end))) return end;
  const std::size_t exponent = end_of_sign(end + 1);
  return is_digit(at(exponent)) ? end_of_digits(exponent) : end;
}

/// Its sign, if it has one, ends at `digits`.
Token Lexer::number(std::size_t digits, std::size_t end) {
  const std::string_view magnitude = text_.substr(digits, end - digits);
  double value = parse_number(magnitude);
  if (std::isnan(value)) value = parse_number(plain_spelling(magnitude));
  if (std::isinf(value) && magnitude != "Infinity") {
    source_->fail(position_, fmt::format("{} is too large; numbers reach 1.8e308, and a missing bound is Infinity",
                                         quote(magnitude)));
  }
  const bool negative = digits > position_ && text_[position_] != '+';
  Token token = take(Token::Kind::number, end);
  token.number = negative ? -value : value;
  return token;
}

Token Lexer::word() {
  const auto belongs = [this](std::size_t offset) {
    const char c = at(offset);
    if (!is_ascii(c)) return end_of_blank(offset) == offset;
    return is_digit(c) || is_letter(c) || c == '.' || c == '+' || c == '-';
  };
  std::size_t end = position_;
  while (belongs(end)) ++end;

  const std::size_t digits = end_of_sign(position_);
  if (digits == end) return symbol();
  const bool is_number = end_of_number(digits) == end || text_.substr(digits, end - digits) == "Infinity";
  if (is_number) return number(digits, end);
  return take(end == position_ + 1 && text_[position_] == '.' ? Token::Kind::symbol : Token::Kind::name, end);
}

Token Lexer::string() {
  const char mark = text_[position_];
  std::size_t end = position_;
  do {  // A doubled quote stands for itself.
    end = text_.find(mark, end + 1);
    if (end == std::string_view::npos) source_->fail(position_, "this string never ends; add its closing quote");
  } while (at(++end) == mark);
  return take(Token::Kind::string, end);
}

Token Lexer::symbol() {
  if (is_ascii(text_[position_])) {
    const char second = at(position_ + 1);
    const bool may_be_long = second != ' ' && !is_letter(second) && !is_digit(second);
    const std::size_t length = may_be_long ? prefix_length(text_.substr(position_), long_symbols) : 0;
    return take(Token::Kind::symbol, position_ + std::max<std::size_t>(length, 1));
  }
  std::size_t end = end_of_sign(position_);
  if (end > position_) {
    Token minus = take(Token::Kind::symbol, end);
    minus.text = "-";
    return minus;
  }
  // The bytes of a UTF-8 character stay together, so that a message can show it.
  while (!is_ascii(at(end))) ++end;
  return take(Token::Kind::symbol, end);
}

Token Lexer::take(Token::Kind kind, std::size_t end) {
  const Token token{kind, text_.substr(position_, end - position_), base_ + position_};
  position_ = end;
  return token;
}

}  // namespace nadir::io::ampl
