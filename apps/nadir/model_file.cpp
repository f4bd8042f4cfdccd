#include "apps/nadir/model_file.hpp"

#include <nadir/io.hpp>

#include "io/file_names.hpp"
#include "io/spelling.hpp"

namespace nadir::cli {

Model load_model(const Arguments& arguments) {
  return read_model(arguments.model, {.data = arguments.data, .format = arguments.format});
}

std::vector<std::string> files_of_model(const std::string& model, const std::string& data, const std::string& format) {
  std::vector<std::string> files = {model};
  if (!data.empty()) files.push_back(data);
  if (format.empty() ? io::model_extension(model) == ".nl" : io::spells(format, "nl")) {
    for (const char* extension : {".col", ".row"}) files.push_back(io::without_extension(model) + extension);
  }
  return files;
}

}  // namespace nadir::cli
