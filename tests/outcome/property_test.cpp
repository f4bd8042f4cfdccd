// Tiny random problems of every form, against brute force.

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <tuple>

#include "outcome/expander.hpp"
#include "outcome/outcome_bb.hpp"
#include "outcome/root.hpp"
#include "tests/model/form_reference.hpp"
#include "tests/outcome/brute_force.hpp"
#include "tests/outcome/random_form.hpp"

namespace nadir::testing {
namespace {

using outcome::RegionView;

constexpr double gap = 1e-6;

/// What rounding may change of an objective. It is large for a root of a factor that is zero give or take 1e-16.
double noise(Shape shape, double objective) {
  const bool has_roots = shape == Shape::powers || shape == Shape::mixture;
  return (has_roots ? 2e-4 : 1e-8) * std::max(1.0, std::abs(objective));
}

Sampled best_sample(const OutcomeForm& form) {
  const Sampled near = brute_force(form, 10);
  const Sampled far = brute_force(form, 1e3);
  return far.objective < near.objective ? far : near;
}

class TinyProblems : public ::testing::TestWithParam<std::tuple<Shape, Terrain>> {
 protected:
  [[nodiscard]] static Shape shape() { return std::get<0>(GetParam()); }
  [[nodiscard]] static Terrain terrain() { return std::get<1>(GetParam()); }

  /// Where an infimum may be approached only at a pole or at infinity, a search may end with a true but open gap.
  [[nodiscard]] static bool may_stay_open() { return shape() == Shape::poles || terrain() == Terrain::open; }

  static void expect_falls_without_limit(const OutcomeForm& form) {
    const double before = brute_force(form, 10, 1e-2).objective;
    const double after = std::min({brute_force(form, 1e6, 1e-2).objective, brute_force(form, 10, 1e-8).objective,
                                   brute_force(form, 100, 1e-8).objective});
    EXPECT_LT(after, before - 1);
  }

  static void expect_true_point(const TinyProblem& problem, const SearchResult& result) {
    const Polyhedron& region = problem.posed.region;
    for (int j = 0; j < region.columns(); ++j) {
      EXPECT_TRUE(region.lower[j] <= result.point[j] && result.point[j] <= region.upper[j]);
    }
    for (int i = 0; i < region.rows(); ++i) {
      const auto row = region.matrix->row_values(i);
      const double activity = std::inner_product(row.begin(), row.end(), result.point.begin(), 0.0);
      EXPECT_LE(std::max(region.row_lower[i] - activity, activity - region.row_upper[i]), 1e-6);
    }
    OutcomeForm without_rows = problem.posed;
    without_rows.region.matrix = std::make_shared<Matrix>(Matrix{0, region.columns(), {}, {}, {}});
    EXPECT_NEAR(reference::value(without_rows, result.point).value_or(NAN), result.objective,
                noise(shape(), result.objective));
  }

