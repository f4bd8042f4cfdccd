// All the multipliers of a batch against all the columns.

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/cuda/device_array.hpp"
#include "kernels/cuda/pricing_kernels.hpp"
#include "kernels/cuda/resident_columns.hpp"

namespace nadir::kernels::cuda {

template <class Runtime>
class PricingBatch {
 public:
  PricingBatch(Runtime& runtime, const PricingColumns& columns)
      : runtime_(runtime),
        resident_(runtime, columns),
        device_jobs_(runtime),
        device_rows_(runtime),
        device_weights_(runtime),
        device_spread_weights_(runtime),
        device_costs_(runtime),
        device_least_(runtime) {}

  void run(std::span<PricingTask* const> tasks) {
    const PricingColumns& columns = resident_.view();
    const auto blocks = static_cast<int>(tasks.size());
    const std::size_t width = columns.columns;
    costs_.resize(tasks.size() * width);
    least_.resize(tasks.size());

    const PricingLists lists = upload(tasks);
    double* const costs = device_costs_.resize(costs_.size());
    if (columns.starts == nullptr) {
      combine_dense_rows(lists, blocks, costs);
    } else {
      runtime_.launch(blocks, 0, CombineSparseRows{lists, columns, costs});
    }
    runtime_.launch(blocks, 0, BoundOverColumns{lists, columns, costs, device_least_.resize(least_.size())});
    device_costs_.download(costs_);
    device_least_.download(least_);

    for (std::size_t k = 0; k < tasks.size(); ++k) {
      std::copy_n(costs_.data() + k * width, width, tasks[k]->reduced_costs);
      tasks[k]->least = least_[k];
    }
  }

 private:
  PricingLists upload(std::span<PricingTask* const> tasks) {
    jobs_.clear();
    rows_.clear();
    weights_.clear();
    for (const PricingTask* task : tasks) {
      jobs_.push_back({rows_.size(), task->count});
      rows_.insert(rows_.end(), task->rows, task->rows + task->count);
      weights_.insert(weights_.end(), task->weights, task->weights + task->count);
    }
    return {device_jobs_.upload(jobs_), device_rows_.upload(rows_), device_weights_.upload(weights_)};
  }

  /// costs = weights * matrix, all stored by rows. cuBLAS sees the transposes, so it gets the factors in reverse.
  void combine_dense_rows(const PricingLists& lists, int blocks, double* costs) {
    const PricingColumns& matrix = resident_.view();
    double* const weights = device_spread_weights_.resize(static_cast<std::size_t>(blocks) * matrix.rows);
    runtime_.launch(blocks, 0, SpreadWeights{lists, matrix.rows, weights});
    runtime_.multiply(matrix.columns, blocks, matrix.rows, matrix.values, matrix.columns, weights, matrix.rows, costs,
                      matrix.columns);
  }

  Runtime& runtime_;
  ResidentColumns<Runtime> resident_;
  std::vector<PricingJob> jobs_;
  std::vector<int> rows_;
  std::vector<double> weights_;
  std::vector<double> costs_;
  std::vector<double> least_;
  DeviceArray<PricingJob, Runtime> device_jobs_;
  DeviceArray<int, Runtime> device_rows_;
  DeviceArray<double, Runtime> device_weights_;
  DeviceArray<double, Runtime> device_spread_weights_;
  DeviceArray<double, Runtime> device_costs_;
  DeviceArray<double, Runtime> device_least_;
};

}  // namespace nadir::kernels::cuda
