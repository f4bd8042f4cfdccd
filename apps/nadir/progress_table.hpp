#pragma once

#include <nadir/options.hpp>

namespace nadir::cli {

/// Prints a row on standard error for each report of a search, with the heading repeated once a screen.
class ProgressTable {
 public:
  void operator()(const Progress& progress);

 private:
  int rows_ = 0;
};

}  // namespace nadir::cli
