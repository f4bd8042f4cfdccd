#include "population/record.hpp"

#include <utility>

namespace nadir::population {
namespace {

bool is_feasible(const ModelData& model, const local::Vector& x, double tolerance) {
  local::Vector bodies = model.linear_rows.times(x);
  for (const RowBody& row : model.nonlinear_rows) bodies[row.position] = value_at(row.sum, x);
  for (int i = 0; i < model.row_count(); ++i) {
    if (!std::isfinite(bodies[i]) || local::excess(bodies[i], {model.row_lower[i], model.row_upper[i]}) > tolerance) {
      return false;
    }
  }
  return !std::isnan(value_at(model.objective().sum, x));
}

}  // namespace

void Record::offer(const local::Vector& x, double objective, std::int64_t evaluations) {
  constexpr std::size_t most_entries = 48;
  if (objective >= this->objective()) return;
  if (entries_.size() == most_entries) {
    for (std::size_t k = 1; k < most_entries / 2; ++k) entries_[k] = std::move(entries_[2 * k + 1]);
    entries_.resize(most_entries / 2);
  }
  entries_.push_back({x, objective});
  history_.push_back({evaluations, objective});
}

void Record::confirm(const ModelData& model, double tolerance) {
  while (!entries_.empty() && !is_feasible(model, entries_.back().x, tolerance)) entries_.pop_back();
  while (!history_.empty() && history_.back().objective < objective()) history_.pop_back();
}

void Record::write(SearchResult& result) const {
  if (entries_.empty()) {
    result.message = "the search found no feasible point";
    return;
  }
  result.status = Status::feasible;
  result.point = entries_.back().x;
  result.objective = objective();
  result.history = history_;
}

}  // namespace nadir::population
