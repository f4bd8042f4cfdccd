#pragma once

#include "kernels/team.hpp"

namespace nadir::kernels {

/// The team of one CPU thread: its vector lanes. See team.hpp for the calls.
struct SimdTeam {
  template <class Body>
  void for_each(int count, Body body) const {
#pragma omp simd
    for (int i = 0; i < count; ++i) body(i);
  }

  template <class Wanted, class RowBody>
  void for_each_entry(int rows, int columns, Wanted wanted, RowBody row_body) const {
    for (int i = 0; i < rows; ++i) {
      if (!wanted(i)) continue;
      const auto body = row_body(i);
      for (int first = 0; first < columns; first += lanes) for_each(lanes, [&](int lane) { body(first + lane); });
    }
  }

  template <class Term>
  [[nodiscard]] double sum(int count, Term term) const {
    return reduce(count, term, [](double a, double b) { return a + b; });
  }

  template <class Term>
  [[nodiscard]] double max(int count, Term term) const {
    return reduce(count, term, [](double best, double next) { return larger(next, best); });
  }

  template <class Wanted, class Term, class Store>
  void sum_rows(int rows, int columns, Wanted wanted, Term term, Store store) const {
    for (int i = 0; i < rows; ++i) {
      if (wanted(i)) store(i, sum(columns, [&](int j) { return term(i, j); }));
    }
  }

  template <class RowTerm, class Store>
  void sum_columns(int rows, int columns, RowTerm row_term, Store store) const {
    int first = 0;
    for (; first + 4 * lanes <= columns; first += 4 * lanes) sum_strip<4 * lanes>(rows, first, row_term, store);
    for (; first < columns; first += lanes) sum_strip<lanes>(rows, first, row_term, store);
  }

  template <class Test>
  [[nodiscard]] int find(int count, Test test) const {
    int i = 0;
    while (i < count && !test(i)) ++i;
    return i;
  }

  template <class Body>
  void once(Body body) const {
    body();
  }

  void sync() const {}

 private:
  /// `for_each_entry` and `sum_columns` take whole groups of this many columns.
  static constexpr int lanes = 8;

  /// The sums stay in registers all the way down.
  template <int width, class RowTerm, class Store>
  void sum_strip(int rows, int first, RowTerm row_term, Store store) const {
    double sums[width] = {};
    for (int i = 0; i < rows; ++i) {
      const auto term = row_term(i);
#pragma GCC unroll 4
      for (int group = 0; group < width; group += lanes) {
        for_each(lanes, [&](int lane) { sums[group + lane] += term(first + group + lane); });
      }
    }
    for_each(width, [&](int lane) { store(first + lane, sums[lane]); });
  }

  template <class Term, class Combine>
  [[nodiscard]] double reduce(int count, Term term, Combine combine) const {
    double partial[lanes] = {};
    int first = 0;
    for (; first + lanes <= count; first += lanes) {
      for_each(lanes, [&](int lane) { partial[lane] = combine(partial[lane], term(first + lane)); });
    }
    double result = combine(combine(combine(partial[0], partial[4]), combine(partial[2], partial[6])),
                            combine(combine(partial[1], partial[5]), combine(partial[3], partial[7])));
    for (; first < count; ++first) result = combine(result, term(first));
    return result;
  }
};

}  // namespace nadir::kernels
