// The pricing kernels. Block k works on job k, whose reduced costs are row k of one matrix.

#pragma once

#include <cstddef>

#include "kernels/pricing.hpp"

namespace nadir::kernels::cuda {

/// A task as it travels: its stretch of the batch's rows and weights.
struct PricingJob {
  std::size_t first = 0;
  int count = 0;
};

struct PricingLists {
  const PricingJob* jobs;
  const int* rows;
  const double* weights;
};

/// Writes each job's weights out in full, as the matrix product wants them.
struct SpreadWeights {
  PricingLists lists;
  int width;
  double* matrix;

  template <class Team>
  NADIR_KERNEL void operator()(const Team& team, int block, double* /*shared*/) const {
    const PricingJob job = lists.jobs[block];
    double* const spread = matrix + static_cast<std::size_t>(block) * width;
    team.for_each(width, [&](int i) { spread[i] = 0; });
    team.for_each(job.count, [&](int k) { spread[lists.rows[job.first + k]] = lists.weights[job.first + k]; });
  }
};

/// Row by row, since no column is twice in a row: that needs no atomics, and fixes the order of each sum.
struct CombineSparseRows {
  PricingLists lists;
  PricingColumns columns;
  double* reduced_costs;

  template <class Team>
  NADIR_KERNEL void operator()(const Team& team, int block, double* /*shared*/) const {
    const PricingJob job = lists.jobs[block];
    double* const costs = reduced_costs + static_cast<std::size_t>(block) * columns.columns;
    team.for_each(columns.columns, [&](int j) { costs[j] = 0; });
    for (std::size_t k = job.first; k < job.first + job.count; ++k) {
      const double weight = lists.weights[k];
      const std::size_t start = columns.starts[lists.rows[k]];
      const auto length = static_cast<int>(columns.starts[lists.rows[k] + 1] - start);
      team.for_each(length, [&](int e) { costs[columns.indices[start + e]] += weight * columns.values[start + e]; });
    }
  }
};

struct BoundOverColumns {
  PricingLists lists;
  PricingColumns columns;
  const double* reduced_costs;
  double* least;

  template <class Team>
  NADIR_KERNEL void operator()(const Team& team, int block, double* /*shared*/) const {
    const PricingJob job = lists.jobs[block];
    const double* const costs = reduced_costs + static_cast<std::size_t>(block) * columns.columns;
    const double total_weight = team.sum(job.count, [&](int k) { return magnitude(lists.weights[job.first + k]); });
    // The matrix product also adds the rows of weight zero, but those add no error.
    const double value = least_value(team, columns, costs, job.count, total_weight);
    team.once([&] { least[block] = value; });
  }
};

}  // namespace nadir::kernels::cuda
