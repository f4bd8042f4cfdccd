#include "kernels/rendezvous.hpp"

#include <algorithm>
#include <exception>
#include <utility>

namespace nadir::kernels {

Rendezvous::Rendezvous(std::unique_ptr<Launcher> launcher) : launcher_(std::move(launcher)) {}

void Rendezvous::expect(int threads) {
  const std::scoped_lock lock(mutex_);
  threads_ += threads;
}

void Rendezvous::leave() {
  const std::scoped_lock lock(mutex_);
  --threads_;
  launch_if_all_wait();
}

bool Rendezvous::submit(int item, SimplexTask& task) { return wait_in(simplex_calls_, item, task); }
bool Rendezvous::submit(int item, PricingTask& task) { return wait_in(pricing_calls_, item, task); }

std::optional<std::string> Rendezvous::take_failure() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(failure_, std::nullopt);
}

template <class Task>
bool Rendezvous::wait_in(std::vector<Call<Task>>& queue, int item, Task& task) {
  std::unique_lock lock(mutex_);
  if (!launcher_) return false;
  bool done = false;
  queue.push_back({item, &task, &done});
  const std::uint64_t batch = batch_;
  launch_if_all_wait();
  launched_.wait(lock, [&] { return batch_ != batch; });
  return done;
}

template <class Task>
void Rendezvous::launch(std::vector<Call<Task>>& queue, void (Launcher::*run)(std::span<Task* const>)) {
  if (queue.empty()) return;
  std::ranges::sort(queue, {}, &Call<Task>::item);
  std::vector<Task*> tasks(queue.size());
  std::ranges::transform(queue, tasks.begin(), &Call<Task>::task);
  (*launcher_.*run)(tasks);
  for (const Call<Task>& call : queue) *call.done = true;
}

void Rendezvous::launch_if_all_wait() {
  if (std::ssize(simplex_calls_) + std::ssize(pricing_calls_) < threads_) return;
  try {
    launch(simplex_calls_, &Launcher::solve);
    launch(pricing_calls_, &Launcher::price);
  } catch (const std::exception& error) {
    failure_ = error.what();
  }
  // Most CUDA errors poison the context, so there is no second try.
  if (failure_) launcher_.reset();
  simplex_calls_.clear();
  pricing_calls_.clear();
  ++batch_;
  launched_.notify_all();
}

}  // namespace nadir::kernels
