// Proofs that a symmetric matrix, known only to within intervals, is positive definite or semidefinite.

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/interval.hpp"

namespace nadir::convexity {

template <class Entry>
class Square {
 public:
  explicit Square(int order = 0, Entry fill = {}) : order_(order), entries_(std::size_t{1} * order * order, fill) {}

  [[nodiscard]] int order() const { return order_; }
  Entry* operator[](int row) { return entries_.data() + std::size_t{1} * row * order_; }
  const Entry* operator[](int row) const { return entries_.data() + std::size_t{1} * row * order_; }

 private:
  int order_;
  std::vector<Entry> entries_;
};

/// A lower triangular L such that A - L L' is positive semidefinite for every A in the intervals.
class CholeskyMinorant {
 public:
  /// Of the leading `order` rows and columns, if their factorization survives an allowance for all rounding.
  static std::optional<CholeskyMinorant> of(const Square<Interval>& matrix, int order);

  /// Approximately solves L L' x = b.
  [[nodiscard]] std::vector<double> solve(std::vector<double> b) const;

  /// For each i, at least the largest |x_i| with |L' x| <= 1. Infinite if L is too close to singular.
  [[nodiscard]] std::vector<double> reaches() const;

 private:
  explicit CholeskyMinorant(int order) : factor_(order) {}

  Square<double> factor_;
};

/// For singular matrices, which only exact arithmetic can settle: by diagonal dominance, or by an elimination in which
/// the vanishing entries come out as exact zeros.
bool is_exactly_semidefinite(Square<Interval> matrix, int order);

}  // namespace nadir::convexity
