#include "apps/nadir/batch/inputs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <utility>

#include <nadir/error.hpp>

#include "apps/nadir/batch/list_file.hpp"
#include "apps/nadir/batch/own_files.hpp"
#include "apps/nadir/model_file.hpp"
#include "io/file_names.hpp"

namespace nadir::cli::batch {
namespace {

namespace fs = std::filesystem;

constexpr std::array model_extensions{".json", ".lp", ".mod", ".mps", ".nl", ".qps"};

std::string data_beside(const std::string& model) {
  if (io::model_extension(model) != ".mod") return {};
  for (const char* extension : {".dat", ".dat.gz", ".DAT"}) {
    std::error_code missing;
    if (std::string data = io::without_extension(model) + extension; fs::exists(data, missing)) return data;
  }
  return {};
}

class Finder {
 public:
  explicit Finder(const Arguments& arguments) : arguments_(arguments) {}

  void add(Input input) {
    if (input.model == "-") throw InputError("a batch reads no model from standard input; '--list -' reads names");
    std::error_code missing;
    if (!fs::is_directory(input.model, missing)) return add_file(std::move(input));
    add_folder(input.model);
  }

  /// A pattern such as `models/*` also names the files that belong to a model, and those are dropped.
  std::vector<Input> take() {
    std::set<std::string> parts;
    for (const auto& [model, data] : inputs_) {
      const std::vector<std::string> files = files_of_model(model, data, arguments_.format);
      for (std::size_t k = 1; k < files.size(); ++k) parts.insert(full_path(files[k]));
    }
    std::erase_if(inputs_,
                  [&](const Input& input) { return input.data.empty() && parts.contains(full_path(input.model)); });
    return std::move(inputs_);
  }

 private:
  void add_file(Input input) {
    if (is_own(input.model)) return;
    if (input.data.empty()) input.data = data_beside(input.model);
    if (seen_.emplace(full_path(input.model), full_path(input.data)).second) inputs_.push_back(std::move(input));
  }

  /// Links to folders are not followed, since they may lead in a circle.
  void add_folder(const fs::path& folder) {
    std::error_code error;
    std::vector<fs::directory_entry> entries(fs::directory_iterator(folder, error), {});
    if (error) return add_file({folder});
    std::ranges::sort(entries);
    for (const fs::directory_entry& entry : entries) {
      const fs::path& path = entry.path();
      if (path.filename().string().starts_with('.')) continue;
      if (entry.is_directory(error)) {
        if (!entry.is_symlink(error) && !fs::equivalent(path, arguments_.output, error)) add_folder(path);
      } else if (!entry.is_other(error) && std::ranges::count(model_extensions, io::model_extension(path)) > 0) {
        add_file({path});
      }
    }
  }

  const Arguments& arguments_;
  std::vector<Input> inputs_;
  std::set<std::pair<std::string, std::string>> seen_;
};

}  // namespace

std::vector<Input> find_inputs(const Arguments& arguments) {
  if (arguments.models.empty() && arguments.list.empty()) {
    throw InputError("name some models or folders, or give --list FILE; see 'nadir batch --help'");
  }
  Finder finder(arguments);
  for (const std::string& name : arguments.models) finder.add({name});
  if (!arguments.list.empty()) {
    for (Input& input : read_list(arguments.list)) finder.add(std::move(input));
  }
  std::vector<Input> inputs = finder.take();
  if (inputs.empty() && arguments.models.empty()) throw InputError(arguments.list + ": the list leads to no model");
  if (inputs.empty()) throw InputError("no model was found; a model's name ends in .mod, .nl, .lp, .mps or .json");
  return inputs;
}

std::string full_path(const std::string& file) {
  if (file.empty()) return {};
  std::error_code error;
  const fs::path path = fs::absolute(file, error);
  const fs::path folder = fs::weakly_canonical(path.parent_path(), error);
  return error ? path : folder / path.filename();
}

}  // namespace nadir::cli::batch
