// The order in which numbers are drawn defines the instances, so no statement here draws twice in an unspecified order.

#include "io/matrix/families.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>

#include "io/ampl/families.hpp"
#include "io/matrix/random.hpp"
#include "io/matrix/triplets.hpp"
#include "io/source.hpp"
#include "io/suggestion.hpp"

namespace nadir::io {
namespace {

using Factor = MatrixProblem::Factor;

/// Builds one instance: each family draws its terms, then its region.
class Instance {
 public:
  Instance(int terms, int rows, int columns, int seed) : terms_(terms), rows_(rows), columns_(columns), random_(seed) {
    problem_.lower = 0.0;
  }

  MatrixProblem take() { return std::move(problem_); }

  /// Ashtiani (2012), section 4.5.1. The region of the minimization is unbounded.
  void positive_products(bool maximize) {
    add_term({{row(0, 100)}});
    for (int term = 0; term < terms_; ++term) add_term({{row(0, 100)}, {row(0, 100)}});
    dense_matrix(0, 100);
    (maximize ? problem_.row_upper : problem_.row_lower) = random_.numbers(1, 100, rows_);
    problem_.maximize = maximize;
  }

  /// Products of two factors that change sign.
  void signed_products(bool sparse) {
    for (int term = 0; term < terms_; ++term) {
      add_term({{row(-1, 1), random_.number(-1, 1)}, {row(-1, 1), random_.number(-1, 1)}});
    }
    sparse ? sparse_region() : signed_region();
  }

  void single_product() {
    std::vector<Factor> factors(terms_);
    for (Factor& factor : factors) factor = {row(0, 1), 1};
    add_term(std::move(factors));
    signed_region();
  }

  void ratios(bool maximize, MatrixProblem::Combine combine = MatrixProblem::Combine::sum) {
    for (int term = 0; term < terms_; ++term) {
      add_term({{row(0, 10), random_.number(1, 2)}, {row(0, 10), random_.number(1, 2), -1}});
    }
    packing_region();
    problem_.maximize = maximize;
    problem_.combine = combine;
  }

  /// Ashtiani's PT-PC construction: numerator plus denominator is the same in every ratio.
  void linked_ratios() {
    const Factor total{row(10, 20), random_.number(10, 20)};
    for (int term = 0; term < terms_; ++term) {
      const Factor denominator{row(0.01, 10), random_.number(1, 10), -1};
      Factor numerator{total.c, round_to(total.c0 - denominator.c0)};
      for (int j = 0; j < columns_; ++j) numerator.c[j] = round_to(total.c[j] - denominator.c[j]);
      add_term({numerator, denominator});
    }
    packing_region();
  }

 private:
  std::vector<double> row(double low, double high) { return random_.numbers(low, high, columns_); }

  void add_term(std::vector<Factor> factors) { problem_.terms.push_back({1, std::move(factors)}); }

  void dense_matrix(double low, double high) {
    problem_.matrix.rows = rows_;
    problem_.matrix.columns = columns_;
    problem_.matrix.values = random_.numbers(low, high, static_cast<std::size_t>(rows_) * columns_);
  }

  /// A x <= b in the unit box, with the all-ones point feasible.
  void signed_region() {
    dense_matrix(-1, 1);
    std::vector<double> b = random_.numbers(0, 2, rows_);
    for (int i = 0; i < rows_; ++i) {
      // The exact sum has four decimals, so rounding to four makes the order of summation irrelevant.
      const std::span<const double> entries = problem_.matrix.row_values(i);
      b[i] = round_to(std::accumulate(entries.begin(), entries.end(), b[i]));
    }
    problem_.row_upper = std::move(b);
    problem_.upper = 1.0;
  }

  void packing_region() {
    dense_matrix(0.01, 10);
    problem_.row_upper = 10.0;
  }

  /// Equalities in the unit box. Each column has one entry in each quarter of the rows.
  void sparse_region() {
    const int stripe = rows_ / 4;
    Triplets entries;
    for (int j = 0; j < columns_; ++j) {
      for (int quarter = 0; quarter < 4; ++quarter) {
        entries.rows.push_back(static_cast<int>(random_.number(0, stripe - 0.001)) + stripe * quarter);
        entries.columns.push_back(j);
      }
    }
    entries.values = random_.numbers(0.5, 2, entries.rows.size());
    problem_.matrix = compress(entries, rows_, columns_);

    const std::vector<double> point = row(0.2, 0.8);
    std::vector<double> b(rows_);
    for (int i = 0; i < rows_; ++i) {
      problem_.matrix.for_each_in_row(i, [&](int j, double value) { b[i] += value * round_to(point[j], 1e2); });
      b[i] = round_to(b[i], 1e6);
    }
    problem_.row_lower = b;
    problem_.row_upper = b;
    problem_.upper = 1.0;
  }

  int terms_;
  int rows_;
  int columns_;
  Random random_;
  MatrixProblem problem_;
};

struct Family {
  std::string_view name;
  void (*build)(Instance&);
  bool sparse = false;
};

constexpr std::array<Family, 9> families = {{
    {"products-min", [](Instance& it) { it.positive_products(/*maximize=*/false); }},
    {"products-max", [](Instance& it) { it.positive_products(/*maximize=*/true); }},
    {"products-signed", [](Instance& it) { it.signed_products(/*sparse=*/false); }},
    {"products-sparse", [](Instance& it) { it.signed_products(/*sparse=*/true); }, true},
    {"product", [](Instance& it) { it.single_product(); }},
    {"ratios-min", [](Instance& it) { it.ratios(/*maximize=*/false); }},
    {"ratios-max", [](Instance& it) { it.ratios(/*maximize=*/true); }},
    {"ratios-linked", [](Instance& it) { it.linked_ratios(); }},
    {"ratios-minimax", [](Instance& it) { it.ratios(/*maximize=*/false, MatrixProblem::Combine::max); }},
}};

const Family& find_family(const InstanceName& name) {
  std::vector<std::string_view> known;
  for (const Family& family : families) {
    if (family.name == name.family) return family;
    known.push_back(family.name);
  }
  known.insert(known.end(), quadratic_families.begin(), quadratic_families.end());
  name.refuse(fmt::format("unknown family {}; {}", quote(name.family), suggest(name.family, known)));
}

}  // namespace

MatrixProblem generate_problem(std::string_view text) {
  const InstanceName name(text);
  const Family& family = find_family(name);
  if (family.sparse && (name.rows < 4 || name.rows > 4.0 * name.columns))
    name.refuse("this family has from 4 to 4 * COLUMNS rows");
  name.check_size((2.0 * name.terms + (family.sparse ? 4 : name.rows)) * name.columns);

  Instance instance(name.terms, name.rows, name.columns, name.seed);
  family.build(instance);
  return instance.take();
}

}  // namespace nadir::io
