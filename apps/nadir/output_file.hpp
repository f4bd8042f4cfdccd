#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace nadir::cli {

/// A file that is opened before the work, so that a bad path costs no time, and left as it was until the work is done.
class OutputFile {
 public:
  static constexpr std::string_view standard_output = "-";

  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Removes the file if this made it and nothing was written.
  ~OutputFile();

  /// Replaces the contents.
  void write(std::string_view text);

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::FILE* file_ = stdout;
  bool is_placeholder_ = false;
};

}  // namespace nadir::cli
