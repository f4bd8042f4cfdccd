#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kernels/enumerator.hpp"
#include "runtime/control.hpp"
#include "runtime/workers.hpp"

namespace nadir::outcome {

/// Runs the enumeration kernel within a budget of active sets: on the GPU if the options ask for it and for as long as
/// it works, and otherwise on the workers.
class SetRunner {
 public:
  SetRunner(Control& control, Workers& workers, std::int64_t budget, const kernels::EnumeratorFactory& make_gpu);

  /// Appends the candidates of the task's `count` sets, in the order of their ranks. Returns false if the budget or a
  /// limit keeps it from trying them all.
  bool run(const kernels::EnumerationTask& task, std::int64_t count, std::vector<kernels::Candidate>& found);

  [[nodiscard]] std::int64_t sets_tried() const { return sets_tried_; }
  [[nodiscard]] bool is_on_gpu() const { return gpu_ != nullptr; }

 private:
  std::vector<kernels::Candidate> run_batch(const kernels::EnumerationTask& task, std::int64_t first, int count);
  std::vector<kernels::Candidate> run_on_workers(const kernels::EnumerationTask& task, std::int64_t first, int count);
  void give_up_gpu(const std::exception& error);

  Control& control_;
  Workers& workers_;
  std::unique_ptr<kernels::Enumerator> gpu_;
  std::int64_t budget_;
  std::int64_t sets_tried_ = 0;
};

}  // namespace nadir::outcome
