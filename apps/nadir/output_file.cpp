#include "apps/nadir/output_file.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <utility>

#include <nadir/error.hpp>

namespace nadir::cli {

namespace fs = std::filesystem;

OutputFile::OutputFile(std::string path) : path_(path.empty() ? std::string(standard_output) : std::move(path)) {
  if (is_standard_output(path_)) return;
  try {
    auto trial = std::make_unique<AtomicFile>(path_);
    if (fs::is_other(path_)) pipe_ = std::move(trial);
  } catch (const std::system_error& error) {
    throw InputError(cannot_be_written(path_, error.code()));
  }
}

void OutputFile::write(std::string_view text) {
  if (is_standard_output(path_)) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
    throw InputError(cannot_be_written("standard output", {errno, std::generic_category()}));
  }
  std::fflush(stdout);  // The file may be a pipe that standard output leads to as well.
  try {
    const auto file = pipe_ ? std::move(pipe_) : std::make_unique<AtomicFile>(path_);
    file->write(std::as_bytes(std::span(text)));
    file->commit();
  } catch (const std::system_error& error) {
    throw InputError(cannot_be_written(path_, error.code()));
  }
}

bool is_standard_output(const std::string& path) {
  std::error_code missing;
  return path == OutputFile::standard_output ||
         (fs::is_regular_file(path, missing) && fs::equivalent(path, "/dev/stdout", missing));
}

std::string start_of(const std::string& path, std::size_t count) {
  if (std::error_code missing; !fs::is_regular_file(path, missing)) return {};
  std::string text(count, '\0');
  std::ifstream file(path, std::ios::binary);
  text.resize(file.read(text.data(), std::ssize(text)).gcount());
  return text;
}

}  // namespace nadir::cli
