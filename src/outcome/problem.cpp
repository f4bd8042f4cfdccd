#include "outcome/problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dual_newton.hpp"
#include "outcome/convex/lift_bounds.hpp"
#include "outcome/decompose.hpp"

namespace nadir::outcome {
namespace {

/// Whether every column is boxed and a good part of them leave their lower ends, as far as can be told beforehand.
/// The simplex method then needs hundreds of pivots for each node.
bool is_box_like(const lp::System& system) {
  const auto is_boxed = [](Interval bounds) { return bounds.width() < 1e3; };
  return system.columns() >= 100 && !system.surrogate && std::ranges::all_of(system.column_bounds, is_boxed);
}

bool is_long_product(const OutcomeForm& form) {
  return form.sum.terms.size() == 1 && prefers_logarithms(form.sum.terms[0]) && form.extrema.empty();
}

/// Each factor about doubles the planes that an outline needs, while a node's LP costs in proportion to the matrix. A
/// long product is mostly closed by tightening alone, which gains from exact ranges.
bool favours_outline(const OutcomeForm& form, const lp::System& system) {
  const double size = static_cast<double>(form.region.rows()) * system.columns();
  return is_box_like(system) && form.extrema.empty() && form.integers.empty() &&
         size >= std::ldexp(is_long_product(form) ? 800 : 400, system.factors);
}

OutcomeForm prepared(OutcomeForm form, const Control& control) {
  for (const int column : form.integers) {
    AffineFactor& factor = form.factors.emplace_back();
    factor.coefficients.resize(form.region.columns());
    factor.coefficients[column] = 1;
  }
  if (!form.curved_rows.empty()) bound_lifted_columns(form, control);
  return form;
}

}  // namespace

Problem::Problem(const OutcomeForm& outcome_form, Control& solve_control, RegionView view)
    : form(prepared(outcome_form, solve_control)),
      first_integer(static_cast<int>(outcome_form.factors.size())),
      control(solve_control),
      system(form.region, form.factors, &solve_control),
      restrictions(restrictions_of(form)),
      natural_size(system.row_scale.begin(), system.row_scale.begin() + system.factors),
      uses_outline(is_curved() ||
                   (view == RegionView::automatic ? favours_outline(form, system) : view == RegionView::outline)) {
  if (is_curved() || !form.integers.empty() || !is_box_like(system)) return;
  const bool suits_newton = lp::DualNewton::suits(system);
  constexpr int many_rows = 16;  // With fewer, the simplex method crosses the region quickly.
  if (uses_outline || (suits_newton && is_long_product(form) && form.region.rows() >= many_rows))
    metric.emplace(system);
  if (uses_outline && !suits_newton) step_sizes.emplace(system);
}

void Problem::set_graph(Graph objective) {
  graph = std::move(objective);
  graph.first_integer = first_integer;
  natural_size.resize(graph.box.size(), 1);
  for (const AtomPointer& atom : graph.atoms) {
    const double size = atom->typical_size(natural_size);
    natural_size[atom->result()] = std::isnormal(size) ? size : 1;
  }
}

bool Problem::is_fractional(Point z) const {
  return std::any_of(z.begin() + first_integer, z.begin() + factors(),
                     [](double value) { return fractionality(value) > 0; });
}

// The point that is nearest to a whole target should itself be whole, and so an incumbent.
std::vector<double> Problem::cut_units(Point sizes) const {
  std::vector<double> units(sizes.begin(), sizes.begin() + factors());
  std::fill(units.begin() + first_integer, units.end(), 0x1p-4);
  return units;
}

std::unique_ptr<lp::Engine> Problem::make_engine() const {
  const LpEngine choice = control.options().lp;
  // A dense tableau costs rows * columns for each pivot, however few nonzeros there are.
  constexpr int many_rows = 800;
  const bool use_clp = choice == LpEngine::automatic
                           ? system.by_row.is_sparse() && std::min(system.rows(), system.columns()) > many_rows
                           : choice == LpEngine::clp;
  return use_clp ? lp::make_clp_engine(system, control) : lp::make_dense_engine(system, control);
}

std::unique_ptr<lp::RoughLp> Problem::make_rough_lp() const {
  if (step_sizes) return std::make_unique<lp::FirstOrder>(system, *metric, *step_sizes);
  return std::make_unique<lp::DualNewton>(system, *metric);
}

double Problem::factor_size(int factor, std::span<const double> x) const {
  double largest = 0;
  for (std::size_t j = 0; j < x.size(); ++j) largest = std::max(largest, std::abs(x[j]) / system.column_scale[j]);
  return system.row_scale[factor] * largest + std::abs(system.constants[factor]);
}

double Problem::scale_for(int outcome, Interval range, double value) const {
  // A range may be much wider than the values that matter, which must not vanish below the LP's tolerances.
  const double seen = std::abs(range.clamp(std::isfinite(value) ? value : 0));
  const double natural = natural_size[outcome];
  const double size = std::min(range.magnitude(), std::max(seen, natural));
  // A factor's rounding errors do not shrink with its range, and its row must stay above the pivot tolerance.
  return lp::power_of_two_above(outcome < factors() ? std::clamp(size, natural * 0x1p-10, natural * 0x1p20) : size);
}

}  // namespace nadir::outcome
