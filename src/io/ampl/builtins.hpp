#pragma once

#include <span>
#include <string_view>

#include "io/ampl/value.hpp"

namespace nadir::io::ampl {

/// A function of AMPL, or an operator that works like one.
struct Builtin {
  std::string_view name;
  /// A letter for each: 'n' for a number or a string, 's' for a set; "*" for any numbers.
  std::string_view parameters;
  std::size_t required;
  Value (*apply)(std::span<Value> arguments, const Algebra& algebra);
};

/// Those that are called by name.
std::span<const Builtin> functions();

/// A function or an operator, which must exist. The piecewise-linear "<<" takes breakpoints, slopes and the argument.
const Builtin& builtin(std::string_view name);

}  // namespace nadir::io::ampl
