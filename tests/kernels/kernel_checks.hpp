// One random task on any back end, compared with a plain reference.

#pragma once

#include <cstddef>
#include <vector>

#include "kernels/backend.hpp"

namespace nadir::kernels::testing {

/// Solves a tableau of up to `most_rows` rows and twice as many columns, in one call or in slices of a few steps.
/// Returns how the solve ended.
SimplexState check_simplex(Backend& backend, unsigned seed, int most_rows);

/// PricingColumns that own their memory.
class RandomColumns {
 public:
  enum class Storage { dense, sparse };

  RandomColumns(unsigned seed, int rows, int columns, Storage storage);

  [[nodiscard]] PricingColumns view() const;

  /// Prices a random combination of the rows.
  void check_pricing(Backend& backend, unsigned seed) const;

 private:
  std::vector<std::vector<double>> rows_;
  std::vector<double> values_;
  std::vector<int> indices_;
  std::vector<std::size_t> starts_;
  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace nadir::kernels::testing
