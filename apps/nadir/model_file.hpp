// The files that a subcommand reads its model from.

#pragma once

#include <string>
#include <vector>

#include <nadir/model.hpp>

#include "apps/nadir/commands.hpp"

namespace nadir::cli {

Model load_model(const Arguments& arguments);

/// The model, its data if it has any, and the files of names that may stand beside a .nl file.
std::vector<std::string> files_of_model(const std::string& model, const std::string& data, const std::string& format);

}  // namespace nadir::cli
