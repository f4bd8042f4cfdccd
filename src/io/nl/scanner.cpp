#include "io/nl/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include <nadir/error.hpp>

#include "io/spelling.hpp"

namespace nadir::io::nl {
namespace {

constexpr std::string_view cut_short = "the file ends too early; it may have been cut short";

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }
bool ends_word(char c) { return is_blank(c) || c == '\n' || c == '#' || c == '\0'; }

/// Takes a whole word, if that is a short number or its negative.
bool take_short_decimal(const char*& text, double& value) {
  const bool is_negative = *text == '-';
  const char* next = text + (is_negative ? 1 : 0);
  if (!take_short_number(next, value) || !ends_word(*next)) return false;
  value *= is_negative ? -1 : 1;
  text = next;
  return true;
}

}  // namespace

Scanner::Scanner(const Source& source, std::size_t offset, Encoding encoding)
    : source_(&source),
      encoding_(encoding),
      begin_(source.text().data()),
      end_(begin_ + source.text().size()),
      next_(begin_ + offset),
      item_(next_) {}

template <class T>
T Scanner::binary() {
  item_ = next_;
  if (bytes_left() < sizeof(T)) fail(cut_short);
  std::array<char, sizeof(T)> bytes{};
  std::copy_n(next_, sizeof(T), bytes.begin());
  next_ += sizeof(T);
  if ((encoding_ == Encoding::big_endian) != (std::endian::native == std::endian::big)) std::ranges::reverse(bytes);
  return std::bit_cast<T>(bytes);
}

void Scanner::skip_blanks() {
  while (is_blank(*next_)) ++next_;
  item_ = next_;
}

bool Scanner::has_more() {
  while (encoding_ == Encoding::text && (is_blank(*next_) || *next_ == '\n')) ++next_;
  return next_ != end_;
}

char Scanner::letter() {
  if (encoding_ != Encoding::text) return binary<char>();
  skip_blanks();
  if (next_ == end_) fail(cut_short);
  return *next_++;
}

std::int64_t Scanner::integer(std::string_view what, std::int64_t most) {
  std::int64_t value = 0;
  if (encoding_ == Encoding::text) {
    skip_blanks();
    constexpr std::int64_t huge = std::numeric_limits<std::int64_t>::max() / 16;
    const char* next = next_;  // A local, which the compiler can keep in a register.
    for (; is_digit(*next) && value < huge; ++next) value = 10 * value + (*next - '0');
    if (next == item_ || !ends_word(*next)) expected(what);
    next_ = next;
  } else {
    value = binary<std::int32_t>();
  }
  if (value < 0 || value > most) outside(what, value, most);
  return value;
}

int Scanner::count(std::string_view what) {
  const std::int64_t value = integer(what, std::numeric_limits<int>::max());
  if (static_cast<std::size_t>(value) > bytes_left()) fail(fmt::format("{} is {}, but {}", what, value, cut_short));
  return static_cast<int>(value);
}

double Scanner::real() {
  double value = 0;
  if (encoding_ == Encoding::text) {
    skip_blanks();
    if (take_short_decimal(next_, value)) return value;
    const auto [stop, error] = std::from_chars(next_ + (*next_ == '+' && next_[1] != '-'), end_, value);
    if (error == std::errc::invalid_argument || !ends_word(*stop)) expected("a number");
    if (error == std::errc::result_out_of_range) value = parse_number({next_, stop});
    next_ = stop;
  } else {
    value = binary<double>();
  }
  if (std::isnan(value)) fail("expected a number, not NaN");
  return value;
}

double Scanner::finite() {
  const double value = real();
  if (std::isinf(value)) fail("this number must be finite; only a bound may be infinite");
  return value;
}

double Scanner::whole(int bytes) {
  if (encoding_ == Encoding::text) return finite();
  return bytes == 2 ? binary<std::int16_t>() : binary<std::int32_t>();
}

std::string_view Scanner::word() {
  if (encoding_ != Encoding::text) {
    const int length = count("the length of a name");
    item_ = next_;
    next_ += length;
    return {item_, next_};
  }
  skip_blanks();
  while (!ends_word(*next_)) ++next_;
  if (next_ == item_) expected("a name");
  return {item_, next_};
}

bool Scanner::has_number() {
  skip_blanks();
  return is_digit(*next_) || *next_ == '-' || *next_ == '.';
}

void Scanner::end_line_with_comment() {
  skip_blanks();
  if (*next_ != '#' && *next_ != '\n') expected("the end of the line");
  rest_of_line();
}

std::string_view Scanner::rest_of_line() {
  const std::string_view rest(next_, end_);
  const std::size_t length = rest.find('\n');
  if (length == std::string_view::npos) fail(offset() + rest.size(), cut_short);
  next_ += length + 1;
  return rest.substr(0, length);
}

void Scanner::expected(std::string_view what) const {
  if (item_ == end_) fail(cut_short);
  if (*item_ == '\n') fail(fmt::format("expected {} before the end of the line", what));
  fail(fmt::format("expected {}, not {}", what, quote({item_, std::find_if(item_ + 1, end_, ends_word)})));
}

void Scanner::outside(std::string_view what, std::int64_t value, std::int64_t most) const {
  if (most < 0) fail(fmt::format("{} is {}, but the header announces none", what, value));
  fail(fmt::format("{} is {}, but must be from 0 to {}", what, value, most));
}

void Scanner::fail(std::size_t offset, std::string_view message) const {
  if (encoding_ == Encoding::text) source_->fail(offset, message);
  throw InputError(fmt::format("{}: at byte {}: {}", source_->name(), offset, message));
}

}  // namespace nadir::io::nl
