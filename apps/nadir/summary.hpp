#pragma once

#include <string>

#include <nadir/model.hpp>
#include <nadir/result.hpp>

namespace nadir::cli {

/// A result for people to read: at most a screen, however large the model.
std::string summarize(const Result& result, const Model& model);

}  // namespace nadir::cli
