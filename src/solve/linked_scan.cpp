// A check on `ratios-linked` that shares nothing with branch and bound but the LP engine (Ashtiani, 2012).
//
// Numerator plus denominator is the same K(x) in every ratio, so the objective is the sum of K / d - 1. For a fixed K
// that is convex. Nothing shows the least value to be convex in K, so all of its range is scanned.

#include <algorithm>
#include <array>
#include <cmath>

#include <nadir/io.hpp>

#include "io/instance_name.hpp"
#include "io/matrix/families.hpp"
#include "lp/engine.hpp"

namespace nadir {
namespace {

/// The LP's outcomes are K, the denominators, and their reciprocals.
class Scan {
 public:
  explicit Scan(const io::MatrixProblem& problem)
      : ratios_(static_cast<int>(problem.terms.size())),
        system_(region_of(problem), factors_of(problem)),
        box_(1 + 2 * ratios_, {0, infinity}) {
    engine_->load(box_, std::vector(box_.size(), 1.0), {}, backend_);
  }

  /// A grid, and then ever finer ones around each of its valleys.
  double least() {
    constexpr int intervals = 100;
    const Interval range{extreme_total(1), extreme_total(-1)};
    const auto grid = [&](int k) { return range.lower + range.width() * std::clamp(k, 0, intervals) / intervals; };
    std::vector<double> values;
    values.reserve(intervals + 1);
    for (int k = 0; k <= intervals; ++k) values.push_back(least_at(grid(k)));
    double best = infinity;
    for (int k = 0; k <= intervals; ++k) {
      if (values[k] > std::min(values[std::max(k - 1, 0)], values[std::min(k + 1, intervals)])) continue;
      best = std::min({best, values[k], least_within({grid(k - 1), grid(k + 1)})});
    }
    return best;
  }

 private:
  static Polyhedron region_of(const io::MatrixProblem& problem) {
    const Matrix& matrix = problem.matrix;
    return {std::make_shared<Matrix>(matrix), std::vector(matrix.rows, -infinity),
            std::vector(matrix.rows, std::get<double>(problem.row_upper)), std::vector(matrix.columns, 0.0),
            std::vector(matrix.columns, infinity)};
  }

  static std::vector<AffineFactor> factors_of(const io::MatrixProblem& problem) {
    const auto& first = problem.terms[0].factors;
    std::vector<AffineFactor> factors{{first[0].c, first[0].c0 + first[1].c0}};
    std::ranges::transform(first[0].c, first[1].c, factors[0].coefficients.begin(), std::plus());
    for (const auto& term : problem.terms) factors.push_back({term.factors[1].c, term.factors[1].c0});
    return factors;
  }

  double extreme_total(double sign) {
    const lp::Coefficient goal{0, sign};
    return engine_->minimize({&goal, 1}, {}).outcomes.at(0);
  }

  double least_within(Interval range) {
    constexpr int steps = 30;
    double best = infinity;
    for (int step = 0; step < steps; ++step) {
      const double third = range.width() / 3;
      const double left = least_at(range.lower + third);
      const double right = least_at(range.upper - third);
      best = std::min({best, left, right});
      range = left < right ? Interval{range.lower, range.upper - third} : Interval{range.lower + third, range.upper};
    }
    return best;
  }

  /// By Kelley's cutting planes on the reciprocals.
  double least_at(double total) {
    constexpr int round_limit = 200;
    box_[0] = {total, total};
    engine_->set_box(box_);
    engine_->shed();
    std::vector<lp::Coefficient> goal;
    for (int i = 1; i <= ratios_; ++i) goal.push_back({ratios_ + i, 1});
    double best = infinity;
    for (int round = 0; round < round_limit; ++round) {
      const lp::Solution& solution = engine_->minimize(goal, {});
      if (solution.status != lp::LpStatus::optimal) break;
      double sum = 0;
      lp::Cuts tangents;
      for (int i = 1; i <= ratios_; ++i) {
        const double d = solution.outcomes[i];
        sum += 1 / d;
        tangents.add(std::array<lp::Coefficient, 2>{{{ratios_ + i, 1}, {i, 1 / (d * d)}}}, 2 / d);
      }
      best = std::min(best, total * sum - ratios_);
      if (sum - lp::value_of(goal, solution.outcomes) < 2 * kernels::primal_tolerance * ratios_) break;
      engine_->add_cuts(tangents);
    }
    return best;
  }

  int ratios_;
  lp::System system_;
  std::vector<Interval> box_;
  Control control_{{}};
  kernels::HostBackend backend_;
  std::unique_ptr<lp::Engine> engine_ = lp::make_dense_engine(system_, control_);
};

}  // namespace

std::optional<double> scan_instance(std::string_view name) {
  const io::InstanceName instance(name);
  if (instance.family != "ratios-linked") return std::nullopt;
  return Scan(io::generate_problem(name)).least();
}

}  // namespace nadir
