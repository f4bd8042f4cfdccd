#pragma once

#include <condition_variable>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "kernels/launcher.hpp"

namespace nadir::kernels {

/// Where the kernel calls of many threads meet. Once every thread waits here, the last to arrive launches for all.
///
/// So what is in a batch depends on the calls that the threads make, and not on their timing.
class Rendezvous {
 public:
  explicit Rendezvous(std::unique_ptr<Launcher> launcher);

  /// Announces threads, each of which must `leave` when it has no more calls to make.
  void expect(int threads);
  void leave();

  /// Waits for the next batch, in which tasks are in the order of their items. Returns false, with the task untouched,
  /// if the launcher has failed.
  bool submit(int item, SimplexTask& task);
  bool submit(int item, PricingTask& task);

  /// Why the launcher failed, to the first caller after it did.
  std::optional<std::string> take_failure();

 private:
  template <class Task>
  struct Call {
    int item;
    Task* task;
    bool* done;
  };

  template <class Task>
  bool wait_in(std::vector<Call<Task>>& queue, int item, Task& task);
  template <class Task>
  void launch(std::vector<Call<Task>>& queue, void (Launcher::*run)(std::span<Task* const>));
  void launch_if_all_wait();

  std::mutex mutex_;
  std::condition_variable launched_;
  std::unique_ptr<Launcher> launcher_;  ///< Null after a failure.
  std::optional<std::string> failure_;
  int threads_ = 0;
  std::uint64_t batch_ = 0;
  std::vector<Call<SimplexTask>> simplex_calls_;
  std::vector<Call<PricingTask>> pricing_calls_;
};

}  // namespace nadir::kernels
