#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <nadir/classify.hpp>
#include <nadir/evaluate.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/model_file.hpp"
#include "apps/nadir/table.hpp"
#include "io/result/reader.hpp"
#include "model/access.hpp"
#include "model/model_data.hpp"

namespace nadir::cli {
namespace {

/// Two ways of evaluating the same objective may differ by this much: relatively, or absolutely below 1.
constexpr double rounding = 1e-9;

double slack_at(double value) { return rounding * std::max(1.0, std::abs(value)); }

/// Why the point is not feasible, or contradicts the status; empty if neither.
std::string flaw_of(const Evaluation& found, Status status, double tolerance) {
  if (!found.objective) return "the objective is undefined at the point";
  if (!found.within_bounds) return "a variable is outside its bounds";
  if (!found.is_feasible(tolerance)) return fmt::format("'{}' is violated by more than {}", found.worst, tolerance);
  return status == Status::infeasible ? "the status is infeasible, but the point is feasible" : "";
}

/// What the point shows to be false in the result; empty if nothing.
std::string refutation(const Result& stored, const Evaluation& found, Sense sense, double tolerance) {
  if (std::string flaw = flaw_of(found, stored.status, tolerance); !flaw.empty()) return flaw;
  const double slack = slack_at(*found.objective);
  if (std::abs(*stored.objective - *found.objective) > slack) {
    return fmt::format("the result states the objective {}", *stored.objective);
  }
  const double sign = sense == Sense::maximize ? -1 : 1;
  if (stored.bound && sign * (*stored.bound - *found.objective) > slack) {
    return fmt::format("the point is better than the bound {}", *stored.bound);
  }
  return {};
}

std::string describe(PointKind kind, Sense sense) {
  if (kind != PointKind::minimum) return std::string(to_string(kind));
  return sense == Sense::maximize ? "second-order maximum" : "second-order minimum";
}

ExitStatus conclude(Table table, const std::string& refutation, std::string_view otherwise) {
  table.push_back({"verdict", refutation.empty() ? std::string(otherwise) : "refuted: " + refutation});
  fmt::print("{}", to_text(table));
  return refutation.empty() ? ExitStatus::success : ExitStatus::claim_refuted;
}

std::string misstated_objective(const FrontPoint& stored, const Model& model) {
  for (int i = 0; i < model.objective_count(); ++i) {
    const double found = value_at(Access::sum(model.objective(i)), stored.point);
    if (std::isfinite(found) && std::abs(stored.objectives[i] - found) <= slack_at(found)) continue;
    return fmt::format("'{}' is {}, but the result states {}", objective_names(model)[i],
                       std::isfinite(found) ? fmt::format("{}", found) : "undefined", stored.objectives[i]);
  }
  return {};
}

bool dominates(const FrontPoint& a, const FrontPoint& b, const Model& model) {
  bool is_better = false;
  for (int i = 0; i < model.objective_count(); ++i) {
    const double gain = (model.sense(i) == Sense::maximize ? 1 : -1) * (a.objectives[i] - b.objectives[i]);
    if (gain < 0) return false;
    is_better = is_better || gain > slack_at(b.objectives[i]);
  }
  return is_better;
}

ExitStatus check_front(const std::vector<FrontPoint>& front, Status status, const Model& model, double tolerance) {
  double violation = 0;
  std::string refutation;
  for (std::size_t k = 0; k < front.size(); ++k) {
    const Evaluation found = evaluate(model, front[k].point);
    violation = std::max(violation, found.violation);
    std::string flaw = flaw_of(found, status, tolerance);
    if (flaw.empty()) flaw = misstated_objective(front[k], model);
    if (refutation.empty() && !flaw.empty()) refutation = fmt::format("at point {}, {}", k + 1, flaw);
  }
  for (std::size_t k = 0; k < front.size() && refutation.empty(); ++k) {
    const auto better = std::ranges::find_if(front, [&](const FrontPoint& a) { return dominates(a, front[k], model); });
    if (better != front.end())
      refutation = fmt::format("point {} dominates point {}", better - front.begin() + 1, k + 1);
  }
  return conclude({{"status", std::string(to_string(status))},
                   {"points", std::to_string(front.size())},
                   {"violation", fmt::format("{:.3g}", violation)}},
                  refutation,
                  "confirmed: the points are feasible, have the stated objectives, and none dominates another");
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  const Model model = load_model(arguments);
  const auto [stored, front] = io::read_points(io::Source::from_file(arguments.result), model);
  if (!front.empty()) return check_front(front, stored.status, model, arguments.options.feasibility_tolerance);

  Table table = {{"status", std::string(to_string(stored.status))}};
  if (!stored.objective) {
    const bool promises_point = stored.status == Status::optimal || stored.status == Status::locally_optimal ||
                                stored.status == Status::feasible;
    return conclude(table, promises_point ? "this status needs a point" : "", "there is no point to check");
  }

  const Evaluation found = evaluate(model, stored.point);
  table.push_back({"objective", found.objective ? fmt::format("{}", *found.objective) : "undefined"});
  table.push_back(
      {"violation", found.worst.empty() ? "0" : fmt::format("{:.3g} at '{}'", found.violation, found.worst)});
  const Classification seen = classify(model, stored.point, arguments.options);
  table.push_back({"point", describe(seen.kind, model.sense())});
  if (seen.kkt_residual) table.push_back({"KKT error", fmt::format("{:.2g}", *seen.kkt_residual)});
  return conclude(table, refutation(stored, found, model.sense(), arguments.options.feasibility_tolerance),
                  "confirmed: the point is feasible and has the stated objective");
}

}  // namespace nadir::cli
