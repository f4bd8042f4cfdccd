#include "io/file_names.hpp"

#include "io/spelling.hpp"

namespace nadir::io {
namespace {

std::filesystem::path unzipped(std::filesystem::path file) {
  return spells(file.extension().string(), ".gz") ? file.replace_extension() : file;
}

}  // namespace

std::string model_extension(const std::filesystem::path& file) {
  std::string extension = unzipped(file).extension();
  for (char& letter : extension) letter = to_lower(letter);
  return extension;
}

std::string without_extension(const std::filesystem::path& file) { return unzipped(file).replace_extension(); }

}  // namespace nadir::io
