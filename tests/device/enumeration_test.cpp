// Constraint enumeration through the CUDA back end, against the CPU.

#include <gmock/gmock.h>

#include "kernels/active_set.hpp"
#include "outcome/enumeration/outcome_enum.hpp"
#include "tests/device/simulated_gpu.hpp"
#include "tests/kernels/random_enumeration.hpp"
#include "tests/outcome/random_form.hpp"

namespace nadir::kernels::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Enumerator, KeepsTheCandidatesOfARangeOfRanksInOrder) {
  const RandomPolytope polytope(1, 5, 4, RandomPolytope::Terms::ratios, 4);
  const std::vector<Corner> corners = polytope.corners();
  const EnumerationTask task = polytope.task(corners, polytope.objective(corners[3].point));
  SimulatedGpu gpu{.block_shape = {2, 2}};
  const auto enumerator = gpu.enumerator_factory()();
  for (const auto& [first, count] : {std::pair{0, 1}, {7, 256}, {100, 1500}, {1, 2}}) {
    std::vector<Candidate> expected;
    for (int rank = first; rank < first + count; ++rank) expected.push_back(try_active_set(task, rank));
    std::erase_if(expected, [](const Candidate& candidate) { return candidate.value == unlimited; });
    const std::vector<Candidate> found = enumerator->try_sets(task, first, count);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t k = 0; k < found.size(); ++k) EXPECT_LT(distance(found[k], expected[k]), 1e-12);
  }
  EXPECT_EQ(gpu.widest_launch, 6);
}

struct Solved {
  SearchResult result;
  std::vector<std::string> warnings;
};

/// The tree gets a GPU of its own, so that `gpu` sees the enumeration alone.
Solved solve_on(Device device, SimulatedGpu& gpu) {
  SimulatedGpu for_tree;
  Control control({.gap = 1e-6, .device = device});
  Workers workers(1);
  const SearchResult result =
      solve_outcome_enum(nadir::testing::boxed_problem(2, 1, 6, 14, 1), control, workers,
                         {.make_enumerator = gpu.enumerator_factory(), .open_device = for_tree.opener()});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_THAT(gpu.allocations, IsEmpty());
  return {result, control.warnings()};
}

TEST(Enumerator, AWholeSolveHasTheOptimumThatTheCpuFinds) {
  SimulatedGpu gpu;
  const SearchResult expected = solve_on(Device::cpu, gpu).result;
  EXPECT_EQ(gpu.calls, 0);
  const auto [result, warnings] = solve_on(Device::cuda, gpu);
  EXPECT_GT(gpu.widest_launch, 0);
  EXPECT_EQ(result.device, Device::cuda);
  EXPECT_NEAR(result.objective, expected.objective, 1e-6 * std::abs(expected.objective));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST(Enumerator, AFaultInAnyCallChangesNothingButTheDevice) {
  SimulatedGpu healthy;
  const SearchResult expected = solve_on(Device::cuda, healthy).result;
  for (int call = 0; call < healthy.calls; ++call) {
    SimulatedGpu gpu{.first_failing_call = call};
    const auto [result, warnings] = solve_on(Device::cuda, gpu);
    EXPECT_EQ(result.point, expected.point) << call;
    EXPECT_EQ(result.device, Device::cpu);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("fault")));
  }
}

}  // namespace
}  // namespace nadir::kernels::testing
