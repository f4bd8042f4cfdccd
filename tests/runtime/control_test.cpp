#include "runtime/control.hpp"

#include <gmock/gmock.h>

#include <thread>

#include "runtime/job/placement.hpp"
#include "runtime/machine.hpp"

namespace nadir {
namespace {

using namespace std::chrono_literals;

TEST(Control, StopsAtTheTimeLimitAndNotBefore) {
  EXPECT_FALSE(Control({}).stop_reason());
  EXPECT_FALSE(Control({.time_limit = 1h}).stop_reason());
  const Control control({.time_limit = 5ms});
  std::this_thread::sleep_for(6ms);
  EXPECT_EQ(control.stop_reason(), StopReason::time_limit);
}

TEST(Control, SeesACancellationFromAnotherThread) {
  Cancellation cancellation;
  const Control control({.cancellation = &cancellation});
  EXPECT_FALSE(control.stop_reason());
  std::thread([&] { cancellation.request(); }).join();
  EXPECT_EQ(control.stop_reason(), StopReason::interrupted);
}

TEST(Control, ComparesResidentMemoryWithTheLimit) {
  constexpr std::size_t megabyte = 1 << 20;
  const double resident = static_cast<double>(resident_bytes()) / megabyte;
  const Control control({.memory_limit = resident + 50});
  EXPECT_FALSE(control.exceeds_memory());
  EXPECT_TRUE(control.exceeds_memory(100 * megabyte));
  EXPECT_TRUE(Control({.memory_limit = resident / 2}).exceeds_memory());
  EXPECT_FALSE(Control({}).exceeds_memory(megabyte * megabyte));
}

TEST(Control, PassesOnTheMemoryLimitEvenIfTheControlGroupHasNone) {
  const Control control(with_memory_limit({}, 2));
  EXPECT_DOUBLE_EQ(control.remaining_options({}).memory_limit.value(),
                   0.45 * cgroup_memory_limit().value_or(infinity) / 0x1p20);
  EXPECT_FALSE(control.exceeds_memory());
  EXPECT_EQ(with_memory_limit({.memory_limit = 7}, 2).memory_limit, 7);
}

TEST(Control, ReportsInTheUsersSenseAndThrottles) {
  std::vector<Progress> seen;
  Control control({.on_progress = [&](const Progress& progress) { seen.push_back(progress); }}, Sense::maximize);
  for (int i = 0; i < 1000; ++i) control.report(-8, -10, 5, 2);
  ASSERT_FALSE(seen.empty());
  EXPECT_LT(seen.size(), 10);
  EXPECT_EQ(seen[0].incumbent, 8);
  EXPECT_EQ(seen[0].bound, 10);
  EXPECT_EQ(seen[0].gap, 0.25);
  EXPECT_EQ(seen[0].nodes, 5);
  EXPECT_EQ(seen[0].open_nodes, 2);
}

TEST(Control, ReportsMissingValuesAsEmpty) {
  Progress seen{.incumbent = 1, .bound = 1, .gap = 1};
  Control({.on_progress = [&](const Progress& progress) { seen = progress; }}).report(infinity, -infinity, 0, 1);
  EXPECT_FALSE(seen.incumbent || seen.bound || seen.gap);
  EXPECT_FALSE(Control({}).progress_due());
}

TEST(Control, KeepsEachWarningOnceAndNoNotes) {
  std::vector<Severity> seen;
  Control control({.on_message = [&](Severity severity, std::string_view) { seen.push_back(severity); }});
  control.note("a note");
  control.warn("a warning");
  control.warn("a warning");
  EXPECT_THAT(seen, testing::ElementsAre(Severity::note, Severity::warning));
  EXPECT_THAT(control.warnings(), testing::ElementsAre("a warning"));
}

}  // namespace
}  // namespace nadir
