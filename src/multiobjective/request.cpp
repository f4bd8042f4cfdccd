#include "multiobjective/request.hpp"

#include <fmt/format.h>

#include <nadir/error.hpp>

#include "decomposition/convex_form.hpp"
#include "model/access.hpp"

namespace nadir {
namespace {

using enum Scalarization;

constexpr int most_points = 1'000'000;
constexpr double least_tolerance = 1e-7;

void require(bool condition, const std::string& complaint) {
  if (!condition) throw InputError(complaint);
}

void check_numbers(const ParetoOptions& what, int objectives) {
  for (const auto& [name, list] : {std::pair{"weights", &what.weights}, {"goals", &what.goals}}) {
    require(list->empty() || std::ssize(*list) == objectives,
            fmt::format("option {} needs a number for each of the {} objectives, but has {}", name, objectives,
                        list->size()));
    require(algebra::is_finite(*list),
            fmt::format("option {} is {}; each must be finite", name, fmt::join(*list, ",")));
  }
  require(what.weights.empty() || (std::ranges::min(what.weights) >= 0 && std::ranges::max(what.weights) > 0),
          fmt::format("option weights is {}; each must be >= 0, and one > 0", fmt::join(what.weights, ",")));
  require(what.points >= 0 && what.points <= most_points,
          fmt::format("option points is {}; it must be from 0 to {}", what.points, most_points));
  if (what.tolerance) {
    require(*what.tolerance >= least_tolerance && std::isfinite(*what.tolerance),
            fmt::format("option tolerance is {}; it must be a finite number >= {}", *what.tolerance, least_tolerance));
  }
  for (const int position : what.order) {
    require(position >= 0 && position < objectives,
            fmt::format("option order names objective {}, but the model has {}, counted from 0", position, objectives));
    require(std::ranges::count(what.order, position) == 1,
            fmt::format("option order names objective {} twice; name each at most once", position));
  }
}

void check_uses(const ParetoOptions& what) {
  const auto check = [&what](std::string_view option, bool is_given, std::initializer_list<Scalarization> users) {
    std::vector<std::string_view> words;
    for (const Scalarization user : users) words.push_back(to_string(user));
    require(!is_given || std::ranges::count(users, what.scalarization) > 0,
            fmt::format("{} has no use for option {}; leave it out, or use {}", to_string(what.scalarization), option,
                        fmt::join(words, " or ")));
  };
  check("weights", !what.weights.empty(), {weighted_sum, goal_attainment, minimax});
  check("goals", !what.goals.empty(), {goal_attainment, minimax, epsilon_constraint});
  check("order", !what.order.empty(), {lexicographic, epsilon_constraint});
  check("tolerance", what.tolerance.has_value(), {outer_approximation});
}

/// Why the model is not proved convex; empty if it is.
std::string doubt_of_convexity(const Model& model, const multiobjective::ScalarModels& models, const Options& options) {
  if (std::ranges::count(Access::data(model).integer, true) > 0) return "it has integer variables";
  const int count = models.objective_count();
  for (int i = 0; i < count; ++i) {
    const Model single = models.build({.weights = multiobjective::unit_vector(count, i)}, {});
    const decomposition::ConvexForm form(Access::data(single), decomposition::Equations::of_the_objective, options);
    if (form.is_convex()) continue;
    if (form.doubt.starts_with("constraint")) return form.doubt;
    return fmt::format("'{}' is not proved {}", objective_names(model)[i],
                       model.sense(i) == Sense::minimize ? "convex" : "concave");
  }
  return {};
}

Scalarization suggested_by(const ParetoOptions& what) {
  if (!what.order.empty()) return what.goals.empty() && what.points == 0 ? lexicographic : epsilon_constraint;
  if (!what.goals.empty()) return goal_attainment;
  if (!what.weights.empty()) return weighted_sum;
  return what.tolerance ? outer_approximation : automatic;
}

}  // namespace

ParetoOptions multiobjective::settled(ParetoOptions what, const Model& model, const ScalarModels& models,
                                      const Options& options) {
  const int count = model.objective_count();
  require(count >= 2,
          fmt::format("a Pareto front needs two objectives or more, and the model has {}; use solve", count));
  check_numbers(what, count);

  if (what.scalarization == automatic) what.scalarization = suggested_by(what);
  if (what.scalarization == automatic || what.scalarization == outer_approximation) {
    const std::string doubt = doubt_of_convexity(model, models, options);
    require(doubt.empty() || what.scalarization == automatic,
            fmt::format("only outer-approximation proves a distance, and it cannot take this model: {}. Try "
                        "epsilon-constraint, with points in place of a tolerance",
                        doubt));
    what.scalarization = doubt.empty() ? outer_approximation : epsilon_constraint;
  }
  check_uses(what);

  if (what.scalarization == epsilon_constraint && what.order.empty()) what.order.push_back(count - 1);
  for (int i = 0; i < count; ++i) {
    if (std::ranges::count(what.order, i) == 0) what.order.push_back(i);
    if (!what.goals.empty()) what.goals[i] *= sign_of(model, i);
  }
  return what;
}

bool multiobjective::asks_for_one_point(const ParetoOptions& what) {
  return what.scalarization == lexicographic || !what.weights.empty() ||
         (what.scalarization == epsilon_constraint && !what.goals.empty());
}

}  // namespace nadir
