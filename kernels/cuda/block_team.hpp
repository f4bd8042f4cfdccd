#pragma once

#include "kernels/team.hpp"

namespace nadir::kernels::cuda {

/// The team of a thread block. See team.hpp for the calls.
///
/// `Thread` is one member's view of the hardware, so that tests can put CPU threads in its place:
///
///   rank(), block_size(), warp_size()    the warp's size is a power of two that divides the block's
///   sync()                               the block's barrier
///   exchange(value, mask)                the value that lane (own lane ^ mask) passes; the whole warp must call it
///   partials()                           one double of shared memory for each warp
template <class Thread>
class BlockTeam {
 public:
  NADIR_KERNEL explicit BlockTeam(Thread thread) : thread_(thread) {}

  template <class Body>
  NADIR_KERNEL void for_each(int count, Body body) const {
    for (int i = thread_.rank(); i < count; i += thread_.block_size()) body(i);
    sync();
  }

  /// A warp to a row, so that neighbouring lanes touch neighbouring entries.
  template <class Wanted, class RowBody>
  NADIR_KERNEL void for_each_entry(int rows, int columns, Wanted wanted, RowBody row_body) const {
    for (int i = warp(); i < rows; i += warps()) {
      if (!wanted(i)) continue;
      const auto body = row_body(i);
      for (int j = lane(); j < columns; j += thread_.warp_size()) body(j);
    }
    sync();
  }

  template <class Term>
  [[nodiscard]] NADIR_KERNEL double sum(int count, Term term) const {
    return reduce(count, term, Add{});
  }

  template <class Term>
  [[nodiscard]] NADIR_KERNEL double max(int count, Term term) const {
    return reduce(count, term, KeepLarger{});
  }

  template <class Wanted, class Term, class Store>
  NADIR_KERNEL void sum_rows(int rows, int columns, Wanted wanted, Term term, Store store) const {
    for (int i = warp(); i < rows; i += warps()) {
      if (!wanted(i)) continue;
      double total = 0;
      for (int j = lane(); j < columns; j += thread_.warp_size()) total += term(i, j);
      total = across_warp(total, Add{});
      if (lane() == 0) store(i, total);
    }
    sync();
  }

  template <class RowTerm, class Store>
  NADIR_KERNEL void sum_columns(int rows, int columns, RowTerm row_term, Store store) const {
    for_each(columns, [=](int j) {
      double total = 0;
      for (int i = 0; i < rows; ++i) total += row_term(i)(j);
      store(j, total);
    });
  }

  /// The first hit is the one farthest from the end.
  template <class Test>
  [[nodiscard]] NADIR_KERNEL int find(int count, Test test) const {
    return count - static_cast<int>(max(count, [=](int i) { return test(i) ? count - i : 0; }));
  }

  template <class Body>
  NADIR_KERNEL void once(Body body) const {
    if (thread_.rank() == 0) body();
    sync();
  }

  NADIR_KERNEL void sync() const { thread_.sync(); }

 private:
  struct Add {
    NADIR_KERNEL double operator()(double a, double b) const { return a + b; }
  };
  struct KeepLarger {
    NADIR_KERNEL double operator()(double best, double next) const { return larger(next, best); }
  };

  [[nodiscard]] NADIR_KERNEL int lane() const { return thread_.rank() % thread_.warp_size(); }
  [[nodiscard]] NADIR_KERNEL int warp() const { return thread_.rank() / thread_.warp_size(); }
  [[nodiscard]] NADIR_KERNEL int warps() const { return thread_.block_size() / thread_.warp_size(); }

  template <class Combine>
  [[nodiscard]] NADIR_KERNEL double across_warp(double value, Combine combine) const {
    for (int mask = thread_.warp_size() / 2; mask > 0; mask /= 2) value = combine(value, thread_.exchange(value, mask));
    return value;
  }

  /// Every member combines the warps' results in the same order, so that all get the same bits and branch alike.
  template <class Term, class Combine>
  [[nodiscard]] NADIR_KERNEL double reduce(int count, Term term, Combine combine) const {
    double own = 0;
    for (int i = thread_.rank(); i < count; i += thread_.block_size()) own = combine(own, term(i));
    own = across_warp(own, combine);
    if (lane() == 0) thread_.partials()[warp()] = own;
    sync();
    double result = 0;
    for (int w = 0; w < warps(); ++w) result = combine(result, thread_.partials()[w]);
    sync();
    return result;
  }

  Thread thread_;
};

}  // namespace nadir::kernels::cuda
