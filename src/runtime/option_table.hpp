#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <nadir/options.hpp>

namespace nadir {

/// An option with its value as text.
struct OptionValue {
  std::string name;
  std::string value;
};

/// All options but those named, in the order of the table.
std::vector<OptionValue> values_except(const Options& options, std::initializer_list<std::string_view> left_out);

/// Throws an InputError that names the first option outside its range, its value and the rule.
void check_ranges(const Options& options);

}  // namespace nadir
