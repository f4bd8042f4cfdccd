#include "runtime/workers.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>
#include <vector>

#include "runtime/machine.hpp"

namespace nadir {
namespace {

TEST(Workers, RunEachItemOnceAndNeverShareAWorker) {
  for (const int threads : {1, 2, 3, 4 * usable_cores()}) {
    testing::internal::CaptureStderr();
    Workers workers(threads);
    ASSERT_EQ(workers.count(), threads);
    std::vector<std::atomic<int>> runs(5000);
    std::vector<std::atomic<bool>> busy(threads);
    workers.for_each(5000, [&](int item, int worker) {
      EXPECT_FALSE(busy.at(worker).exchange(true));
      ++runs.at(item);
      busy.at(worker) = false;
    });
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
    EXPECT_EQ(std::count(runs.begin(), runs.end(), 1), 5000);
  }
}

TEST(Workers, OneWorkerIsTheCallingThread) {
  std::vector<std::thread::id> threads;
  Workers(1).for_each(3, [&](int, int) { threads.push_back(std::this_thread::get_id()); });
  EXPECT_EQ(threads, std::vector(3, std::this_thread::get_id()));
}

TEST(Workers, TwoItemsRunAtTheSameTime) {
  if (usable_cores() < 2) GTEST_SKIP() << "needs two cores";
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  std::atomic<int> arrived = 0;
  Workers(2).for_each(2, [&](int, int) {
    ++arrived;
    while (arrived < 2 && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
    EXPECT_EQ(arrived, 2);
  });
}

TEST(Workers, PassAnExceptionOnAndStayUsable) {
  Workers workers(3);
  const auto fail_once = [](int item, int) {
    if (item == 17) throw std::range_error("item 17");
  };
  EXPECT_THROW(workers.for_each(100, fail_once), std::range_error);
  std::atomic<int> runs = 0;
  workers.for_each(100, [&](int, int) { ++runs; });
  EXPECT_EQ(runs, 100);
}

}  // namespace
}  // namespace nadir
