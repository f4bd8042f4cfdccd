// Methods that raise the duals of the sharp Lagrangian until its minimizer is feasible.

#pragma once

#include "local/direct/settle.hpp"

namespace nadir::local {

/// Minimizes the surface, which is the Lagrangian for its present duals, over the box.
using InnerMinimizer = std::function<Settled(Surface& surface, Sample start)>;

/// Interior epigraph directions (Burachik, Freire and Kaya, 2014).
Outcome solve_ied_with(Evaluator& evaluator, Point start, const InnerMinimizer& minimize);

/// These minimize by the search that `Options::ied_inner` names. The genetic algorithm is not among them.
Outcome solve_ied(Evaluator& evaluator, Point start);

/// The deflected subgradient method (Gasimov, 2002).
Outcome solve_dsg(Evaluator& evaluator, Point start);

/// Ever larger multiples of the sum of the violations (Zangwill, 1967).
Outcome solve_exact_penalty(Evaluator& evaluator, Point start);

}  // namespace nadir::local
