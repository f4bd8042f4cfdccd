#pragma once

#include <stdexcept>

namespace nadir {

/// The model cannot be rewritten exactly into the form that was asked for. `what()` says which part, and why.
class OutsideClass : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Part of the model is undefined at every point, which proves it infeasible.
class NowhereDefined : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace nadir
