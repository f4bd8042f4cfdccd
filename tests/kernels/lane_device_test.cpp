#include "kernels/lane_device.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <stdexcept>

#include "kernels/host/host_backend.hpp"
#include "tests/kernels/kernel_checks.hpp"

namespace nadir::kernels::testing {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// Does its batches on the CPU, notes their sizes, and fails at the one with a given number.
class RecordingLauncher final : public Launcher {
 public:
  RecordingLauncher(const PricingColumns& columns, std::vector<int>& sizes, int failing_batch)
      : columns_(columns), sizes_(sizes), failing_batch_(failing_batch) {}

  void solve(std::span<SimplexTask* const> tasks) override {
    begin(tasks.size());
    for (SimplexTask* task : tasks) host_.solve(*task);
  }

  void price(std::span<PricingTask* const> tasks) override {
    begin(tasks.size());
    for (PricingTask* task : tasks) host_.price(columns_, *task);
  }

 private:
  void begin(std::size_t size) {
    if (std::ssize(sizes_) == failing_batch_) throw std::runtime_error("on fire");
    sizes_.push_back(static_cast<int>(size));
  }

  PricingColumns columns_;
  std::vector<int>& sizes_;
  int failing_batch_;
  HostBackend host_;
};

class Lanes : public ::testing::Test {
 protected:
  std::unique_ptr<BatchDevice> open(int lanes, int failing_batch = -1) {
    sizes.clear();
    return open_with(lanes, [this, failing_batch](const PricingColumns& resident) {
      return std::make_unique<RecordingLauncher>(resident, sizes, failing_batch);
    });
  }

  std::unique_ptr<BatchDevice> open_with(int lanes, const LauncherFactory& factory) {
    warnings.clear();
    return open_lane_device(factory, columns.view(), lanes, [this](const auto& reason) { warnings.push_back(reason); });
  }

  /// Items that differ in the number and the kinds of their calls; some make none.
  void run_mixed_items(BatchDevice& device, int items) const {
    std::vector<int> visits(items);
    std::vector<std::atomic<bool>> busy(device.lanes());
    device.for_each(items, [&](int item, int lane, Backend& backend) {
      EXPECT_FALSE(busy.at(lane).exchange(true));
      if (item % 3 != 0) check_simplex(backend, item, 6);
      if (item % 2 != 0) columns.check_pricing(backend, item);
      ++visits[item];
      busy[lane] = false;
    });
    EXPECT_THAT(visits, Each(1));
  }

  RandomColumns columns{1, 6, 10, RandomColumns::Storage::dense};
  std::vector<int> sizes;
  std::vector<std::string> warnings;
};

TEST_F(Lanes, EveryBatchIsAsFullAsItCanBe) {
  open(4)->for_each(10, [&](int item, int, Backend& backend) { columns.check_pricing(backend, item); });
  EXPECT_THAT(sizes, ElementsAre(4, 4, 2));
}

TEST_F(Lanes, RunEachItemOnceWhateverTheirNumber) {
  const auto device = open(5);
  for (const int items : {0, 1, 4, 5, 23}) run_mixed_items(*device, items);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Lanes, BatchesDoNotDependOnTiming) {
  run_mixed_items(*open(6), 30);
  const std::vector<int> first = sizes;
  for (int repeat = 0; repeat < 5; ++repeat) {
    run_mixed_items(*open(6), 30);
    EXPECT_EQ(sizes, first);
  }
}

TEST_F(Lanes, TheCpuTakesOverAtAnyBatchWithOneWarning) {
  for (int failing_batch = 0; failing_batch < 8; ++failing_batch) {
    const auto device = open(4, failing_batch);
    run_mixed_items(*device, 12);
    run_mixed_items(*device, 12);
    EXPECT_THAT(warnings, ElementsAre("on fire"));
  }
}

TEST_F(Lanes, OtherColumnsArePricedOnTheCpu) {
  const RandomColumns others(2, 6, 10, RandomColumns::Storage::dense);
  open(2)->for_each(4, [&](int item, int, Backend& backend) { others.check_pricing(backend, item); });
  EXPECT_THAT(sizes, IsEmpty());
}

TEST_F(Lanes, AnExceptionStrandsNoLaneAndReachesTheCaller) {
  const auto device = open(4);
  const auto body = [&](int item, int, Backend& backend) {
    columns.check_pricing(backend, item);
    if (item == 2) throw std::domain_error("from the body");
    columns.check_pricing(backend, item);
  };
  EXPECT_THROW(device->for_each(20, body), std::domain_error);
  run_mixed_items(*device, 8);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Lanes, ALauncherThatCannotBeMadeGivesNoDevice) {
  const auto refuse = [](const PricingColumns&) -> std::unique_ptr<Launcher> { throw std::runtime_error("full"); };
  EXPECT_EQ(open_with(4, refuse), nullptr);
  EXPECT_THAT(warnings, ElementsAre("full"));
}

}  // namespace
}  // namespace nadir::kernels::testing
