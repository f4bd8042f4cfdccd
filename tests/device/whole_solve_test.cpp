// Whole searches through the CUDA back end, against the same searches on the CPU.

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "outcome/outcome_bb.hpp"
#include "tests/device/simulated_gpu.hpp"

namespace nadir {
namespace {

using kernels::testing::SimulatedGpu;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr double gap = 1e-6;

struct Family {
  const char* name;
  double power;  ///< Of each term's second factor.
  int terms;
  int rows;
  int columns;
  double density = 1;
  LpEngine engine = LpEngine::dense;
};

constexpr Family products{"Products", 1, 5, 10, 20};
constexpr Family ratios{"Ratios", -1, 5, 10, 20};
constexpr Family sparse{"Sparse", 1, 2, 100, 200, 0.015};
constexpr Family by_clp{"ByClp", 1, 4, 8, 12, 1, LpEngine::clp};

/// A sum of products or ratios of factors that change sign, over a packing polytope in the unit cube.
OutcomeForm random_form(const Family& family, unsigned seed) {
  std::mt19937 engine(seed);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(engine()), -32); };
  const auto matrix = std::make_shared<Matrix>();
  matrix->rows = family.rows;
  matrix->columns = family.columns;
  matrix->values.resize(family.rows * family.columns);
  for (double& entry : matrix->values) entry = uniform() < family.density ? uniform() : 0;

  OutcomeForm form;
  form.region = {.matrix = matrix,
                 .row_lower = std::vector(family.rows, -infinity),
                 .row_upper = std::vector(family.rows, family.density * family.columns / 4),
                 .lower = std::vector(family.columns, 0.0),
                 .upper = std::vector(family.columns, 1.0)};
  for (int f = 0; f < 2 * family.terms; ++f) {
    const bool is_denominator = f % 2 == 1 && family.power < 0;
    AffineFactor& factor = form.factors.emplace_back();
    for (int j = 0; j < family.columns; ++j) factor.coefficients.push_back(uniform() - (is_denominator ? 0 : 0.5));
    factor.constant = is_denominator ? 1 : 0;
    if (f % 2 == 1) form.sum.terms.push_back({1, {{f - 1, 1}, {f, family.power}}});
  }
  return form;
}

struct Outcome {
  SearchResult result;
  std::vector<std::string> warnings;
};

Outcome solve_on(Device device, SimulatedGpu& gpu, const Family& family, unsigned seed) {
  Control control({.gap = gap, .abs_gap = gap, .device = device, .lp = family.engine});
  Workers workers(1);
  const SearchResult result = solve_outcome_bb(random_form(family, seed), control, workers, gpu.opener());
  EXPECT_THAT(gpu.allocations, IsEmpty());
  return {result, control.warnings()};
}

SearchResult solve_on_cpu(const Family& family, unsigned seed) {
  SimulatedGpu gpu;
  const Outcome outcome = solve_on(Device::cpu, gpu, family, seed);
  EXPECT_EQ(gpu.calls, 0);
  return outcome.result;
}

/// Both are proved optimal, so each one's bound must lie below the other's objective.
void expect_same_optimum(const SearchResult& a, const SearchResult& b) {
  EXPECT_EQ(a.status, Status::optimal);
  EXPECT_EQ(b.status, Status::optimal);
  EXPECT_LE(a.bound, b.objective + 1e-8);
  EXPECT_LE(b.bound, a.objective + 1e-8);
}

class Families : public ::testing::TestWithParam<Family> {};

TEST_P(Families, HaveTheOptimumThatTheCpuFinds) {
  int widest_launch = 0;
  for (unsigned seed = 0; seed < 3; ++seed) {
    SimulatedGpu gpu{.shared_capacity = 2000};
    const auto [result, warnings] = solve_on(Device::cuda, gpu, GetParam(), seed);
    expect_same_optimum(result, solve_on_cpu(GetParam(), seed));
    EXPECT_THAT(warnings, IsEmpty());
    if (GetParam().density < 1) {
      EXPECT_EQ(gpu.products, 0);
    }
    widest_launch = std::max(widest_launch, gpu.widest_launch);
  }
  EXPECT_GT(widest_launch, 1) << "these instances are too easy to fill a batch";
}

INSTANTIATE_TEST_SUITE_P(OnSimulatedGpu, Families, ::testing::Values(products, ratios, sparse, by_clp),
                         [](const auto& test) { return test.param.name; });

TEST(WholeSolve, IsRepeatable) {
  SimulatedGpu first_gpu;
  SimulatedGpu second_gpu;
  const SearchResult first = solve_on(Device::cuda, first_gpu, products, 0).result;
  const SearchResult second = solve_on(Device::cuda, second_gpu, products, 0).result;
  EXPECT_EQ(first.device, Device::cuda);
  EXPECT_EQ(first.point, second.point);
  EXPECT_EQ(first.counts.nodes, second.counts.nodes);
  EXPECT_EQ(first_gpu.calls, second_gpu.calls);
}

TEST(WholeSolve, SurvivesAFaultAtAnyMoment) {
  SimulatedGpu healthy;
  const SearchResult expected = solve_on(Device::cuda, healthy, products, 0).result;
  const int calls = healthy.calls;
  for (const int call : {0, 2, 6, 10, calls / 8, calls / 3, calls / 2, calls - 3, calls - 2, calls - 1}) {
    SCOPED_TRACE(call);
    SimulatedGpu gpu{.first_failing_call = call};
    const auto [result, warnings] = solve_on(Device::cuda, gpu, products, 0);
    expect_same_optimum(result, expected);
    EXPECT_EQ(result.device, Device::cpu);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("fault")));
  }
}

TEST(WholeSolve, SurvivesAFullDevice) {
  SimulatedGpu roomy;
  const SearchResult expected = solve_on(Device::cuda, roomy, products, 0).result;
  for (const std::size_t memory : {std::size_t{0}, roomy.peak_memory / 4, roomy.peak_memory - 1}) {
    SimulatedGpu gpu{.memory = memory};
    const auto [result, warnings] = solve_on(Device::cuda, gpu, products, 0);
    expect_same_optimum(result, expected);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("out of memory")));
  }
}

}  // namespace
}  // namespace nadir
