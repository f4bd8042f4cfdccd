#include "io/json/syntax_error.hpp"

#include <nlohmann/json.hpp>

namespace nadir::io {
namespace {

/// The part of the parser's message that says what it found and what it expected.
std::string explain(std::string_view message) {
  if (const std::size_t dash = message.find(" - "); dash != std::string_view::npos) message.remove_prefix(dash + 3);
  if (message.starts_with("unexpected end of input")) return "the text ends too early; a closing bracket is missing";
  if (message.ends_with("expected end of input")) return "there is more text after the closing '}'; remove it";
  if (message.starts_with("invalid literal")) return "expected a number, a \"string\", a list, an object or null";
  if (message.starts_with("invalid string: ill-formed")) return "this character is not UTF-8; save the file as UTF-8";

  std::string explanation(message.substr(0, message.find("; last read")));
  if (explanation.ends_with("expected ']'") || explanation.ends_with("expected '}'")) explanation += " or a comma";
  return explanation;
}

class ErrorFinder final : public nlohmann::json::json_sax_t {
 public:
  explicit ErrorFinder(const Source& source) : source_(source) {}

  bool parse_error(std::size_t bytes_read, const std::string&, const nlohmann::json::exception& error) override {
    source_.fail(bytes_read - 1, "malformed JSON: " + explain(error.what()));
  }

  bool null() override { return true; }
  bool boolean(bool) override { return true; }
  bool number_integer(number_integer_t) override { return true; }
  bool number_unsigned(number_unsigned_t) override { return true; }
  bool number_float(number_float_t, const string_t&) override { return true; }
  bool string(string_t&) override { return true; }
  bool binary(binary_t&) override { return true; }
  bool start_object(std::size_t) override { return true; }
  bool key(string_t&) override { return true; }
  bool end_object() override { return true; }
  bool start_array(std::size_t) override { return true; }
  bool end_array() override { return true; }

 private:
  const Source& source_;
};

}  // namespace

void fail_at_syntax_error(const Source& source) {
  ErrorFinder finder(source);
  nlohmann::json::sax_parse(source.text().begin(), source.text().end(), &finder);
}

}  // namespace nadir::io
