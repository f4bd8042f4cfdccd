#pragma once

#include <nadir/options.hpp>

namespace nadir {

/// Throws an InputError that names the first option outside its range, its value and the rule.
void check_ranges(const Options& options);

}  // namespace nadir
