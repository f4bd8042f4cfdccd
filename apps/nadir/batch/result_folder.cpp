#include "apps/nadir/batch/result_folder.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include <nadir/error.hpp>

#include "apps/nadir/batch/digests.hpp"
#include "apps/nadir/batch/own_files.hpp"
#include "apps/nadir/json_object.hpp"
#include "apps/nadir/output_file.hpp"
#include "apps/nadir/text.hpp"
#include "io/file_names.hpp"
#include "io/result/reader.hpp"
#include "io/spelling.hpp"

namespace nadir::cli::batch {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view stamp_key = ",\n  \"batch_stamp\": ";
constexpr std::string_view ending = "\n}\n";

/// Leaves room for the longest suffix, that of a checkpoint's draft, within the 255 bytes of a name.
constexpr std::size_t longest_stem = 190;

std::string stem_of(const Input& input) {
  const std::string stem = printable(fs::path(io::without_extension(input.model)).filename().string());
  return stem.empty() ? "model" : std::string(clipped(stem, longest_stem));
}

/// Some file systems take names that differ only in case for the same.
std::string folded(std::string name) {
  for (char& letter : name) letter = io::to_lower(letter);
  return name;
}

}  // namespace

ResultFolder::ResultFolder(const Arguments& arguments) : arguments_(arguments), folder_(arguments.output) {
  if (arguments.output == OutputFile::standard_output) throw InputError("a batch needs a folder for its results");
  std::error_code error;
  fs::create_directories(folder_, error);
  if (!error) real_folder_ = fs::canonical(folder_, error);
  if (error) throw InputError(cannot_be_written(arguments.output, error));
}

std::vector<Entry> ResultFolder::enter(std::span<const Input> inputs) const {
  std::map<std::string, int> uses = {{"summary", 1}};
  std::set<std::string> models;
  for (const Input& input : inputs) {
    ++uses[folded(stem_of(input))];
    std::error_code missing;
    models.insert(fs::weakly_canonical(fs::absolute(input.model, missing), missing));
  }

  std::vector<Entry> entries;
  std::set<std::string> names;
  for (const Input& input : inputs) {
    const auto is_barred = [&](const std::string& name) {
      return models.contains(real_folder_ / (name + ".json")) || is_taken(path_of(name + ".json"));
    };
    const std::string stem = stem_of(input);
    Entry& entry = entries.emplace_back(Entry{input, choose_name(input, uses[folded(stem)] > 1 || is_barred(stem))});
    while (is_barred(entry.name) || !names.insert(folded(entry.name)).second) entry.name += '_';
    entry.result = finished_result(entry);
  }
  return entries;
}

// A model keeps the name that it has in the folder, whichever others come and go.
std::string ResultFolder::choose_name(const Input& input, bool is_shared) const {
  std::string plain = stem_of(input);
  std::string marked = fmt::format("{}-{:08x}", plain, digest_of({relative(input.model), relative(input.data)}) >> 32U);
  if (is_result(path_of(marked + ".json"))) return marked;
  const std::string text = stored(plain);
  if (text.find(owner_line(input)) != std::string::npos) return plain;
  return is_shared || is_anothers(text) ? marked : plain;
}

// A model that has been moved or deleted gives up its name.
bool ResultFolder::is_anothers(std::string_view text) const {
  const std::string opening = std::string(owner_key) + R"({"model": ")";
  const std::size_t at = text.find(opening);
  if (at == std::string_view::npos) return false;
  text.remove_prefix(at + opening.size());
  const std::string_view model = text.substr(0, text.find('"'));
  std::error_code missing;
  return model.find('\\') != std::string_view::npos || fs::exists(real_folder_ / model, missing);
}

std::optional<Result> ResultFolder::finished_result(const Entry& entry) const {
  const std::string text = stored(entry.name);
  const std::size_t stamp = text.rfind(stamp_key);
  if (stamp == std::string::npos) return std::nullopt;
  const std::optional<std::uint64_t> files = digest_of_files(entry.input, arguments_.format);
  if (!files || stamped(text.substr(0, stamp), *files) != text) return std::nullopt;

  Result result = io::read_result_outline(io::Source(entry.name, text));
  return result.stop_reason == StopReason::interrupted ? std::nullopt : std::optional(std::move(result));
}

void ResultFolder::save(const Entry& entry, std::string_view json, std::optional<std::uint64_t> files) const {
  std::string text = std::string(json.substr(0, json.rfind(ending))) + owner_line(entry.input);
  OutputFile(claim(path_of(entry.name + ".json")))
      .write(files ? stamped(std::move(text), *files) : text.append(ending));
}

void ResultFolder::forget(const Entry& entry) const {
  std::error_code ignored;
  if (is_result(path_of(entry.name + ".json"))) fs::remove(path_of(entry.name + ".json"), ignored);
}

std::string ResultFolder::owner_line(const Input& input) const {
  return std::string(owner_key) +
         JsonObject().text("model", relative(input.model)).text("data", relative(input.data)).str();
}

// Seen from the folder, so that it holds in any working directory, and after both have been moved together.
std::string ResultFolder::relative(const std::string& file) const {
  return file.empty() ? fs::path() : fs::path(full_path(file)).lexically_relative(real_folder_);
}

std::string ResultFolder::stamped(std::string text, std::uint64_t files) const {
  const std::uint64_t stamp = digest_of({std::to_string(digest_of_task(files, arguments_.options)), text});
  return text += fmt::format("{}\"{:016x}\"{}", stamp_key, stamp, ending);
}

std::string ResultFolder::stored(const std::string& name) const {
  const std::string path = path_of(name + ".json");
  std::string text;
  if (is_result(path)) read_pieces(path, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace nadir::cli::batch
