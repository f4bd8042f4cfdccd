#include "qp/prover.hpp"

#include <array>
#include <utility>

#include "qp/proof.hpp"
#include "qp/scaled_program.hpp"
#include "qp/solvers.hpp"
#include "runtime/gap.hpp"

namespace nadir::qp {
namespace {

/// A number that should be zero spoils a proof if it is the only term of a sum. These fractions of the largest entry
/// are tried in turn as the size of the noise.
constexpr std::array noise_levels{0.0, 1e-14, 1e-11, 1e-8};

/// The LP with the gradient at x. A tilt makes it cheaper to move toward an infinite end, so that the multipliers leave
/// each true reduced cost clearly on the safe side.
Program tangent_version(const Program& program, View x, double tilt) {
  Program tangent = program;
  if (!x.empty()) tangent.gradient = gradient_at(program, x);
  tangent.hessian.clear();
  for (int j = 0; j < program.variables(); ++j) {
    const double side =
        (std::isfinite(program.bounds[j].lower) ? 1 : 0) - (std::isfinite(program.bounds[j].upper) ? 1 : 0);
    tangent.gradient[j] -= side * tilt * std::max(1.0, std::abs(tangent.gradient[j]));
  }
  return tangent;
}

/// Keeps the best point and the best bound of all the solutions that it is shown. Each step returns whether the model
/// is settled.
class Prover {
 public:
  Prover(const ModelData& model, const Objective& objective, const Control& control)
      : model_(model),
        objective_(objective),
        control_(control),
        original_(program_of(model, objective)),
        scaled_(original_),
        program_(scaled_.program()),
        box_(implied_box(model)) {
    box_.resize(original_.variables());
  }

  SearchResult run(Solver solver) {
    try {
      control_.throw_if_stopped(0);
      if (settle(counted(solver(program_, control_)))) return result_;
      result_.stop_reason = StopReason::numerical;
      result_.message = result_.point.empty() ? "rounding errors hide whether there is a feasible point"
                                              : "rounding errors keep the bound from closing the gap";
    } catch (const Stopped& stop) {
      result_.stop_reason = stop.reason;
    }
    if (result_.status == Status::unknown && !result_.point.empty()) result_.status = Status::feasible;
    return result_;
  }

 private:
  bool settle(const Solution& found) {
    if (found.status == Solution::Status::optimal) return accept(found) || clean_up() || try_active_set();
    const bool is_near = found.status == Solution::Status::failed && !found.x.empty() && accept(found);
    return is_near || (result_.point.empty() && refute()) || find_ray() || clean_up() || try_active_set();
  }

  Solution counted(Solution solution) {
    result_.counts.lp_iterations += solution.iterations;
    return solution;
  }

  /// A QP's solution is always polished: where an end holds without a force, a small gap still leaves x far off.
  bool accept(const Solution& solution) {
    if (offer(solution) && program_.hessian.empty()) return true;
    return offer(polished(program_, solution, control_));
  }

  bool offer(const Solution& solution) {
    const bool is_best = offer_point(solution.x);
    for (const double level : noise_levels) {
      const Vector x = scaled_.point(without_noise(solution.x, level * 1e-3, 1));
      Vector multipliers = scaled_.multipliers(without_noise(solution.multipliers, level, 1));
      const double bound = lagrangian_bound(original_, objective_, box_, x, multipliers);
      if (std::isfinite(bound) && bound >= result_.bound + (is_best ? -slack() : slack())) {
        multipliers.resize(model_.row_count());
        result_.multipliers = std::move(multipliers);
        result_.bound = std::max(result_.bound, bound);
      }
      if (closes_gap(bound)) break;
    }
    const bool is_closed = closes_gap(result_.bound);
    result_.status = is_closed ? Status::optimal : Status::unknown;
    return is_closed;
  }

  [[nodiscard]] bool closes_gap(double bound) const {
    return !result_.point.empty() && result_.objective - bound <= allowed_gap(result_.objective, control_.options());
  }

  /// A later solution is a cleaner one, and may be worse by this much.
  [[nodiscard]] double slack() const {
    return result_.point.empty() ? 0 : 1e-4 * allowed_gap(result_.objective, control_.options());
  }

