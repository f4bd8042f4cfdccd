#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace nadir::io {

/// The text of one input, and the name under which errors in it are reported.
///
/// Readers keep byte offsets only; lines and columns are counted when there is an error to report.
class Source {
 public:
  /// Zero bytes that follow the text, so that a reader may look past its end.
  static constexpr std::size_t padding = 64;

  Source(std::string name, std::string_view text);
  static Source from_file(const std::filesystem::path& path);

  /// The contents, without a byte-order mark.
  [[nodiscard]] std::string_view text() const;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int line_of(std::size_t offset) const;

  /// Throws `name:line:column: message` for a byte offset into `text()`.
  [[noreturn]] void fail(std::size_t offset, std::string_view message) const;

 private:
  explicit Source(std::string name) : name_(std::move(name)) {}
  void reserve(std::size_t capacity);

  std::string name_;
  std::unique_ptr<char[]> bytes_;
  std::size_t size_ = 0;
};

/// A piece of input as a message shows it: in quotes, shortened, and with control characters spelled out.
std::string quote(std::string_view text);

}  // namespace nadir::io
