// What the rows of a System imply for its columns and factors, by interval arithmetic.

#include <algorithm>
#include <cmath>

#include "lp/system.hpp"

namespace nadir::lp {
namespace {

/// Beyond this, in scaled units, a reduced cost's rounding error times the bound would swamp a bound's digits.
constexpr double far_away = 1e6;

/// The least value of sign * row over the columns' ranges, with the infinite terms counted apart.
struct LeastActivity {
  double finite = 0;
  int infinite_terms = 0;

  LeastActivity(const Matrix& matrix, int row, double sign, std::span<const Interval> ranges) {
    double magnitude = 0;
    matrix.for_each_in_row(row, [&](int j, double entry) {
      if (entry == 0) return;
      const double term = sign * entry * (sign * entry > 0 ? ranges[j].lower : ranges[j].upper);
      if (std::isfinite(term)) {
        finite += term;
        magnitude += std::abs(term);
      } else {
        ++infinite_terms;
      }
    });
    finite -= kernels::summation_error(matrix.columns) * magnitude;
  }

  [[nodiscard]] double value() const { return infinite_terms > 0 ? -infinity : finite; }
};

}  // namespace

// Any finite reach will do, so this stops as soon as every column has one.
void System::find_reach() {
  reach = column_bounds;
  update_near_reach();
  constexpr int passes = 3;
  for (int pass = 0; pass < passes; ++pass) {
    const std::size_t before = far_columns.size();
    for (int row = factors, next_check = 4; row < rows() && !far_columns.empty(); ++row) {
      narrow_reach(row, row_bounds[row]);
      if (row - factors < next_check) continue;
      update_near_reach();
      next_check *= 2;
    }
    update_near_reach();
    if (far_columns.size() == before) break;
  }
}

Interval System::factor_range(int factor) const {
  const Interval activity{LeastActivity(by_row, factor, 1, reach).value(),
                          -LeastActivity(by_row, factor, -1, reach).value()};
  return row_scale[factor] * activity + Interval{constants[factor], constants[factor]};
}

bool System::confine(std::span<const Interval> factor_ranges) {
  if (far_columns.empty()) return false;
  for (int f = 0; f < factors; ++f) {
    narrow_reach(f, (1 / row_scale[f]) * (factor_ranges[f] - Interval{constants[f], constants[f]}));
  }
  update_near_reach();
  return true;
}

void System::narrow_reach(int row, Interval bounds) {
  for (const double sign : {1.0, -1.0}) {
    const double limit = sign > 0 ? bounds.upper : -bounds.lower;
    if (!std::isfinite(limit)) continue;
    const LeastActivity least(by_row, row, sign, reach);
    if (least.infinite_terms > 1) continue;
    const double slack = round_up(limit - least.finite);
    by_row.for_each_in_row(row, [&](int j, double unsigned_entry) {
      const double entry = sign * unsigned_entry;
      const double end = entry > 0 ? reach[j].lower : reach[j].upper;
      if (entry == 0 || (least.infinite_terms == 1 && std::isfinite(end))) return;
      const double room = round_up(slack / std::abs(entry));
      const double start = std::isfinite(end) ? end : 0;
      // An empty reach would mean an infeasible region, which is left for an LP to prove.
      if (entry > 0) {
        reach[j].upper = reach[j].clamp(round_up(start + room));
      } else {
        reach[j].lower = reach[j].clamp(round_down(start - room));
      }
    });
  }
}

void System::update_near_reach() {
  far_columns.clear();
  near_lower_.resize(columns());
  near_upper_.resize(columns());
  for (int j = 0; j < columns(); ++j) {
    const double centre = reach[j].clamp(0);
    near_lower_[j] = reach[j].lower > centre - far_away ? reach[j].lower : centre;
    near_upper_[j] = reach[j].upper < centre + far_away ? reach[j].upper : centre;
    if (near_lower_[j] != reach[j].lower || near_upper_[j] != reach[j].upper) far_columns.push_back(j);
  }
}

}  // namespace nadir::lp
