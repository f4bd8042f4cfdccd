#pragma once

#include <cstddef>

#include "kernels/team.hpp"

namespace nadir::kernels {

/// The columns that every node of a search is priced against. No entry of the matrix exceeds 1 in magnitude.
struct PricingColumns {
  int rows = 0;
  int columns = 0;
  const double* values = nullptr;       ///< Row after row: every entry, or the nonzeros.
  const int* indices = nullptr;         ///< Null if dense.
  const std::size_t* starts = nullptr;  ///< Null if dense.
  const double* lower = nullptr;        ///< Finite.
  const double* upper = nullptr;        ///< Finite.
};

/// One item of the pricing kernel: a combination of rows, and its least value over the columns' ranges.
struct PricingTask {
  int count = 0;
  const int* rows = nullptr;  ///< No row twice.
  const double* weights = nullptr;
  double* reduced_costs = nullptr;  ///< Out, one per column: the sum of weight * row.
  double least = 0;                 ///< Out: at most the exact minimum of (sum of weight * row) . x over the ranges.
};

/// A bound on the rounding error of a sum of `terms` products, relative to the sum of their magnitudes, in any order.
NADIR_KERNEL double summation_error(int terms) { return (terms + 4) * 0x1.1p-53; }

/// The part of pricing that follows the matrix product (Neumaier and Shcherbina's bound). The reduced costs were
/// summed from `count` products whose weights have magnitudes that add up to `total_weight`.
template <class Team>
NADIR_KERNEL double least_value(const Team& team, const PricingColumns columns, const double* reduced_costs, int count,
                                double total_weight) {
  const double cost_error = summation_error(count) * total_weight;
  const double sum_error = summation_error(columns.columns);
  return team.sum(columns.columns, [=](int j) {
    // Each term also gives up its share of the error of the sum.
    const double cost = reduced_costs[j];
    const double doubt = cost_error + sum_error * (magnitude(cost) + cost_error);
    return smaller(cost * columns.lower[j] - doubt * magnitude(columns.lower[j]),
                   cost * columns.upper[j] - doubt * magnitude(columns.upper[j]));
  });
}

}  // namespace nadir::kernels
