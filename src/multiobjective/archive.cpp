#include "multiobjective/archive.hpp"

#include <functional>
#include <utility>

namespace nadir::multiobjective {

bool Archive::covers(View a, View b) const {
  for (int i = 0; i < units_.size(); ++i) {
    if (a[i] > b[i] + units_.slack(i)) return false;
  }
  return true;
}

bool Archive::are_close(const Solution& a, const Solution& b) const {
  for (int i = 0; i < units_.size(); ++i) {
    if (std::abs(a.values[i] - b.values[i]) > units_.precisions[i]) return false;
  }
  return true;
}

bool Archive::displaces(const Solution& fresh, int position) const {
  const Solution& kept = solutions_[position];
  return covers(fresh.values, records_[position]) || std::ranges::equal(fresh.values, kept.values, std::less_equal()) ||
         are_close(fresh, kept);
}

void Archive::insert(Solution fresh) {
  Vector record = fresh.values;
  for (int k = size() - 1; k >= 0; --k) {
    if (!displaces(fresh, k)) continue;
    std::ranges::transform(record, records_[k], record.begin(), std::ranges::min);
    solutions_.erase(solutions_.begin() + k);
    records_.erase(records_.begin() + k);
  }
  const auto place = std::ranges::upper_bound(solutions_, fresh.values, {}, &Solution::values);
  records_.insert(records_.begin() + (place - solutions_.begin()), std::move(record));
  solutions_.insert(place, std::move(fresh));
}

void Archive::add(std::vector<Solution> solutions) {
  for (Solution& fresh : solutions) {
    const auto suffices = [&](const Solution& kept) {
      if (are_close(kept, fresh)) return kept.is_proved() || !fresh.is_proved();
      return covers(kept.values, fresh.values);
    };
    if (fresh.has_point() && std::ranges::none_of(solutions_, suffices)) insert(std::move(fresh));
  }
}

}  // namespace nadir::multiobjective
