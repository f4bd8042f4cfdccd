#include "outcome/problem.hpp"

#include <algorithm>
#include <cmath>

namespace nadir::outcome {

Problem::Problem(const OutcomeForm& outcome_form, Control& solve_control)
    : form(outcome_form),
      control(solve_control),
      system(outcome_form.region, outcome_form.factors),
      restrictions(restrictions_of(outcome_form)) {}

std::unique_ptr<lp::Engine> Problem::make_engine() const {
  const LpEngine choice = control.options().lp;
  const bool use_clp = choice == LpEngine::clp;
  return use_clp ? lp::make_clp_engine(system, control) : lp::make_dense_engine(system, control);
}

double Problem::scale_for(int outcome, Interval range, double value) const {
  // A range much wider than the values that occur in it would hide them below the LP's tolerances.
  constexpr double spread = 1024;
  const double seen = std::isfinite(value) ? std::abs(range.clamp(value)) : std::abs(range.clamp(0));
  const double natural = natural_size(outcome);
  const double size = range.is_bounded() ? std::min(range.magnitude(), spread * std::max(seen, natural)) : std::max(seen, natural);
  return lp::power_of_two_above(outcome < factors() ? std::max(size, natural / spread) : size);
}

}  // namespace nadir::outcome
