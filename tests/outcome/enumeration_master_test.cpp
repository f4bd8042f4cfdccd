// The master of constraint enumeration, against trying every subset of the planes and against sampling.

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "outcome/enumeration/master.hpp"
#include "tests/kernels/random_enumeration.hpp"
#include "tests/outcome/random_form.hpp"

namespace nadir::outcome {
namespace {

using kernels::Affine;
using kernels::Candidate;
using kernels::testing::RandomPolytope;
using Terms = RandomPolytope::Terms;

class Masters : public ::testing::Test {
 protected:
  /// Starts on the cube and adds the other planes one by one.
  Candidate minimize(const RandomPolytope& polytope) {
    Master master(polytope.dimension, polytope.terms, {}, runner);
    EXPECT_TRUE(master.start(infinity));
    for (const Affine& plane : std::span(polytope.planes).subspan(2 * polytope.dimension))
      EXPECT_TRUE(master.cut(plane, infinity));
    const Candidate found = master.minimizer().value_or(Candidate{});
    EXPECT_TRUE(polytope.holds(found.point));
    EXPECT_NEAR(polytope.objective(found.point), found.value, 1e-9);
    return found;
  }

  static double least_kkt_value(const RandomPolytope& polytope) {
    return std::ranges::min(polytope.kkt_points(), {}, &Candidate::value).value;
  }

  Control control{{}};
  Workers workers{1};
  SetRunner runner{control, workers, 1'000'000'000, {}};
};

TEST_F(Masters, ProductsHaveTheMinimumOfAllSubsets) {
  for (unsigned seed = 0; seed < testing::seeds(100); ++seed) {
    const RandomPolytope polytope(seed, 1 + seed % 4, 6, Terms::products, 1 + seed % 5);
    EXPECT_NEAR(minimize(polytope).value, least_kkt_value(polytope), 1e-9) << seed;
  }
}

TEST_F(Masters, NoSampleOfRatiosIsLower) {
  for (unsigned seed = 0; seed < testing::seeds(100); ++seed) {
    const RandomPolytope polytope(seed, 1 + seed % 4, 3, Terms::ratios, 1 + seed % 7);
    EXPECT_LE(minimize(polytope).value, polytope.sampled_minimum() + 1e-9) << seed;
  }
}

TEST_F(Masters, ManyPlanesMayMeetInAVertex) {
  for (unsigned seed = 0; seed < testing::seeds(100); ++seed) {
    RandomPolytope polytope(seed, 4, 0, Terms::products, 3);
    std::mt19937 engine(seed);
    for (int cut = 0; cut < 6; ++cut) {
      Affine& plane = polytope.planes.emplace_back();
      for (int j = 0; j < 4; ++j) plane.slope[j] = static_cast<double>(engine() % 3) - 1;
      plane.constant = -std::floor((plane.slope[0] + plane.slope[1] + plane.slope[2] + plane.slope[3]) / 2);
    }
    EXPECT_NEAR(minimize(polytope).value, least_kkt_value(polytope), 1e-9) << seed;
  }
}

// -(x - 0.4)^2 is least at 1. The cut leaves only 0.5 as a new point, but the old one at 0 is lower.
TEST_F(Masters, AnOldPointCanBeTheNextMinimizer) {
  Master master(1, {{{{1}, -0.4}, {{-1}, 0.4}}}, {}, runner);
  ASSERT_TRUE(master.start(infinity));
  EXPECT_EQ(master.minimizer().value_or(Candidate{}).point[0], 1);
  const std::int64_t sets_before = runner.sets_tried();
  ASSERT_TRUE(master.cut({{-1}, 0.5}, infinity));
  EXPECT_EQ(runner.sets_tried(), sets_before + 1);
  EXPECT_DOUBLE_EQ(master.minimizer().value_or(Candidate{}).value, -0.16);
}

TEST_F(Masters, EachFaceIsTriedOnce) {
  minimize({1, 5, 0, Terms::products, 5});
  EXPECT_EQ(runner.sets_tried(), 3 * 3 * 3 * 3 * 3);
}

TEST_F(Masters, OneProductNeedsOnlyVerticesAndEdges) {
  minimize({1, 3, 0, Terms::products, 1});
  EXPECT_EQ(runner.sets_tried(), 8 + 12);
}

TEST_F(Masters, AnEmptyPolytopeHasNoMinimizer) {
  Master master(2, {{{{1, 0}, 0}, {{0, 1}, 0}}}, {}, runner);
  ASSERT_TRUE(master.start(infinity) && master.cut({{1, 1}, -3}, infinity));
  EXPECT_FALSE(master.minimizer());
}

}  // namespace
}  // namespace nadir::outcome
