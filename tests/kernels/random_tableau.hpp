#pragma once

#include <vector>

#include "kernels/tableau.hpp"

namespace nadir::kernels::testing {

/// A tableau of small integers that owns its memory. Its bounds are of every kind, and many are met with equality.
///
/// Row i starts as variable i, and column j as variable rows + j.
class RandomTableau {
 public:
  /// `rows` includes the goal. The columns are padded, and the rows are further apart than that.
  RandomTableau(unsigned seed, int rows, int columns);

  [[nodiscard]] Tableau view();

 private:
  struct Side {
    explicit Side(int size) : value(size), lower(size), upper(size), scratch(size), id(size) {}
    TableauSide view() { return {value.data(), lower.data(), upper.data(), id.data(), scratch.data()}; }

    std::vector<double> value, lower, upper, scratch;
    std::vector<int> id;
  };

  int rows_;
  int columns_;
  int stride_;
  std::vector<double> entries_;
  std::vector<double> guide_;
  Side basic_;
  Side nonbasic_;
};

}  // namespace nadir::kernels::testing
