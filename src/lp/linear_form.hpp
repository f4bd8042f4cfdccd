#pragma once

#include <span>
#include <vector>

namespace nadir::lp {

struct Coefficient {
  int variable = 0;
  double value = 0;
};

using LinearForm = std::span<const Coefficient>;

inline double value_of(LinearForm form, std::span<const double> point) {
  double sum = 0;
  for (const auto [variable, value] : form) sum += value * point[variable];
  return sum;
}

/// Rows over the outcome variables: form >= side, or form = side.
class Cuts {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] LinearForm form(int cut) const { return {coefficients_.data() + rows_[cut].start, rows_[cut].length}; }
  [[nodiscard]] double side(int cut) const { return rows_[cut].side; }
  [[nodiscard]] bool is_equation(int cut) const { return rows_[cut].is_equation; }

  void add(LinearForm form, double side, bool is_equation = false) {
    rows_.push_back(
        {static_cast<unsigned>(coefficients_.size()), static_cast<unsigned>(form.size()), side, is_equation});
    coefficients_.insert(coefficients_.end(), form.begin(), form.end());
  }

  void add_from(const Cuts& other, int cut) { add(other.form(cut), other.side(cut), other.is_equation(cut)); }

  void clear() {
    rows_.clear();
    coefficients_.clear();
  }

  /// Calls `visit` on each vector that `cuts` consists of, so that it can be copied byte by byte.
  template <class Self, class Visit>
  static void for_each_vector(Self& cuts, Visit visit) {
    visit(cuts.rows_);
    visit(cuts.coefficients_);
  }

 private:
  struct Row {
    unsigned start;
    unsigned length;
    double side;
    bool is_equation;
  };

  std::vector<Row> rows_;
  std::vector<Coefficient> coefficients_;
};

}  // namespace nadir::lp
