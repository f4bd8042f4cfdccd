#pragma once

#include <vector>

#include <nadir/pareto.hpp>
#include <nadir/result.hpp>

#include "io/source.hpp"

namespace nadir::io {

/// As `read_result`, without the model: the point and all else that goes by its names are left empty.
Result read_result_outline(const Source& source);

/// What `solve` or `pareto` wrote.
struct StoredPoints {
  Result result;  ///< The outline, and the point if there is just one.
  std::vector<FrontPoint> front;
};

/// Only the variables are matched to the model by name, so its constraints may have others, as after `convert`.
StoredPoints read_points(const Source& source, const Model& model);

}  // namespace nadir::io
