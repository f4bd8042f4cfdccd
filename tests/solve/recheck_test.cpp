#include "solve/recheck.hpp"

#include <gmock/gmock.h>

namespace nadir {
namespace {

using ::testing::HasSubstr;

/// Maximize x/y, whose optimum is 3 at (3, 1). A method sees it negated.
class Recheck : public ::testing::Test {
 protected:
  Recheck() {
    model.add_constraint(x <= 3 * y, "slope");
    model.maximize(x / y);
  }

  Result claim_optimal(std::vector<double> point, double bound) {
    return recheck(model, {.status = Status::optimal, .point = std::move(point), .objective = bound, .bound = bound},
                   {});
  }

  Model model;
  Variable x = model.add_variable("x", {.lower = 0});
  Variable y = model.add_variable("y", {.upper = 1});
};

TEST_F(Recheck, ReportsASoundResultInTheModelsSense) {
  const Result result = claim_optimal({3, 1}, -3.00015);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.stop_reason, StopReason::converged);
  EXPECT_EQ(result.objective, 3);
  EXPECT_EQ(result.bound, 3.00015);
  EXPECT_NEAR(result.gap.value_or(1), 5e-5, 1e-12);
  EXPECT_EQ(result.violation, 0);
}

TEST_F(Recheck, NeverLetsTheBoundCrossTheObjective) {
  const Result result = claim_optimal({3 + 1e-7, 1}, -3);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.bound, 3 + 1e-7);
  EXPECT_EQ(result.gap, 0);
}

TEST_F(Recheck, WithdrawsOptimalityIfTheGapNoLongerHolds) {
  for (const double bound : {-3.0, -infinity}) {
    const Result result = claim_optimal({2.9, 1}, bound);
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_EQ(result.stop_reason, StopReason::numerical);
    EXPECT_EQ(result.objective, 2.9);
  }
}

TEST_F(Recheck, DropsAPointThatFailsAndKeepsTheBound) {
  const std::pair<std::vector<double>, const char*> cases[] = {
      {{3.01, 1}, "violates 'slope'"}, {{3, 1 + 1e-12}, "violates 'y'"}, {{0, 0}, "undefined"}, {{}, "no point"}};
  for (const auto& [point, reason] : cases) {
    const Result result = claim_optimal(point, -3);
    EXPECT_EQ(result.status, Status::unknown);
    EXPECT_EQ(result.stop_reason, StopReason::numerical);
    EXPECT_FALSE(result.has_point());
    EXPECT_EQ(result.bound, 3);
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
}

TEST_F(Recheck, AProofOfInfeasibilityOrUnboundednessCarriesNoNumbers) {
  for (const Status status : {Status::infeasible, Status::unbounded}) {
    const Result result = recheck(model, {.status = status, .point = {3, 1}, .objective = -3, .bound = -4}, {});
    EXPECT_EQ(result.status, status);
    EXPECT_FALSE(result.objective || result.bound || result.gap);
  }
}

TEST_F(Recheck, SaysWhichLimitEndedTheRun) {
  const Result result = recheck(model, {.stop_reason = StopReason::node_limit}, {});
  EXPECT_EQ(result.status, Status::unknown);
  EXPECT_EQ(result.stop_reason, StopReason::node_limit);
  EXPECT_THAT(result.message, HasSubstr("node limit"));
  EXPECT_FALSE(result.bound);
}

}  // namespace
}  // namespace nadir
