#include "multiobjective/repair.hpp"

#include <utility>

#include "runtime/gap.hpp"

namespace nadir::multiobjective {
namespace {

/// With less than this share of the largest weight, the gap says too little about an objective.
constexpr double least_relative_weight = 1e-2;

/// A repair looks into a set with almost no interior, where a tree may never close. It gets this many nodes, and ten
/// times those of the problem before it.
constexpr std::int64_t repair_nodes = 20'000;

/// A search for a point that is better than `solution` in the weighed objectives, and no worse in the limited ones.
struct Push {
  Solution* solution;
  ScalarProblem problem;
};

/// The most by which `a` is worse than `b` in any objective, as a share of its range. A provisional scale may be less.
double loss(View a, View b, const Units& units) {
  double most = 0;
  for (int i = 0; i < units.size(); ++i) {
    most = std::max(most, (a[i] - b[i]) / std::max(units.scales[i], b[i] - units.origin[i]));
  }
  return most;
}

bool gains(const Push& push, const Solution& found, const Units& units) {
  for (int i = 0; found.has_point() && i < units.size(); ++i) {
    if (push.problem.weights[i] > 0 && found.values[i] < push.solution->values[i] - units.precisions[i]) return true;
  }
  return false;
}

/// At a smooth minimum of one objective, a slack of d buys about sqrt(d) in another. A local search for what was lost
/// hands that back, but leaves a gain that was free.
void hand_back(ScalarSolver& solver, const Push& push, Solution& found, double share) {
  const Units& units = solver.units;
  const Vector& before = push.solution->values;
  ScalarProblem back{.weights = Vector(units.size()), .limits = push.problem.limits, .start = found.point};
  back.is_local = true;
  double lost = 0;
  for (int i = 0; i < units.size(); ++i) {
    if (!push.problem.is_limited(i) || found.values[i] <= before[i]) continue;
    back.weights[i] = 1 / units.scales[i];
    lost = std::max(lost, (found.values[i] - before[i]) / units.scales[i]);
  }
  if (lost == 0 || !solver.models().suits_local_search()) return;

  Solution local = std::move(solver.solve({back}, share).front());
  if (!local.has_point() || algebra::dot(back.weights, local.values) >= algebra::dot(back.weights, found.values))
    return;
  if (loss(local.values, found.values, units) <= 10 * std::sqrt(lost)) found = std::move(local);
}

void conclude(ScalarSolver& solver, const Push& push, Solution found, double share) {
  Solution& solution = *push.solution;
  if (found.status == Status::unbounded) {
    solution = std::move(found);
    return;
  }
  if (!found.is_proved()) solution.status = Status::feasible;
  if (gains(push, found, solver.units)) hand_back(solver, push, found, share);
  if (!gains(push, found, solver.units)) return;
  solution.move_to(std::move(found));
}

void carry_out(ScalarSolver& solver, std::vector<Push> pushes, double share) {
  // Some slack gives the search an interior, which an LP can do without. A point that leans on the feasibility
  // tolerance may beat all that are exactly feasible even so, and is tried again with a whole gap of slack.
  for (const double slacks : {solver.models().is_linear() ? 1e-3 : 1.0, 100.0}) {
    std::vector<ScalarProblem> problems;
    for (Push& push : pushes) {
      for (int i = 0; i < solver.units.size(); ++i) {
        push.problem.limits[i] += slacks * solver.units.slack(i);
      }
      problems.push_back(push.problem);
    }
    std::vector<Solution> found = solver.solve(problems, share);
    std::vector<Push> again;
    for (std::size_t k = 0; k < pushes.size(); ++k) {
      if (found[k].status == Status::infeasible) {
        again.push_back(std::move(pushes[k]));
      } else {
        conclude(solver, pushes[k], std::move(found[k]), share);
      }
    }
    pushes = std::move(again);
  }
}

/// Weights for the objectives in which the problem may have left a free gain; zero for the others.
Vector neglected_by(const ScalarProblem& problem, const Units& units) {
  Vector shares = problem.weights;
  for (int i = 0; i < units.size(); ++i) shares[i] *= units.scales[i];
  const double least =
      problem.form == ScalarProblem::Form::sum ? least_relative_weight * algebra::max_norm(shares) : infinity;

  Vector weights(units.size());
  for (int i = 0; i < units.size(); ++i) weights[i] = shares[i] < least ? 1 / units.scales[i] : 0;
  return weights;
}

/// Makes an objective's precision half of the caller's gap at this value, if that is finer than the gap on its range.
/// Returns whether the precision was coarser than the whole of that gap.
bool narrow_precision(ScalarSolver& solver, int objective, double value) {
  double gap = std::max(allowed_gap(value, solver.control().options()), resolution * std::abs(value));
  if (gap == 0) gap = resolution;
  double& precision = solver.units.precisions[objective];
  return std::exchange(precision, std::min(precision, gap / 2)) > gap;
}

}  // namespace

void repair(ScalarSolver& solver, const std::vector<ScalarProblem>& problems, std::vector<Solution>& solutions,
            double share) {
  std::vector<Push> pushes;
  for (std::size_t k = 0; k < problems.size(); ++k) {
    Solution& solution = solutions[k];
    ScalarProblem problem{.weights = neglected_by(problems[k], solver.units),
                          .limits = solution.values,
                          .start = solution.point,
                          .is_auxiliary = true,
                          .node_limit = repair_nodes + 10 * solution.counts.nodes};
    const auto weighed = solver.units.size() - std::ranges::count(problem.weights, 0.0);
    if (!solution.has_point() || weighed == 0) continue;
    if (weighed == 1) problem.limits[std::ranges::max_element(problem.weights) - problem.weights.begin()] = infinity;
    pushes.push_back({&solution, std::move(problem)});
  }
  carry_out(solver, std::move(pushes), share);
}

std::vector<Solution> solve_and_repair(ScalarSolver& solver, const std::vector<ScalarProblem>& problems, double share) {
  std::vector<Solution> solutions = solver.solve(problems, share * 2 / 3);
  repair(solver, problems, solutions, share);
  return solutions;
}

Solution lexicographic_optimum(ScalarSolver& solver, Solution first, const std::vector<int>& order) {
  const int count = solver.units.size();
  Solution solution = std::move(first);
  Vector limits(count, infinity);
  if (solution.has_point()) narrow_precision(solver, order.front(), solution.values[order.front()]);
  for (int stage = 1; stage < count && solution.has_point(); ++stage) {
    const int objective = order[stage];
    limits[order[stage - 1]] = solution.values[order[stage - 1]];
    do {
      const ScalarProblem problem{
          .weights = unit_vector(count, objective), .limits = limits, .start = solution.point, .is_auxiliary = true};
      carry_out(solver, {{&solution, problem}}, 1.0 / (count - stage));
    } while (stage + 1 < count && solution.has_point() &&
             narrow_precision(solver, objective, solution.values[objective]));
  }
  return solution;
}

}  // namespace nadir::multiobjective
