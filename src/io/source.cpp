#include "io/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include <nadir/error.hpp>

#include "io/utf16.hpp"

namespace nadir::io {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void cannot_read(const std::filesystem::path& path) {
  throw InputError(fmt::format("{}: cannot be read: {}", path.string(), std::generic_category().message(errno)));
}

}  // namespace

Source::Source(std::string name, std::string_view text) : name_(std::move(name)) {
  reserve(text.size());
  size_ = text.copy(bytes_.get(), text.size());
  std::fill_n(bytes_.get() + size_, padding, '\0');
}

Source Source::from_file(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (!file) cannot_read(path);

  // One byte to spare lets the first read see the end of a regular file. A pipe has no size and grows by doubling.
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  Source source(path.string());
  for (std::size_t capacity = no_size ? 65536 : size + 1; std::feof(file.get()) == 0; capacity *= 2) {
    source.reserve(capacity);
    source.size_ += std::fread(source.bytes_.get() + source.size_, 1, capacity - source.size_, file.get());
    if (std::ferror(file.get()) != 0) cannot_read(path);
  }
  std::fill_n(source.bytes_.get() + source.size_, padding, '\0');

  if (!is_utf16(source.text())) return source;
  const std::optional<std::string> decoded = utf16_to_utf8(source.text());
  if (!decoded) source.fail(0, "the file begins as UTF-16 but does not go on so; save it as UTF-8");
  return {path.string(), *decoded};
}

void Source::reserve(std::size_t capacity) {
  auto larger = std::make_unique_for_overwrite<char[]>(capacity + padding);
  std::copy_n(bytes_.get(), size_, larger.get());
  bytes_ = std::move(larger);
}

std::string_view Source::text() const {
  const std::string_view all(bytes_.get(), size_);
  return all.starts_with(byte_order_mark) ? all.substr(byte_order_mark.size()) : all;
}

int Source::line_of(std::size_t offset) const {
  const std::string_view before = text().substr(0, offset);
  return 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n'));
}

void Source::fail(std::size_t offset, std::string_view message) const {
  std::string_view line = text().substr(0, offset);
  line.remove_prefix(line.rfind('\n') + 1);  // npos + 1 is 0
  const std::size_t column = 1 + line.size() - std::count_if(line.begin(), line.end(), continues_character);
  throw InputError(fmt::format("{}:{}:{}: {}", name_, line_of(offset), column, message));
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown = "'";
  for (const char byte : text) {
    if (shown.size() > longest && !continues_character(byte)) return shown + "...'";
    const auto code = static_cast<unsigned char>(byte);
    shown += code < 0x20 || code == 0x7F ? fmt::format("\\x{:02x}", code) : std::string(1, byte);
  }
  return shown + "'";
}

}  // namespace nadir::io
