#include <CoinPackedMatrix.hpp>
#include <memory>
#include <optional>

#include "lp/clp_simplex.hpp"
#include "lp/restricted_lp.hpp"
#include "qp/solvers.hpp"

namespace nadir::qp {
namespace {

using kernels::SimplexState;

lp::System system_of(const Program& program, const Control& control) {
  Polyhedron region{{std::shared_ptr<const Matrix>(), &program.rows}, {}, {}, {}, {}};
  for (const auto [lower, upper] : program.row_bounds) {
    region.row_lower.push_back(lower);
    region.row_upper.push_back(upper);
  }
  for (const auto [lower, upper] : program.bounds) {
    region.lower.push_back(lower);
    region.upper.push_back(upper);
  }
  const AffineFactor cost{program.gradient};
  lp::System system(region, {&cost, 1}, &control);
  // A surrogate would take the multipliers of the rows that it stands for.
  if (const auto surrogate = std::exchange(system.surrogate, std::nullopt)) system.row_bounds[*surrogate] = {};
  return system;
}

/// Our own simplex on a working set, with the objective as the one factor. Unlike an lp::Engine it shows its
/// multipliers.
class DenseSimplex {
 public:
  DenseSimplex(const Program& program, const Control& control)
      : control_(control), system_(system_of(program, control)), lp_(system_), certifier_(system_) {
    const Interval free;
    lp_.load({&free, 1}, {system_.row_scale.data(), 1}, {}, control);
    solution_.multipliers.resize(program.rows.rows);
  }

  Solution run() {
    constexpr int round_limit = 2000;
    for (int round = 0; round < round_limit; ++round) {
      const double unit = lp_.set_goal({&goal_, 1});
      if (!pivot() || !widen(unit)) break;
    }
    solution_.x = lp_.point();
    return solution_;
  }

 private:
  bool pivot() {
    task_ = {.tableau = lp_.tableau().view()};
    const double entries = (1.0 + task_.tableau.rows) * (1.0 + task_.tableau.columns);
    task_.step_limit = static_cast<int>(std::clamp(1e7 / entries, 1.0, 1000.0));
    const std::int64_t last = solution_.iterations + 1000 + 20L * (task_.tableau.rows + task_.tableau.columns);
    const auto is_paused = [&] { return task_.state == SimplexState::dual || task_.state == SimplexState::primal; };
    do {
      control_.throw_if_stopped(0);
      backend_.solve(task_);
      solution_.iterations += task_.steps;
    } while (is_paused() && solution_.iterations < last);
    lp_.absorb_pivots();
    return !is_paused() && std::isfinite(lp_.tableau().goal_value());
  }

  /// Brings in the rows or columns that would change the verdict, and returns whether there were any.
  bool widen(double unit) {
    if (task_.state == SimplexState::unbounded) return lp_.add_violated_rows() || lp_.add_rows_blocking(task_.witness);
    if (task_.state == SimplexState::infeasible) {
      const int id = lp_.tableau().basic_id(task_.witness);
      const double sign = lp_.tableau().value(id) < lp_.tableau().bounds(id).lower ? 1 : -1;
      lp_.express(task_.witness, -sign, multipliers_);
      lp_.add_multiplier(id, sign, multipliers_);
      return price({}, kernels::pivot_tolerance, Solution::Status::infeasible);
    }
    if (lp_.add_violated_rows()) return true;
    lp_.express(0, unit, multipliers_);
    return price({&goal_, 1}, 2 * kernels::dual_tolerance * unit, Solution::Status::optimal);
  }

  bool price(lp::LinearForm goal, double tolerance, Solution::Status otherwise) {
    certifier_.bound(lp_.master(), goal, multipliers_, backend_);
    if (lp_.add_improving_columns(certifier_.reduced_costs(), tolerance)) return true;
    solution_.status = otherwise;
    for (const auto [row, value] : multipliers_.rows) {
      const int i = row - system_.factors;
      if (i < std::ssize(solution_.multipliers)) solution_.multipliers[i] = value / system_.row_scale[row];
    }
    return false;
  }

