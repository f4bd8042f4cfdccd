#include "outcome/low_rank.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <set>

#include "algebra/dense.hpp"
#include "lp/linear_form.hpp"
#include "lp/system.hpp"

namespace nadir::outcome {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int largest_rank = 64;
constexpr int most_columns = 4000;

/// The two factors of a product or a square.
std::optional<std::pair<int, int>> pair_in(const Term& term) {
  const std::vector<FactorPower>& powers = term.powers;
  if (powers.size() == 1 && powers[0].power == 2) return std::pair{powers[0].factor, powers[0].factor};
  if (powers.size() == 2 && powers[0].power == 1 && powers[1].power == 1)
    return std::pair{powers[0].factor, powers[1].factor};
  return std::nullopt;
}

/// The quadratic terms as u' matrix u, where u holds each of their columns divided by its reach, and then a 1.
class Quadratic {
 public:
  explicit Quadratic(const OutcomeForm& form) : form_(form), entries_(form.factors.size()) {
    std::set<int> factors;
    for (const Term& term : form.sum.terms) {
      const auto pair = pair_in(term);
      if (!pair) continue;
      factors.insert({pair->first, pair->second});
      nonconvex_terms_ += pair->first != pair->second || term.weight < 0 ? 1 : 0;
    }
    factors_.assign(factors.begin(), factors.end());
    for (int j = 0; j < form.region.columns(); ++j) {
      if (std::ranges::any_of(factors_, [&](int f) { return form.factors[f].coefficients[j] != 0; }))
        columns.push_back(j);
    }
  }

  /// About as many as the terms are branched in as they stand.
  [[nodiscard]] int dimensions() const { return std::min(nonconvex_terms_, static_cast<int>(factors_.size())); }

  /// Factors that are far fewer than their columns are independent, and have nothing to lose.
  [[nodiscard]] bool may_shrink() const {
    return nonconvex_terms_ > 1 &&
           std::ssize(columns) <= std::min<std::ptrdiff_t>(2 * std::ssize(factors_), most_columns);
  }

  /// Returns false if a column is unbounded.
  bool assemble() {
    const lp::System system(form_.region, {});
    for (const int j : columns)
      reach.push_back(lp::power_of_two_above(system.reach[j].magnitude()) * system.column_scale[j]);
    if (std::ranges::any_of(columns, [&](int j) { return !system.reach[j].is_bounded(); })) return false;

    const auto last = static_cast<int>(columns.size());
    std::vector<double> sizes(form_.factors.size());
    for (const int f : factors_) {
      for (int k = 0; k <= last; ++k) {
        const double entry =
            k < last ? form_.factors[f].coefficients[columns[k]] * reach[k] : form_.factors[f].constant;
        if (entry != 0) entries_[f].push_back({k, entry});
        sizes[f] += std::abs(entry);
      }
    }

    // Beside each entry, the magnitudes of its partial sums: the rounding of each is relative to it.
    matrix = MatrixXd::Zero(last + 1, last + 1);
    double rounded = 0;
    for (const Term& term : form_.sum.terms) {
      const auto pair = pair_in(term);
      if (!pair) continue;
      rounded += 4 * std::abs(term.weight) * sizes[pair->first] * sizes[pair->second];
      for (const auto [i, a] : entries_[pair->first]) {
        for (const auto [j, b] : entries_[pair->second]) rounded += std::abs(matrix(j, i) += term.weight * a * b);
      }
    }
    matrix = (matrix + matrix.transpose()).eval() / 2;
    error = 0x1p-52 * rounded;
    return true;
  }

  std::vector<int> columns;
  std::vector<double> reach;  ///< Powers of two.
  MatrixXd matrix;
  double error = 0;  ///< Of u' matrix u.

