#pragma once

#include <filesystem>
#include <string>

namespace nadir::io {

/// The extension in lower case, with that of gzip passed over: ".mod" for "a.MOD.gz".
std::string model_extension(const std::filesystem::path& file);

/// The file without that extension: "a/b" for "a/b.mod.gz".
std::string without_extension(const std::filesystem::path& file);

}  // namespace nadir::io