  const Control& control_;
  const lp::Coefficient goal_{0, 1};
  lp::System system_;
  lp::RestrictedLp lp_;
  lp::Certifier certifier_;
  kernels::HostBackend backend_;
  kernels::SimplexTask task_;
  lp::Multipliers multipliers_;
  Solution solution_;
};

/// Clp aborts on larger numbers.
bool suits_clp(const Program& program) {
  constexpr double huge = 1e20;
  const auto is_near = [](Interval range) { return std::abs(range.clamp(0)) < huge; };
  return algebra::max_norm(program.gradient) < huge && std::ranges::all_of(program.bounds, is_near) &&
         std::ranges::all_of(program.row_bounds, is_near);
}

void load(const Program& program, lp::QuietSimplex& simplex) {
  const Matrix& rows = program.rows;
  const std::vector<CoinBigIndex> starts(rows.starts.begin(), rows.starts.end());
  const CoinPackedMatrix matrix(/*colordered=*/false, rows.columns, rows.rows, starts.back(), rows.values.data(),
                                rows.indices.data(), starts.data(), nullptr);
  simplex.loadProblem(matrix, nullptr, nullptr, program.gradient.data(), nullptr, nullptr);
  for (int j = 0; j < rows.columns; ++j) {
    simplex.setColumnBounds(j, lp::to_clp(program.bounds[j].lower), lp::to_clp(program.bounds[j].upper));
  }
  for (int i = 0; i < rows.rows; ++i) {
    simplex.setRowBounds(i, lp::to_clp(program.row_bounds[i].lower), lp::to_clp(program.row_bounds[i].upper));
  }
  simplex.allSlackBasis(true);
}

Solution solve_by_clp(const Program& program, View start, const Control& control) {
  using Algorithm = lp::QuietSimplex::Algorithm;
  constexpr int always_perturb = 50;
  if (program.rows.values.empty() || !suits_clp(program)) return DenseSimplex(program, control).run();
  control.throw_if_stopped(40 * program.rows.values.size());
  Solution solution;
  lp::QuietSimplex simplex(control, solution.iterations);
  load(program, simplex);
  const int usual_perturbation = simplex.perturbation();
  simplex.setPerturbation(always_perturb);
  if (start.empty()) {
    simplex.run(Algorithm::dual);
  } else {
    simplex.setColSolution(start.data());
    simplex.setMaximumIterations(10'000 + 50 * Constraints{program}.size());
    simplex.primal(/*ifValuesPass=*/1);
    solution.iterations += simplex.numberIterations();
  }
  // The first run can end on a bound that it made up, or on costs that it shifted.
  simplex.setPerturbation(usual_perturbation);
  simplex.run(Algorithm::primal);
  control.throw_if_stopped(0);

  if (simplex.isProvenOptimal()) solution.status = Solution::Status::optimal;
  if (simplex.isProvenPrimalInfeasible()) solution.status = Solution::Status::infeasible;
  solution.x.assign(simplex.getColSolution(), simplex.getColSolution() + program.variables());
  solution.multipliers.assign(simplex.getRowPrice(), simplex.getRowPrice() + program.rows.rows);
  return solution;
}

bool is_large_and_sparse(const Matrix& rows) {
  const double places = static_cast<double>(rows.rows) * rows.columns;
  return places > 20'000 && static_cast<double>(rows.values.size()) < places / 8;
}

}  // namespace

Solution solve_by_simplex(const Program& program, const Control& control) {
  const LpEngine choice = control.options().lp;
  const bool uses_clp = choice == LpEngine::automatic ? is_large_and_sparse(program.rows) : choice == LpEngine::clp;
  return uses_clp ? solve_by_clp(program, {}, control) : DenseSimplex(program, control).run();
}

Solution cross_over(const Program& program, View start, const Control& control) {
  if (control.options().lp == LpEngine::dense) return DenseSimplex(program, control).run();
  return solve_by_clp(program, start, control);
}

}  // namespace nadir::qp
