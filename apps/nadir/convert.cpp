
#include <filesystem>
#include <vector>

#include <nadir/error.hpp>

#include "apps/nadir/model_file.hpp"
#include "apps/nadir/output_file.hpp"
#include "apps/nadir/overlap.hpp"
#include "io/export/files.hpp"

namespace nadir::cli {
namespace {

namespace fs = std::filesystem;

/// Of two files the second is the output. With --to it may be the data, so then its name must say that it is not.
Arguments with_output(Arguments arguments) {
  const fs::path extension = fs::path(arguments.data).extension();
  const bool ends_with_output = arguments.target_format.empty() || arguments.data == OutputFile::standard_output ||
                                extension == ".mod" || extension == ".nl" || extension == ".json";
  if (arguments.output.empty() && ends_with_output) std::swap(arguments.output, arguments.data);
  if (arguments.output.empty()) arguments.output = std::string(OutputFile::standard_output);
  return arguments;
}

std::string target_format(const Arguments& job) {
  if (!job.target_format.empty()) return job.target_format;
  if (job.output == OutputFile::standard_output) {
    throw InputError("name a file to write, or give --to mod, nl or json for standard output");
  }
  return io::format_to_write(job.output);
}

std::vector<FileUse> outputs_of(const std::string& output, std::string_view format) {
  if (is_standard_output(output)) return {{output, "the output"}};
  std::vector<FileUse> files;
  for (const fs::path& file : io::files_to_write(output, format))
    files.push_back({file, files.empty() ? "the output" : "the names"});
  return files;
}

}  // namespace

ExitStatus run_convert(const Arguments& arguments) {
  const Arguments job = with_output(arguments);
  const std::string format = target_format(job);
  const std::vector<FileUse> outputs = outputs_of(job.output, format);
  refuse_overlaps(files_of_model(job.model, job.data, job.format), outputs);
  std::vector<OutputFile> files;
  files.reserve(outputs.size());
  for (const FileUse& output : outputs) files.emplace_back(output.path);

  const std::vector<std::string> texts = io::texts_to_write(load_model(job), format);
  for (std::size_t k = 0; k < files.size(); ++k) files[k].write(texts[k]);
  return ExitStatus::success;
}

}  // namespace nadir::cli
