#include "tests/kernels/textbook_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace nadir::kernels::testing {
namespace {

using Row = std::vector<long double>;
constexpr long double tiny = 1e-11L;

/// Nonnegative basic variables, and two costs, as affine functions of nonnegative nonbasic ones.
///
/// Column 0 is the constant and column 1 Chvatal's artificial variable. Each variable of the tableau is the difference
/// of two further columns.
class Dictionary {
 public:
  static constexpr int goal = 0;
  static constexpr int violation = 1;

  explicit Dictionary(const Tableau& t) : nonbasic_(2 + 2 * t.columns) {
    rows_.push_back(split(t.row(0), 1));
    rows_.emplace_back(nonbasic_.size())[1] = 1;
    for (int i = 1; i < t.rows; ++i) confine(t.row(i), t.basic.lower[i], t.basic.upper[i]);
    for (int j = 0; j < t.columns; ++j) {
      std::vector<double> unit(t.columns);
      unit[j] = 1;
      confine(unit.data(), t.nonbasic.lower[j], t.nonbasic.upper[j]);
    }
    basic_.resize(rows_.size());
    std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), static_cast<int>(nonbasic_.size()));
  }

  [[nodiscard]] double value(int row) const { return static_cast<double>(rows_[row][0]); }

  bool make_feasible() {
    const auto worst = std::ranges::min_element(rows_.begin() + 2, rows_.end(), {}, [](const Row& r) { return r[0]; });
    if (worst != rows_.end() && worst->front() < 0) pivot(static_cast<int>(worst - rows_.begin()), 1);
    minimize(violation);
    if (value(violation) > 1e-9) return false;

    // Whatever would raise the violation again is fixed at zero.
    for (std::size_t j = 1; j < nonbasic_.size(); ++j) {
      if (rows_[violation][j] <= tiny) continue;
      for (Row& row : rows_) row[j] = 0;
    }
    return true;
  }

  /// Returns false if the cost has no least value.
  bool minimize(int cost) {
    for (int column = entering(cost); column > 0; column = entering(cost)) {
      const int row = leaving(column);
      if (row < 0) return false;
      pivot(row, column);
    }
    return true;
  }

 private:
  [[nodiscard]] Row split(const double* entries, int sign) const {
    Row row(nonbasic_.size());
    for (std::size_t j = 2; j < row.size(); ++j) row[j] = (j % 2 == 0 ? sign : -sign) * entries[j / 2 - 1];
    return row;
  }

  void confine(const double* entries, double lower, double upper) {
    for (const int sign : {1, -1}) {
      const double side = sign > 0 ? lower : upper;
      if (std::isinf(side)) continue;
      Row& row = rows_.emplace_back(split(entries, sign));
      row[0] = -sign * side;
      row[1] = 1;
    }
  }

  [[nodiscard]] int entering(int cost) const {
    int best = -1;
    for (int j = 1; j < std::ssize(nonbasic_); ++j) {
      if (rows_[cost][j] < -tiny && (best < 0 || nonbasic_[j] < nonbasic_[best])) best = j;
    }
    return best;
  }

  [[nodiscard]] int leaving(int column) const {
    const auto ratio = [&](int i) { return rows_[i][0] / -rows_[i][column]; };
    int best = -1;
    for (int i = 2; i < std::ssize(rows_); ++i) {
      if (rows_[i][column] > -tiny) continue;
      const long double lead = best < 0 ? 1 : ratio(best) - ratio(i);
      if (lead > tiny || (lead > -tiny && basic_[i] < basic_[best])) best = i;
    }
    return best;
  }

  void pivot(int row, int column) {
    Row solved = rows_[row];
    solved[column] = -1;
    for (long double& entry : solved) entry /= -rows_[row][column];
    for (Row& other : rows_) {
      const long double factor = std::exchange(other[column], 0);
      for (std::size_t j = 0; factor != 0 && j < other.size(); ++j) other[j] += factor * solved[j];
    }
    rows_[row] = solved;
    std::swap(basic_[row], nonbasic_[column]);
  }

  std::vector<int> nonbasic_;
  std::vector<int> basic_;
  std::vector<Row> rows_;
};

}  // namespace

Verdict solve_by_textbook(const Tableau& tableau) {
  Dictionary dictionary(tableau);
  if (!dictionary.make_feasible()) return {SimplexState::infeasible};
  if (!dictionary.minimize(Dictionary::goal)) return {SimplexState::unbounded};
  return {SimplexState::optimal, dictionary.value(Dictionary::goal)};
}

}  // namespace nadir::kernels::testing
