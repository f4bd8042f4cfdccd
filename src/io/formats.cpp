// Picks the reader for a file.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include <nadir/error.hpp>
#include <nadir/io.hpp>

#include "io/ampl/families.hpp"
#include "io/ampl/reader.hpp"
#include "io/file_names.hpp"
#include "io/lp/reader.hpp"
#include "io/matrix/families.hpp"
#include "io/matrix/reader.hpp"
#include "io/matrix/writer.hpp"
#include "io/mps/reader.hpp"
#include "io/nl/reader.hpp"
#include "io/spelling.hpp"
#include "io/suggestion.hpp"

namespace nadir {
namespace {

Model read_matrix_model(const io::Source& source) {
  io::MatrixProblem problem = io::read_matrix_json(source);
  try {
    return io::to_model(std::move(problem));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", source.name(), error.what()));
  }
}

struct Format {
  std::string_view extension;
  std::string_view description;
  Model (*read)(const io::Source&);
};

constexpr std::array formats{
    Format{".json", "matrix JSON", read_matrix_model},
    Format{".mod", "AMPL", [](const io::Source& source) { return io::ampl::read_model(source); }},
    Format{".nl", "AMPL's solver format", io::nl::read_model},
    Format{".lp", "CPLEX LP", io::lp::read_model},
    Format{".mps", "MPS", io::mps::read_model},
};

const Format* find_format(std::string_view name) {
  if (io::spells(name, "qps")) name = "mps";
  const auto* found = std::ranges::find_if(
      formats, [name](const Format& format) { return io::spells(name, format.extension.substr(1)); });
  return found == formats.end() ? nullptr : found;
}

const Format& format_named(std::string_view name) {
  if (const Format* format = find_format(name)) return *format;
  std::vector<std::string_view> known;
  known.reserve(formats.size());
  for (const Format& format : formats) known.push_back(format.extension.substr(1));
  throw InputError(fmt::format("unknown format {}; {}", io::quote(name), io::suggest(name, known)));
}

const Format& format_of(const std::filesystem::path& file) {
  const std::string extension = io::model_extension(file);
  if (const Format* format = extension.empty() ? nullptr : find_format(extension.substr(1))) return *format;

  std::vector<std::string> known;
  known.reserve(formats.size());
  for (const Format& format : formats) known.push_back(fmt::format("{} ({})", format.extension, format.description));
  throw InputError(
      fmt::format("{}: unknown format; a model's name must end in {}", file.string(), fmt::join(known, " or ")));
}

/// Each format begins in its own way, with a comment or a first word.
const Format& format_in(std::string_view text) {
  text.remove_prefix(std::ranges::find_if(text, io::is_visible) - text.begin());
  if (text.starts_with('{')) return format_named("json");
  if (text.starts_with('\\')) return format_named("lp");
  if (text.starts_with('*')) return format_named("mps");
  if (text.size() > 1 && (text[0] == 'g' || text[0] == 'b') && (io::is_digit(text[1]) || !io::is_visible(text[1]))) {
    return format_named("nl");
  }

  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n:"));
  for (const std::string_view heading : {"NAME", "ROWS", "OBJSENSE"}) {
    if (io::spells(word, heading)) return format_named("mps");
  }
  // An AMPL model declares something before it states an objective.
  return format_named(io::spells(word.substr(0, 3), "min") || io::spells(word.substr(0, 3), "max") ? "lp" : "mod");
}

}  // namespace

Model read_model(const std::filesystem::path& file) { return read_model(file, {}); }

Model read_model(const std::filesystem::path& file, const ReadOptions& options) {
  if (file == "-" && options.data == "-") throw InputError("the model and its data cannot both be standard input");
  const Format* stated = nullptr;
  if (!options.format.empty()) {
    stated = &format_named(options.format);
  } else if (file != "-") {
    stated = &format_of(file);
  }
  const io::Source source = io::Source::from_file(file);
  const Format& format = stated ? *stated : format_in(source.text());
  if (options.data.empty()) return format.read(source);

  if (format.extension != ".mod") {
    throw InputError(fmt::format("{}: a data file goes only with an AMPL model (.mod), but {} is {}",
                                 options.data.string(), source.name(), format.description));
  }
  const io::Source data = io::Source::from_file(options.data);
  return io::ampl::read_model(source, &data);
}

Model parse_model(std::string_view text, const std::filesystem::path& name) {
  const io::Source source(name.string(), text);
  return (name == "-" ? format_in(source.text()) : format_of(name)).read(source);
}

std::string_view instance_extension(std::string_view name) {
  return std::ranges::count(io::quadratic_families, io::InstanceName(name).family) > 0 ? ".mod" : ".json";
}

std::string generate_instance(std::string_view name) {
  if (instance_extension(name) == ".mod") return io::generate_quadratic_model(io::InstanceName(name));
  return io::to_matrix_json(io::generate_problem(name));
}

}  // namespace nadir
