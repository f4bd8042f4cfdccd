// The steps of `write_model`, for a caller that tries its files before it has the model.

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <nadir/model.hpp>

namespace nadir::io {

/// "mod", "nl" or "json", by the extension. Throws InputError for any other.
std::string format_to_write(const std::filesystem::path& file);

/// The file, and after a .nl file that is no pipe or device, the .col and .row files for its names.
std::vector<std::filesystem::path> files_to_write(const std::filesystem::path& file, std::string_view format);

/// In the same order. A .nl file always has all three.
std::vector<std::string> texts_to_write(const Model& model, std::string_view format);

}  // namespace nadir::io
