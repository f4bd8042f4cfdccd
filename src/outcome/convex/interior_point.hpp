#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/linear_form.hpp"
#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Where a convex program ended. Nothing here is to be trusted: `safe_support` turns it into a bound.
struct ConvexSolution {
  bool converged = false;
  std::vector<double> x;
  std::vector<double> weights;             ///< By factor: the form that x minimizes over the region.
  std::vector<double> row_multipliers;     ///< By row of the System, in its scaling; positive at a lower end.
  std::vector<double> curved_multipliers;  ///< By piece, in the order of `pieces_of`.
  std::vector<double> drift;  ///< By scaled column, if some has no bound: how far one more Newton step would move it.
};

/// The smooth pieces of all the curved rows.
std::vector<const ConvexFunction*> pieces_of(const OutcomeForm& form);

/// A primal-dual interior-point method with Mehrotra's corrector, for programs over a problem's convex region. Each
/// step factors one dense matrix with a row for every column.
class InteriorPoint {
 public:
  explicit InteriorPoint(const Problem& problem);
  ~InteriorPoint();

  const ConvexSolution& minimize(lp::LinearForm weights);

  /// Minimizes the largest |factor - target| / unit.
  const ConvexSolution& approach(Point target, Point units);

  /// Minimizes the largest violation of a curved row. The weights are zero.
  const ConvexSolution& find_interior();

 private:
  class Solver;
  std::unique_ptr<Solver> solver_;
};

/// The plane that the solution's multipliers prove, with each piece replaced by its tangent at x. With no weights,
/// a positive side proves the region empty.
lp::Support safe_support(const Problem& problem, const ConvexSolution& solution);

}  // namespace nadir::outcome
