#pragma once

#include <span>
#include <vector>

#include "algebra/dense.hpp"
#include "kernels/host/host_backend.hpp"

namespace nadir::lp {

/// The Cholesky factor U of a sum of outer products v v', on the vector units.
class GramSystem {
 public:
  void reset(int order);

  /// Room for one more v, valid until the next call.
  std::span<double> add_vector();

  /// Returns the sum, of which only the upper triangle counts. It may be changed before it is factored.
  algebra::Dense& sum();

  /// Fails unless the sum is positive definite.
  [[nodiscard]] bool factor();

  /// Solves U' U x = b in place. The entries are found from the last to the first, and each passes through
  /// `amend(index, value)` before the others build on it.
  template <class Amend>
  void solve(std::span<double> b, Amend amend) const {
    const int order = matrix_.rows;
    const auto after = [&](int i) { return matrix_.row(i).first(order).subspan(i + 1); };
    for (int i = 0; i < order; ++i) algebra::add_to(b.subspan(i + 1), -(b[i] /= matrix_(i, i)), after(i));
    for (int i = order - 1; i >= 0; --i)
      b[i] = amend(i, (b[i] - algebra::dot(after(i), b.subspan(i + 1))) / matrix_(i, i));
  }

 private:
  /// Adds sign * source(k, row) * source(k, .) to a row of the matrix, for every k below `count`.
  void add_products(int row, const algebra::Dense& source, int count, double sign);

  kernels::HostBackend host_;
  algebra::Dense vectors_;
  algebra::Dense matrix_;
  std::vector<kernels::WeightedRow> terms_;
};

}  // namespace nadir::lp
