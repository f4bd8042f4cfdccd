#include "runtime/atomic_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace nadir {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int error = errno) { throw std::system_error(error, std::generic_category()); }

/// The file at the end of any links, whether or not it exists.
fs::path behind_links(fs::path path) {
  constexpr int most_links = 40;
  for (int link = 0; fs::is_symlink(path); ++link) {
    if (link == most_links) fail(ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

/// Makes a rename last. Not every file system can sync a folder, and the file is in place either way.
void sync_folder_of(const fs::path& file) {
  const int folder = open(file.has_parent_path() ? file.parent_path().c_str() : ".", O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  close(folder);
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail();
  target_ = behind_links(path);
  open_part();
  if (exists) fchmod(descriptor_, old.st_mode & ACCESSPERMS);
}

// The name is fixed, so that killed processes leave one such file at most. The lock keeps two live ones apart.
void AtomicFile::open_part() {
  const std::string part = target_ + ".part";
  descriptor_ = open(part.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, DEFFILEMODE);
  if (descriptor_ < 0) fail();
  struct stat opened {};
  struct stat named {};
  const bool is_taken = (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
                        fstat(descriptor_, &opened) != 0 || stat(part.c_str(), &named) != 0 ||
                        opened.st_ino != named.st_ino;
  if (is_taken || ftruncate(descriptor_, 0) != 0) {
    const int error = is_taken ? EBUSY : errno;
    close(descriptor_);
    fail(error);
  }
  part_ = part;
}

AtomicFile::~AtomicFile() {
  if (!part_.empty()) unlink(part_.c_str());
  close(descriptor_);
}

void AtomicFile::write(std::span<const std::byte> bytes) {
  const std::int64_t start = written_;
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    bytes = bytes.subspan(static_cast<std::size_t>(count));
    written_ += count;
  }
  // The disk can work on a large piece while the next is being made.
  constexpr std::int64_t large = 1 << 16;
  if (written_ - start > large) sync_file_range(descriptor_, start, written_ - start, SYNC_FILE_RANGE_WRITE);
}

void AtomicFile::commit() {
  if (part_.empty()) return;
  if (fsync(descriptor_) != 0 || std::rename(part_.c_str(), target_.c_str()) != 0) fail();
  part_.clear();
  sync_folder_of(target_);
}

std::string cannot_be_written(const std::string& path, std::error_code why) {
  return path + ": cannot be written: " + why.message();
}

}  // namespace nadir
