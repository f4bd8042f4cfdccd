#pragma once

#include <array>
#include <string>
#include <string_view>

#include "io/instance_name.hpp"

namespace nadir::io {

/// The families that the matrix format cannot hold.
inline constexpr std::array<std::string_view, 5> quadratic_families{"quadratic-products-min", "quadratic-products-max",
                                                                    "quadratic-ratios-min", "quadratic-ratios-max",
                                                                    "quadratic-low-rank"};

/// The .mod text of an instance of one of them, with one term to a line.
std::string generate_quadratic_model(const InstanceName& name);

}  // namespace nadir::io
