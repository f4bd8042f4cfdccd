#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "runtime/atomic_file.hpp"

namespace nadir::cli {

/// A file that is tried before the work, so that a bad path costs no time, and replaced in one step after it. In
/// between there is nothing on the disk that a kill could leave behind. A failure is an InputError.
class OutputFile {
 public:
  static constexpr std::string_view standard_output = "-";

  /// An empty path is standard output too.
  explicit OutputFile(std::string path);

  void write(std::string_view text);

 private:
  std::string path_;
  std::unique_ptr<AtomicFile> pipe_;  ///< Stays open, since its reader would take the trial for the end.
};

/// Whether the name is "-", or that of the file to which standard output is redirected.
bool is_standard_output(const std::string& path);

/// Up to `count` bytes from the start of a regular file. Nothing is taken from a pipe or a device.
std::string start_of(const std::string& path, std::size_t count);

}  // namespace nadir::cli
