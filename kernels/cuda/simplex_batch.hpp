// The node LPs of a batch, on their way to the device and back.

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/cuda/device_array.hpp"
#include "kernels/cuda/simplex_kernel.hpp"

namespace nadir::kernels::cuda {

template <class Runtime>
class SimplexBatch {
 public:
  explicit SimplexBatch(Runtime& runtime)
      : runtime_(runtime), device_jobs_(runtime), device_numbers_(runtime), device_ids_(runtime) {}

  void run(std::span<SimplexTask* const> tasks) {
    pack(tasks);
    const SimplexKernel kernel{.jobs = device_jobs_.upload(jobs_),
                               .numbers = device_numbers_.upload(numbers_),
                               .ids = device_ids_.upload(ids_),
                               .shared_size = largest_that_fits()};
    runtime_.launch(static_cast<int>(jobs_.size()), kernel.shared_size, kernel);
    device_jobs_.download(jobs_);
    device_numbers_.download(numbers_);
    device_ids_.download(ids_);

    // Nothing can fail from here on.
    for (std::size_t k = 0; k < tasks.size(); ++k) {
      *tasks[k] = jobs_[k].task;
      copy_tableau(staged(jobs_[k]), tasks[k]->tableau);
    }
  }

 private:
  void pack(std::span<SimplexTask* const> tasks) {
    jobs_.clear();
    std::size_t number_count = 0;
    std::size_t id_count = 0;
    for (const SimplexTask* task : tasks) {
      jobs_.push_back({*task, number_count, id_count});
      number_count += jobs_.back().layout().number_count();
      id_count += jobs_.back().layout().id_count();
    }
    numbers_.resize(number_count);
    ids_.resize(id_count);
    for (const SimplexJob& job : jobs_) copy_tableau(job.task.tableau, staged(job));
  }

  [[nodiscard]] Tableau staged(const SimplexJob& job) {
    return job.layout().view(numbers_.data() + job.first_number, ids_.data() + job.first_id);
  }

  /// Asking for no more than is used lets more blocks share a multiprocessor.
  [[nodiscard]] std::size_t largest_that_fits() const {
    std::size_t largest = 0;
    for (const SimplexJob& job : jobs_) {
      const std::size_t size = job.layout().number_count();
      if (size <= runtime_.shared_capacity()) largest = std::max(largest, size);
    }
    return largest;
  }

  Runtime& runtime_;
  std::vector<SimplexJob> jobs_;
  std::vector<double> numbers_;
  std::vector<int> ids_;
  DeviceArray<SimplexJob, Runtime> device_jobs_;
  DeviceArray<double, Runtime> device_numbers_;
  DeviceArray<int, Runtime> device_ids_;
};

}  // namespace nadir::kernels::cuda
