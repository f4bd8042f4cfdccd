// The node LP kernel. Block k works on job k.

#pragma once

#include <cstddef>

#include "kernels/cuda/packed_tableau.hpp"
#include "kernels/simplex.hpp"

namespace nadir::kernels::cuda {

/// A task as it travels. Its tableau's pointers stay the host's, and only the shape is used on the device.
struct SimplexJob {
  SimplexTask task;
  std::size_t first_number = 0;
  std::size_t first_id = 0;

  [[nodiscard]] NADIR_KERNEL PackedTableau layout() const { return {task.tableau.rows, task.tableau.columns}; }
};

struct SimplexKernel {
  SimplexJob* jobs;
  double* numbers;
  int* ids;
  std::size_t shared_size;

  /// Pivots in shared memory if the tableau fits there, and where it lies otherwise.
  template <class Team>
  NADIR_KERNEL void operator()(const Team& team, int block, double* shared) const {
    const SimplexJob job = jobs[block];
    double* const home = numbers + job.first_number;
    const std::size_t size = job.layout().number_count();
    const bool fits = size <= shared_size;
    if (fits) team.for_each(static_cast<int>(size), [=](int k) { shared[k] = home[k]; });

    SimplexTask task = job.task;
    task.tableau = job.layout().view(fits ? shared : home, ids + job.first_id);
    run_simplex(team, task);

    if (fits) team.for_each(static_cast<int>(size), [=](int k) { home[k] = shared[k]; });
    task.tableau = job.task.tableau;
    team.once([&] { jobs[block].task = task; });
  }
};

}  // namespace nadir::kernels::cuda
