#include "io/nl/name_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <unordered_set>

#include <nadir/error.hpp>

#include "io/file_names.hpp"

namespace nadir::io::nl {
namespace {

namespace fs = std::filesystem;

struct NameFile {
  std::string_view extension;
  std::size_t count;
  std::size_t extra;  ///< So many more may follow.
  int longest;
};

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.emplace_back(line);
  }
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

/// Why these cannot be the names; empty if they can.
std::string mismatch(const std::vector<std::string>& names, const NameFile& file) {
  if (names.size() != file.count && names.size() != file.count + file.extra) {
    return fmt::format("it has {} names instead of {}", names.size(), file.count);
  }
  std::unordered_set<std::string_view> seen;
  for (std::size_t k = 0; k < file.count; ++k) {
    const std::string& name = names[k];
    if (name.empty()) return fmt::format("line {} is empty", k + 1);
    if (!seen.insert(name).second) return fmt::format("it has the name {} twice", quote(name));
    const auto characters = std::ssize(name) - std::ranges::count_if(name, continues_character);
    if (file.longest > 0 && characters > file.longest) return fmt::format("{} is too long for the header", quote(name));
  }
  return {};
}

bool is_left_over(const fs::path& names, const fs::path& model) {
  constexpr std::chrono::seconds one_writing(2);
  std::error_code ignored;
  return fs::last_write_time(names, ignored) + one_writing < fs::last_write_time(model, ignored);
}

/// If the header announces names, a file that does not fit is an error. If not, such a file, or an older one, is
/// left over from an earlier model and is passed over.
std::vector<std::string> read_names(const Source& source, const NameFile& file) {
  const fs::path model = source.name();
  const fs::path path = without_extension(model).append(file.extension);
  std::error_code missing;
  if (!fs::is_regular_file(model, missing) || !fs::is_regular_file(path, missing)) return {};
  if (file.longest == 0 && is_left_over(path, model)) return {};

  std::vector<std::string> names = lines_of(Source::from_file(path).text());
  const std::string problem = mismatch(names, file);
  if (problem.empty()) return names;
  if (file.longest == 0) return {};
  throw InputError(fmt::format("{}: does not belong to {}: {}; write the two together, or remove this one",
                               path.string(), source.name(), problem));
}

}  // namespace

std::vector<std::string> read_column_names(const Source& source, const Header& header) {
  std::vector<std::string> names =
      read_names(source, {".col", static_cast<std::size_t>(header.variables),
                          static_cast<std::size_t>(header.defined_variables), header.longest_column_name});
  if (!names.empty()) names.resize(header.variables);
  return names;
}

std::vector<std::string> read_row_names(const Source& source, const Header& header) {
  return read_names(source, {".row", static_cast<std::size_t>(header.constraints),
                             static_cast<std::size_t>(header.objectives), header.longest_row_name});
}

}  // namespace nadir::io::nl
