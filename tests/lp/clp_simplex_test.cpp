#include "lp/clp_simplex.hpp"

#include <gmock/gmock.h>

namespace nadir::lp {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;

class Clp : public ::testing::Test {
 protected:
  /// A nonnegative column of cost -1.
  void add_column() { simplex.addColumn(0, nullptr, nullptr, 0, COIN_DBL_MAX, -1); }

  void add_row(const std::vector<int>& columns, const std::vector<double>& entries, Interval bounds) {
    simplex.addRow(static_cast<int>(columns.size()), columns.data(), entries.data(), to_clp(bounds.lower),
                   to_clp(bounds.upper));
  }

  Cancellation cancellation;
  Control control{{.cancellation = &cancellation}};
  std::int64_t steps = 0;
  QuietSimplex simplex{control, steps};
};

TEST_F(Clp, StopsInTheMiddleOfASolve) {
  constexpr int size = 50;
  for (int j = 0; j < size; ++j) add_column();
  for (int j = 0; j < size; ++j) add_row({j, (j + 1) % size}, {2, 1}, {-infinity, 3});
  cancellation.request();
  simplex.primal();  // Unlike `run`, this begins without asking.
  EXPECT_FALSE(simplex.isProvenOptimal());
  EXPECT_LE(simplex.numberIterations(), 1);

  cancellation.reset();
  simplex.run(QuietSimplex::Algorithm::primal);
  EXPECT_NEAR(simplex.objectiveValue(), -size, 1e-9);
  EXPECT_GE(steps, size - 1);
}

TEST_F(Clp, ViolationMultipliersSingleOutTheRowsInConflict) {
  add_column();
  add_column();
  add_row({0, 1}, {1, 1}, {2, infinity});
  add_row({0}, {1}, {-infinity, 9});
  add_row({0, 1}, {1, 1}, {-infinity, 1});
  EXPECT_THAT(simplex.violation_multipliers(),
              ElementsAre(DoubleNear(1, 1e-9), DoubleNear(0, 1e-9), DoubleNear(-1, 1e-9)));
}

TEST_F(Clp, FindsARayOnlyWhereThereIsOne) {
  add_column();
  add_column();
  add_row({0, 1}, {2, -1}, {3, 3});
  EXPECT_THAT(simplex.descent_ray(), ElementsAre(DoubleNear(0.5, 1e-9), DoubleNear(1, 1e-9)));
  simplex.setColumnUpper(0, 100);
  EXPECT_THAT(simplex.descent_ray(), ElementsAre());
}

}  // namespace
}  // namespace nadir::lp
