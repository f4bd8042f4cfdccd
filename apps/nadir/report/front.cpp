// A Pareto front, as plots of each pair of objectives and as a table.

#include <fmt/core.h>

#include <algorithm>

#include "apps/nadir/report/cards.hpp"
#include "apps/nadir/report/chart.hpp"
#include "apps/nadir/report/html.hpp"
#include "apps/nadir/summary.hpp"
#include "apps/nadir/text.hpp"

namespace nadir::cli::report {
namespace {

constexpr int most_objectives_drawn = 4;
constexpr int most_objectives_listed = 8;
constexpr int most_variables_listed = 6;
constexpr std::size_t most_dots = 300;
constexpr std::size_t most_points_listed = 25;

std::string pair_card(const Front& front, const Model& model, int across, int up) {
  Series all;
  Series proved;
  Series unproved;
  for (const FrontPoint* point : spread_over(front, most_dots)) {
    for (Series* series : {&all, point->is_proved ? &proved : &unproved}) {
      series->add(point->objectives[across], point->objectives[up]);
    }
  }
  Series ideal;
  if (!front.ideal.empty()) {
    for (Series* series : {&all, &ideal}) series->add(front.ideal[across], front.ideal[up]);
  }

  const std::vector<std::string> names = objective_names(model);
  const auto title = [&](int k) {
    return fmt::format("{} ({})", clipped(names[k], 30), model.sense(k) == Sense::maximize ? "maximized" : "minimized");
  };
  Chart chart(Axis(title(across), all.x), Axis(title(up), all.y));
  const auto draw = [&](const Series& series, Chart::Pen pen, std::string_view meaning) {
    chart.dots(series, pen);
    if (!series.x.empty()) chart.explain(pen, meaning);
  };
  draw(proved, "first", "proved");
  draw(unproved, "second", "not proved");
  draw(ideal, "faint", "ideal point");

  std::string note = ideal.x.empty() ? "" : "The ideal point has each objective's best value.";
  if (front.points.size() > most_dots)
    note += fmt::format(" {} of {} points are drawn.", most_dots, front.points.size());
  if (model.objective_count() == 2) return card("Pareto front", chart.html(), note);
  return card(fmt::format("Pareto front, in 2 of {} objectives", model.objective_count()), chart.html(), note);
}

}  // namespace

std::string front_cards(const Front& front, const Model& model) {
  if (front.points.empty()) return {};
  std::string html;
  for (int up = 1; up < std::min(model.objective_count(), most_objectives_drawn); ++up) {
    for (int across = 0; across < up; ++across) html += pair_card(front, model, across, up);
  }
  return html;
}

std::string points_card(const Front& front, const Model& model) {
  if (front.points.empty()) return {};
  const int objectives = std::min(model.objective_count(), most_objectives_listed);
  const int variables = std::min(model.variable_count(), most_variables_listed);
  const std::vector<std::string> names = objective_names(model);

  Table rows(1);
  for (int k = 0; k < objectives; ++k) rows[0].push_back(short_name(names[k]));
  for (int j = 0; j < variables; ++j) rows[0].push_back(short_name(model.name(model.variables()[j])));
  rows[0].emplace_back("Proved");
  for (const FrontPoint* point : spread_over(front, most_points_listed)) {
    auto& row = rows.emplace_back();
    for (int k = 0; k < objectives; ++k) row.push_back(rounded(point->objectives[k], 7));
    for (int j = 0; j < variables; ++j) row.push_back(rounded(point->point[j], 6));
    row.emplace_back(point->is_proved ? "yes" : "no");
  }
  const bool is_whole = front.points.size() <= most_points_listed && objectives == model.objective_count() &&
                        variables == model.variable_count();
  return card("Points", table(rows, "r"),
              is_whole ? "The objectives, and then the variables."
                       : fmt::format("{} of {} points, with {} of {} variables. --csv FILE saves them all.",
                                     rows.size() - 1, front.points.size(), variables, model.variable_count()));
}

}  // namespace nadir::cli::report
