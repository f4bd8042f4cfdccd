#pragma once

#include <span>
#include <vector>

namespace nadir {

struct LinearTerm {
  int variable = 0;
  double coefficient = 0;

  bool operator==(const LinearTerm&) const = default;
};

/// The sum of the terms, plus a constant.
struct Affine {
  std::vector<LinearTerm> terms{};
  double constant = 0;

  bool operator==(const Affine&) const = default;

  /// Appends, which leaves `normalize` to be called.
  void add(const Affine& other, double weight);
  void scale(double weight);

  /// Sorts the terms by variable, merges those of one variable and drops zeros.
  void normalize();

  /// For normalized terms.
  [[nodiscard]] double coefficient(int variable) const;

  [[nodiscard]] double value(std::span<const double> point) const;
  [[nodiscard]] bool is_finite() const;
};

}  // namespace nadir
