#include "kernels/lane_device.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <utility>
#include <vector>

#include "kernels/host/host_backend.hpp"
#include "kernels/rendezvous.hpp"

namespace nadir::kernels {
namespace {

/// Sends one item's calls to the rendezvous, and does on the CPU what comes back undone.
class LaneBackend final : public Backend {
 public:
  LaneBackend(Rendezvous& rendezvous, const PricingColumns& resident) : rendezvous_(rendezvous), resident_(resident) {}

  void begin(int item) { item_ = item; }

  void solve(SimplexTask& task) override {
    if (!rendezvous_.submit(item_, task)) host_.solve(task);
  }

  void price(const PricingColumns& columns, PricingTask& task) override {
    const bool is_resident = columns.values == resident_.values && columns.lower == resident_.lower;
    if (!is_resident || !rendezvous_.submit(item_, task)) host_.price(columns, task);
  }

 private:
  Rendezvous& rendezvous_;
  const PricingColumns& resident_;
  HostBackend host_;
  int item_ = 0;
};

class LaneDevice final : public BatchDevice {
 public:
  LaneDevice(std::unique_ptr<Launcher> launcher, const PricingColumns& columns, int lanes, FallbackHandler on_fallback)
      : rendezvous_(std::move(launcher)), columns_(columns), on_fallback_(std::move(on_fallback)) {
    backends_.reserve(lanes);
    for (int lane = 0; lane < lanes; ++lane) backends_.emplace_back(rendezvous_, columns_);
  }

  [[nodiscard]] int lanes() const override { return static_cast<int>(backends_.size()); }

  void for_each(int items, const Body& body) override {
    std::atomic<int> next_item = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr failure;
    run_lanes(std::min(items, lanes()), [&](int lane) {
      try {
        for (int item = next_item++; item < items && !failed; item = next_item++) {
          backends_[lane].begin(item);
          body(item, lane, backends_[lane]);
        }
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    });
    if (failure) std::rethrow_exception(failure);
    if (const auto reason = rendezvous_.take_failure()) on_fallback_(*reason);
  }

 private:
  /// The calling thread is lane 0. If the system refuses a thread, the lanes that have one share all the items.
  void run_lanes(int count, const std::function<void(int lane)>& work) {
    if (count <= 0) return;
    const auto run = [&](int lane) {
      work(lane);
      rendezvous_.leave();
    };
    std::vector<std::jthread> threads;
    threads.reserve(count);
    rendezvous_.expect(count);
    for (int lane = 1; lane < count; ++lane) {
      try {
        threads.emplace_back(run, lane);
      } catch (const std::exception&) {
        rendezvous_.leave();
      }
    }
    run(0);
  }

  Rendezvous rendezvous_;
  PricingColumns columns_;
  FallbackHandler on_fallback_;
  std::vector<LaneBackend> backends_;
};

}  // namespace

std::unique_ptr<BatchDevice> open_lane_device(const LauncherFactory& make_launcher, const PricingColumns& columns,
                                              int lanes, FallbackHandler on_fallback) {
  std::unique_ptr<Launcher> launcher;
  try {
    launcher = make_launcher(columns);
  } catch (const std::exception& error) {
    on_fallback(error.what());
    return nullptr;
  }
  return std::make_unique<LaneDevice>(std::move(launcher), columns, std::max(lanes, 1), std::move(on_fallback));
}

}  // namespace nadir::kernels