  /// Returns whether the result is a proof, as far as rounding allows one.
  static bool check(const TinyProblem& problem, const Sampled& sample, const SearchResult& result) {
    if (result.status == Status::unbounded) {
      expect_falls_without_limit(problem.plain);
      return true;
    }
    EXPECT_LE(result.bound, sample.objective + noise(shape(), sample.objective));
    if (!result.point.empty()) expect_true_point(problem, result);
    if (result.status == Status::optimal && terrain() != Terrain::open) {
      EXPECT_GE(result.objective, sample.objective - 0.02 * std::max(1.0, std::abs(sample.objective)));
    }
    if (result.status == Status::optimal) {
      EXPECT_LE(result.objective - result.bound, gap * std::max(1.0, std::abs(result.objective)));
    }
    return result.status == Status::optimal ||
           (result.status == Status::feasible && result.objective - result.bound <= noise(shape(), result.objective)) ||
           result.status == Status::infeasible;
  }
};

TEST_P(TinyProblems, AgreeWithBruteForce) {
  const unsigned count = seeds(24);
  unsigned proofs = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    const TinyProblem problem = tiny_problem(shape(), terrain(), seed);
    const Sampled sample = best_sample(problem.plain);
    SCOPED_TRACE("seed " + std::to_string(seed));
    Control control({.gap = gap,
                     .node_limit = may_stay_open() ? 1000 : 50'000,
                     .lp = seed % 8 == 7 && !may_stay_open() ? LpEngine::clp : LpEngine::dense});
    Workers workers(1);
    const SearchResult result = seed % 4 == 2 ? solve_outcome_cuts(problem.posed, control, workers)
                                              : solve_outcome_bb(problem.posed, control, workers);
    const bool is_proof = check(problem, sample, result);
    EXPECT_TRUE(is_proof || may_stay_open()) << result.message;
    proofs += is_proof ? 1 : 0;
  }
  EXPECT_GE(proofs, count / 2);
}

/// The values of all the outcomes at x.
std::vector<double> lifted(const outcome::Problem& problem, const std::vector<double>& x) {
  std::vector<double> z(problem.graph.box.size(), NAN);
  for (int f = 0; f < problem.factors(); ++f) {
    const AffineFactor& factor = problem.form.factors[f];
    z[f] = std::inner_product(x.begin(), x.end(), factor.coefficients.begin(), factor.constant);
    if (problem.restrictions[f].nonnegative) z[f] = std::max(z[f], 0.0);
  }
  for (const outcome::AtomPointer& atom : problem.graph.atoms) z[atom->result()] = atom->value(z);
  return z;
}

bool holds(const tree::Node& node, const std::vector<double>& z, double tolerance) {
  outcome::Snapshot parent;
  parent.unpack(node.parent.get());
  for (std::size_t k = 0; k < z.size(); ++k) {
    const double size = std::max(std::abs(z[k]), parent.box[k].is_bounded() ? parent.box[k].magnitude() : 0);
    if (std::abs(z[k] - parent.box[k].clamp(z[k])) > tolerance * size + 1e-9 && !std::isnan(z[k])) return false;
  }
  return true;
}

// A negative gap puts the cutoff above the incumbent, so that the optimum is never allowed to be pruned.
TEST_P(TinyProblems, NeverLoseTheNodeThatHoldsTheOptimum) {
  int followed = 0;
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const TinyProblem tiny = tiny_problem(shape(), terrain(), seed);
    Sampled optimum = best_sample(tiny.plain);
    if (optimum.point.empty()) continue;
    for (std::size_t j = 0; j < tiny.units.size(); ++j) optimum.point[j] /= tiny.units[j];
    const double ceiling = optimum.objective + noise(shape(), optimum.objective);

    Control control({.gap = -1e300, .abs_gap = -0.01 * std::max(1.0, std::abs(optimum.objective))});
    outcome::Problem problem(tiny.posed, control, seed % 2 == 0 ? RegionView::rows : RegionView::outline);
    std::vector<tree::Expansion> open{outcome::prepare_root(problem)};
    outcome::Expander expander(problem);
    kernels::HostBackend backend;
    for (int expanded = 0; !open.empty() && expanded < 30; ++expanded) {
      const tree::Expansion expansion = std::move(open.back());
      open.pop_back();
      if (expansion.unbounded || expansion.closed_bound <= ceiling) break;  // Brute force had not found the optimum.
      if (expansion.share) expansion.share();
      const std::vector<double> z = lifted(problem, optimum.point);
      const auto child = std::ranges::find_if(expansion.children, [&](const tree::Node& node) {
        return node.variable < 0 || std::isnan(z[node.variable]) || node.range.contains(z[node.variable]);
      });
      ASSERT_NE(child, expansion.children.end());
      EXPECT_TRUE(holds(*child, z, noise(shape(), 0)));
      EXPECT_LE(child->bound, ceiling);
      if (child->variable >= 0 && std::isnan(z[child->variable]))
        break;  // The point does not tell which piece to take.
      open.push_back(expander.expand(*child, optimum.objective, backend));
      ++followed;
    }
  }
  EXPECT_GT(followed, 0);
}

INSTANTIATE_TEST_SUITE_P(Every, TinyProblems,
                         ::testing::Combine(::testing::ValuesIn(every_shape), ::testing::ValuesIn(every_terrain)),
                         [](const auto& test) { return std::apply(name_of, test.param); });

}  // namespace
}  // namespace nadir::testing