 private:
  const OutcomeForm& form_;
  std::vector<int> factors_;
  std::vector<std::vector<lp::Coefficient>> entries_;  ///< By factor: its nonzeros in u.
  int nonconvex_terms_ = 0;
};

/// An orthonormal basis of the columns, by Gram and Schmidt's process with pivoting. Nothing if the rank is too high.
std::optional<MatrixXd> basis_of(MatrixXd rest, double negligible) {
  MatrixXd basis(rest.rows(), 0);
  for (Eigen::Index pivot = 0; std::sqrt(rest.colwise().squaredNorm().maxCoeff(&pivot)) > negligible;) {
    if (basis.cols() == std::min<Eigen::Index>(largest_rank, rest.rows())) return std::nullopt;
    const VectorXd next = (rest.col(pivot) - basis * (basis.transpose() * rest.col(pivot))).normalized();
    const Eigen::RowVectorXd shares = next.transpose() * rest;
    rest.noalias() -= next * shares;
    basis.conservativeResize(Eigen::NoChange, basis.cols() + 1);
    basis.rightCols(1) = next;
  }
  return basis;
}

/// The form with its other terms, and only the factors that these use.
OutcomeForm without_pairs(const OutcomeForm& form) {
  OutcomeForm rest{form.region, {}, {form.sum.constant, {}}, form.extrema, form.curved_rows, form.integers};
  std::ranges::copy_if(form.sum.terms, std::back_inserter(rest.sum.terms),
                       [](const Term& term) { return !pair_in(term); });
  std::vector<int> numbers(form.factors.size(), -1);
  const auto renumber = [&](TermSum& sum) {
    for (Term& term : sum.terms) {
      for (FactorPower& power : term.powers) {
        if (numbers[power.factor] < 0) {
          numbers[power.factor] = static_cast<int>(rest.factors.size());
          rest.factors.push_back(form.factors[power.factor]);
        }
        power.factor = numbers[power.factor];
      }
    }
  };
  renumber(rest.sum);
  for (Extremum& extremum : rest.extrema) std::ranges::for_each(extremum.pieces, renumber);
  return rest;
}

void add_term(OutcomeForm& form, const Quadratic& quadratic, const VectorXd& direction, double weight, double power) {
  if (direction.isZero(0)) return;
  AffineFactor factor{std::vector<double>(form.region.columns()), 0};
  for (int k = 0; k < direction.size(); ++k)
    factor.coefficients[quadratic.columns[k]] = direction[k] / quadratic.reach[k];
  form.sum.terms.push_back({weight, {{static_cast<int>(form.factors.size()), power}}});
  form.factors.push_back(std::move(factor));
}

}  // namespace

std::optional<LowRankForm> reduce_rank(const OutcomeForm& form) {
  Quadratic quadratic(form);
  if (!quadratic.may_shrink() || !quadratic.assemble()) return std::nullopt;
  const Eigen::Index order = std::ssize(quadratic.columns);
  MatrixXd rest = quadratic.matrix.topLeftCorner(order, order);
  const double negligible = 1e-12 * rest.norm();
  const std::optional<MatrixXd> basis = basis_of(rest, negligible);
  if (!basis || basis->cols() == 0) return std::nullopt;
  const auto rank = static_cast<int>(basis->cols());
  algebra::Dense core(rank, rank);
  MatrixXd::Map(core.values.data(), rank, rank) = basis->transpose() * rest * *basis;
  const algebra::Spectrum spectrum = algebra::spectrum_of(core);
  const auto is_negative = [negligible](double value) { return value < -negligible; };
  if (2 * std::ranges::count_if(spectrum.values, is_negative) > quadratic.dimensions()) return std::nullopt;

  LowRankForm reduced{without_pairs(form), quadratic.error};
  for (int k = 0; k < rank; ++k) {
    const double value = spectrum.values[k];
    if (std::abs(value) <= negligible) continue;
    const VectorXd direction = *basis * VectorXd::Map(spectrum.vectors.row(k).data(), rank);
    add_term(reduced.form, quadratic, direction, value, 2);
    rest.noalias() -= value * direction * direction.transpose();
    reduced.error += 0x1p-52 * (4 * std::abs(value) * std::pow(direction.lpNorm<1>(), 2) + rest.lpNorm<1>());
  }
  add_term(reduced.form, quadratic, quadratic.matrix.col(order).head(order), 2, 1);
  reduced.form.sum.constant += quadratic.matrix(order, order);
  reduced.error = 1.01 * (reduced.error + rest.lpNorm<1>() + 0x1p-52 * std::abs(reduced.form.sum.constant));
  return reduced;
}

}  // namespace nadir::outcome
