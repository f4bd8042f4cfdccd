#include "tests/kernels/random_tableau.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace nadir::kernels::testing {

RandomTableau::RandomTableau(unsigned seed, int rows, int columns)
    : rows_(rows),
      columns_((columns + Tableau::column_multiple - 1) / Tableau::column_multiple * Tableau::column_multiple),
      stride_(columns_ + Tableau::column_multiple),
      entries_(rows_ * stride_),
      guide_(columns_),
      basic_(rows_),
      nonbasic_(columns_) {
  std::mt19937 engine(seed);
  const auto integer = [&](int least, int most) { return least + static_cast<int>(engine() % (most - least + 1)); };
  const int openness = integer(0, 4);
  const auto bound_around = [&](Side& side, int k, double centre) {
    side.lower[k] = integer(0, 9) < openness ? -unlimited : centre - integer(0, 3);
    side.upper[k] = integer(0, 9) < openness ? unlimited : centre + integer(0, 3);
  };
  std::iota(basic_.id.begin(), basic_.id.end(), 0);
  std::iota(nonbasic_.id.begin(), nonbasic_.id.end(), rows_);

  // The rows' bounds lie around a point that is not the start, and in a quarter of the tableaus they may miss it.
  std::vector<double> anchor(columns);
  for (int j = 0; j < columns; ++j) {
    anchor[j] = integer(-2, 2);
    bound_around(nonbasic_, j, anchor[j]);
    nonbasic_.value[j] = std::clamp<double>(integer(-4, 4), nonbasic_.lower[j], nonbasic_.upper[j]);
  }
  const int miss = integer(0, 3) == 0 ? 3 * columns : 0;
  for (int i = 0; i < rows; ++i) {
    double* const row = view().row(i);
    std::generate_n(row, columns, [&] { return integer(-3, 3); });
    basic_.value[i] = std::inner_product(row, row + columns, nonbasic_.value.begin(), 0.0);
    bound_around(basic_, i, std::inner_product(row, row + columns, anchor.begin(), 0.0) + integer(-miss, miss));
  }
  basic_.lower[0] = -unlimited;
  basic_.upper[0] = unlimited;
}

Tableau RandomTableau::view() {
  return {rows_, columns_, stride_, entries_.data(), basic_.view(), nonbasic_.view(), guide_.data()};
}

}  // namespace nadir::kernels::testing
