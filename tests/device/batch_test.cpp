// Batches of mixed tasks through the CUDA back end: packing, strides, matrix layouts and failures.

#include <gmock/gmock.h>

#include "tests/device/simulated_gpu.hpp"
#include "tests/kernels/kernel_checks.hpp"

namespace nadir::kernels::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Storage = RandomColumns::Storage;

/// Checks every task against its reference, and returns the warnings.
std::vector<std::string> run_tasks(SimulatedGpu& gpu, Storage storage, int items) {
  const RandomColumns columns(1, 11, 29, storage);
  std::vector<std::string> warnings;
  if (const auto device = gpu.opener()(columns.view(), 7, [&](const std::string& why) { warnings.push_back(why); })) {
    device->for_each(items, [&](int item, int, Backend& backend) {
      columns.check_pricing(backend, item);
      check_simplex(backend, item, 12);
    });
  }
  EXPECT_THAT(gpu.allocations, IsEmpty());
  return warnings;
}

TEST(Batch, DenseColumnsGoThroughTheMatrixProduct) {
  SimulatedGpu gpu;
  EXPECT_THAT(run_tasks(gpu, Storage::dense, 100), IsEmpty());
  EXPECT_GT(gpu.products, 0);
  EXPECT_EQ(gpu.widest_launch, 7);
}

TEST(Batch, SparseColumnsDoNot) {
  SimulatedGpu gpu;
  EXPECT_THAT(run_tasks(gpu, Storage::sparse, 100), IsEmpty());
  EXPECT_EQ(gpu.products, 0);
  EXPECT_EQ(gpu.widest_launch, 7);
}

TEST(Batch, WorksWithAnyAmountOfSharedMemory) {
  for (const std::size_t capacity : {0, 200, 100'000}) {
    SimulatedGpu gpu{.shared_capacity = capacity};
    EXPECT_THAT(run_tasks(gpu, Storage::dense, 30), IsEmpty());
  }
}

TEST(Batch, WorksOnBlocksOfSeveralThreads) {
  SimulatedGpu gpu{.block_shape = {2, 2}};
  EXPECT_THAT(run_tasks(gpu, Storage::dense, 10), IsEmpty());
}

TEST(Batch, AFaultInAnyCallSpoilsNoTask) {
  for (const Storage storage : {Storage::dense, Storage::sparse}) {
    SimulatedGpu healthy;
    run_tasks(healthy, storage, 10);
    for (int call = 0; call < healthy.calls; ++call) {
      SimulatedGpu gpu{.first_failing_call = call};
      EXPECT_THAT(run_tasks(gpu, storage, 10), ElementsAre(HasSubstr("fault"))) << call;
    }
  }
}

TEST(Batch, AFullDeviceSpoilsNoTask) {
  SimulatedGpu roomy;
  run_tasks(roomy, Storage::dense, 10);
  for (std::size_t tenths = 0; tenths < 10; ++tenths) {
    SimulatedGpu gpu{.memory = roomy.peak_memory * tenths / 10};
    EXPECT_THAT(run_tasks(gpu, Storage::dense, 10), ElementsAre(HasSubstr("out of memory"))) << tenths;
  }
}

}  // namespace
}  // namespace nadir::kernels::testing
