#include "apps/nadir/output_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include <nadir/error.hpp>

namespace nadir::cli {
namespace {

bool is_regular(std::FILE* file) {
  struct stat status {};
  return fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_ == standard_output) return;
  file_ = std::fopen(path_.c_str(), "wx");
  is_placeholder_ = file_ != nullptr;
  if (!file_) file_ = std::fopen(path_.c_str(), "a");
  if (!file_) fail();
}

OutputFile::~OutputFile() {
  if (file_ != stdout) std::fclose(file_);
  if (is_placeholder_) std::remove(path_.c_str());
}

void OutputFile::write(std::string_view text) {
  if (file_ != stdout && is_regular(file_) && ftruncate(fileno(file_), 0) != 0) fail();
  if (std::fwrite(text.data(), 1, text.size(), file_) != text.size() || std::fflush(file_) != 0) fail();
  is_placeholder_ = false;
}

void OutputFile::fail() const {
  const std::string reason = std::generic_category().message(errno);
  throw InputError(
      fmt::format("{}: cannot be written: {}", path_ == standard_output ? "standard output" : path_, reason));
}

}  // namespace nadir::cli
