#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <system_error>

namespace nadir {

/// A file that takes the place of an older one whole or not at all, even if the process is killed or the power fails.
///
/// It is written as PATH.part, synced and then renamed. A link is followed, and the permissions of the old file are
/// kept. A device or a pipe is written to directly. Every member throws std::system_error.
class AtomicFile {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  /// Without `commit`, leaves everything as it was.
  ~AtomicFile();

  void write(std::span<const std::byte> bytes);
  void commit();

 private:
  void open_part();

  std::string target_;
  std::string part_;  ///< Empty if the target is written directly, and once it has been renamed.
  int descriptor_ = -1;
  std::int64_t written_ = 0;
};

/// The message for such a failure.
std::string cannot_be_written(const std::string& path, std::error_code why);

}  // namespace nadir
