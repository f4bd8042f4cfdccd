#include "kernels/host/host_backend.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "tests/kernels/kernel_checks.hpp"
#include "tests/kernels/random_tableau.hpp"

namespace nadir::kernels::testing {
namespace {

class Host : public ::testing::TestWithParam<InstructionSet> {
 protected:
  void SetUp() override {
    if (std::ranges::count(supported_instruction_sets(), GetParam()) == 0) {
      GTEST_SKIP() << "this CPU has no " << name_of(GetParam());
    }
  }

  HostBackend backend{GetParam()};
};

TEST_P(Host, SimplexAgreesWithTheTextbook) {
  std::map<SimplexState, int> seen;
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) ++seen[check_simplex(backend, seed, 7)];
  for (unsigned seed = 0; seed < 20 && !HasFailure(); ++seed) ++seen[check_simplex(backend, seed, 25)];
  for (const SimplexState state : {SimplexState::optimal, SimplexState::infeasible, SimplexState::unbounded}) {
    EXPECT_GE(seen[state], 30);
  }
}

TEST_P(Host, PricingNeverExceedsTheExactValue) {
  for (const auto storage : {RandomColumns::Storage::dense, RandomColumns::Storage::sparse}) {
    for (const int width : {1, 7, 8, 9, 63, 200}) {
      const RandomColumns columns(width, 37, width, storage);
      for (unsigned seed = 0; seed < 50; ++seed) columns.check_pricing(backend, seed);
    }
  }
}

TEST_P(Host, PivotFollowsTheExchangeRule) {
  RandomTableau start(1, 9, 21);
  const int row = 4;
  const int column = 13;
  start.view().row(row)[column] = 2;
  RandomTableau pivoted = start;
  const Tableau before = start.view();
  const Tableau after = pivoted.view();
  backend.pivot(after, row, column);

  for (int j = 0; j < before.columns; ++j) {
    const double solved = j == column ? 0.5 : -before.row(row)[j] / 2;
    for (int i = 0; i < before.rows; ++i) {
      const double kept = j == column ? 0 : before.row(i)[j];
      EXPECT_EQ(after.row(i)[j], i == row ? solved : kept + before.row(i)[column] * solved);
    }
  }
  EXPECT_EQ(after.basic.id[row], before.nonbasic.id[column]);
  EXPECT_EQ(after.nonbasic.value[column], before.basic.value[row]);
}

TEST_P(Host, AddsAnyNumberOfRowsOfAnyWidth) {
  std::vector<double> counting(400);
  std::iota(counting.begin(), counting.end(), 0);
  for (int count = 0; count < 20; ++count) {
    for (const int width : {0, 1, 8, 13, 23, 24, 40, 301}) {
      std::vector<WeightedRow> rows;
      std::vector<double> expected(width, 1);
      for (int k = 0; k < count; ++k) {
        rows.push_back({&counting[k], k - 3.0});
        for (int j = 0; j < width; ++j) expected[j] += (k - 3) * (k + j);
      }
      std::vector<double> target(width, 1);
      backend.add_rows(target, rows);
      EXPECT_EQ(target, expected);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Every, Host,
                         ::testing::Values(InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512),
                         [](const auto& test) {
                           std::string name(name_of(test.param));
                           std::erase(name, '-');
                           return name;
                         });

}  // namespace
}  // namespace nadir::kernels::testing