  /// Returns whether it is now the result's point.
  bool offer_point(const Vector& scaled_x) {
    if (!algebra::is_finite(scaled_x)) return false;
    Vector x = scaled_.point(scaled_x);
    x.resize(model_.variable_count());
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = original_.bounds[j].clamp(x[j]) + 0.0;
    const Vector rows = model_.linear_rows.times(x);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double violation = std::abs(original_.row_bounds[i].clamp(rows[i]) - rows[i]);
      if (!(violation <= control_.options().feasibility_tolerance)) return false;
    }
    const double value = (model_.objective().sense == Sense::maximize ? -1 : 1) * value_at(model_.objective().sum, x);
    if (!std::isfinite(value) || value > result_.objective + slack()) return false;
    result_.objective = value;
    result_.point = std::move(x);
    best_x_ = scaled_x;
    return true;
  }

  /// Crossover. For a QP, a vertex of the tangent's LP has multipliers that suit the point.
  bool clean_up() {
    for (const double tilt : {0.0, 1e-9, 1e-7}) {
      const Program tangent = tangent_version(program_, best_x_, tilt);
      Solution vertex = counted(cross_over(tangent, best_x_, control_));
      if (vertex.status == Solution::Status::infeasible && result_.point.empty() && refute()) return true;
      if (vertex.status != Solution::Status::optimal) continue;
      if (!program_.hessian.empty() && !best_x_.empty()) vertex.x = best_x_;
      if (accept(vertex)) return true;
    }
    return false;
  }

  /// The last resort for a QP: it is slow, but needs no interior and ends on exact ends.
  bool try_active_set() {
    constexpr int most_variables = 1500;
    if (program_.hessian.empty() || program_.variables() > most_variables) return false;
    const Solution found = counted(solve_by_active_set(program_, control_));
    return found.status == Solution::Status::optimal && accept(found);
  }

  /// Whether `proves` holds for the solution of an auxiliary LP, by the usual engine or else the other.
  template <class Proof>
  bool try_auxiliary(const Program& auxiliary, Proof proves) {
    const auto holds_for = [&](const Solution& found) {
      return !found.x.empty() && (proves(found) || proves(polished(auxiliary, found, control_)));
    };
    return holds_for(counted(solve_by_simplex(auxiliary, control_))) ||
           holds_for(counted(cross_over(auxiliary, {}, control_)));
  }

  /// Finds a feasible point, or else Farkas's proof that there is none.
  bool refute() {
    try_auxiliary(elastic_version(program_), [&](const Solution& least) {
      const Vector x(least.x.begin(), least.x.begin() + program_.variables());
      const auto proves = [&](double level) {
        return proves_infeasible(original_, box_, scaled_.point(x),
                                 scaled_.multipliers(without_noise(least.multipliers, level)));
      };
      if (std::ranges::any_of(noise_levels, proves)) {
        result_ = {.status = Status::infeasible, .bound = infinity, .counts = result_.counts};
      } else {
        offer_point(x);
      }
      return result_.status == Status::infeasible || !result_.point.empty();
    });
    return result_.status == Status::infeasible;
  }

  bool find_ray() {
    if (result_.point.empty() || std::isfinite(result_.bound)) return false;
    const Program cone = recession_cone(original_);
    const ScaledProgram scaled_cone(cone);
    const bool is_unbounded = try_auxiliary(scaled_cone.program(), [&](const Solution& steepest) {
      return std::ranges::any_of(noise_levels, [&](double level) {
        return proves_descent(cone, objective_, scaled_cone.point(without_noise(steepest.x, level)));
      });
    });
    if (is_unbounded) result_.status = Status::unbounded;
    return is_unbounded;
  }

  const ModelData& model_;
  const Objective& objective_;
  const Control& control_;
  Program original_;
  ScaledProgram scaled_;
  const Program& program_;  ///< The scaled one, which is what solvers see.
  std::vector<Interval> box_;
  Vector best_x_;  ///< The result's point in the scaled program.
  SearchResult result_;
};

}  // namespace

SearchResult solve_and_prove(const ModelData& model, const Objective& objective, Solver solver,
                             const Control& control) {
  constexpr std::size_t bytes_per_entry = 2 * (sizeof(double) + sizeof(int));
  control.throw_if_stopped(bytes_per_entry * model.linear_rows.nonzeros());
  return Prover(model, objective, control).run(solver);
}

}  // namespace nadir::qp
