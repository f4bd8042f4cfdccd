// Picks the writer for a file.

#include <nadir/export.hpp>

#include <fmt/core.h>

#include <span>
#include <system_error>

#include <nadir/error.hpp>

#include "io/export/files.hpp"
#include "io/export/matrix_form.hpp"
#include "io/export/mod_writer.hpp"
#include "io/export/nl_writer.hpp"
#include "io/matrix/writer.hpp"
#include "io/spelling.hpp"
#include "model/access.hpp"
#include "runtime/atomic_file.hpp"

namespace nadir {

std::string io::format_to_write(const std::filesystem::path& file) {
  for (const std::string_view extension : {".mod", ".nl", ".json"}) {
    if (spells(file.extension().string(), extension)) return std::string(extension.substr(1));
  }
  throw InputError(fmt::format("{}: cannot write this format; the name must end in .mod, .nl or .json", file.string()));
}

std::vector<std::filesystem::path> io::files_to_write(const std::filesystem::path& file, std::string_view format) {
  const auto beside = [&](const char* extension) { return std::filesystem::path(file).replace_extension(extension); };
  const bool is_name_taken = file.extension() == ".col" || file.extension() == ".row";
  if (std::error_code missing; format != "nl" || is_name_taken || is_other(file, missing)) return {file};
  return {file, beside(".col"), beside(".row")};
}

std::vector<std::string> io::texts_to_write(const Model& model, std::string_view format) {
  const ModelData& data = Access::data(model);
  std::vector<std::string> texts;
  if (format == "mod") {
    texts.push_back(to_mod(data));
  } else if (format == "json") {
    texts.push_back(to_matrix_json(to_matrix_problem(data)));
  } else if (format == "nl") {
    NlFiles files = to_nl(data);
    for (std::string* text : {&files.model, &files.column_names, &files.row_names}) texts.push_back(std::move(*text));
  } else {
    throw InputError(fmt::format("cannot write the format '{}'; choose mod, nl or json", format));
  }
  return texts;
}

std::string format_model(const Model& model, std::string_view format) {
  return std::move(io::texts_to_write(model, format).front());
}

void write_model(const Model& model, const std::filesystem::path& file, std::string_view format) {
  const std::string chosen = format.empty() ? io::format_to_write(file) : std::string(format);
  const std::vector<std::filesystem::path> paths = io::files_to_write(file, chosen);
  const std::vector<std::string> texts = io::texts_to_write(model, chosen);
  for (std::size_t k = 0; k < paths.size(); ++k) {
    try {
      AtomicFile output(paths[k]);
      output.write(std::as_bytes(std::span(texts[k])));
      output.commit();
    } catch (const std::system_error& error) {
      throw InputError(cannot_be_written(paths[k], error.code()));
    }
  }
}

}  // namespace nadir
