#pragma once

#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "spatial/formulation.hpp"
#include "spatial/links/curve.hpp"

namespace nadir::spatial {

std::vector<lp::Coefficient> as_form(const Affine& affine);

/// The columns that are powers and products of others.
struct Monomials {
  std::map<std::pair<int, double>, int> powers;  ///< By base and exponent.
  std::map<std::pair<int, int>, int> products;   ///< By the two operands, the smaller first. Squares are here too.
};

/// Gives each distinct subexpression of a model a column, with the bounds that interval arithmetic finds for it.
class Lifter {
 public:
  explicit Lifter(Formulation& formulation) : formulation_(formulation) {}

  /// The sum as an affine function of the columns.
  Affine lift(const Sum& sum);

  /// The same by a single column, for a sum whose parts would need too many.
  Affine lift_whole(const Sum& sum);

  void add_row(const Affine& value, Interval range);

  /// A product of two unbounded columns has no envelope, but their squares bound it. Returns the columns of those.
  std::vector<int> add_bounding_squares();

  [[nodiscard]] const Monomials& monomials() const { return monomials_; }

 private:
  /// weight * the product of column ^ exponent. Products stay in this form until a sum needs a column for them, so that
  /// x * y * x and y * x^2 get the same one.
  struct Monomial {
    double weight = 1;
    std::map<int, double> exponents{};
  };

  Affine affine_of(const Sum& sum);
  Monomial monomial_of(const Sum& sum);
  Monomial translate(const NodePtr& pointer);
  Monomial with_unit_weight(const Monomial& monomial);
  Monomial times(Monomial left, Monomial right);
  Monomial divided(const Monomial& above, const Monomial& below);
  Monomial raised(const Monomial& base, double exponent);
  Monomial extremum(const Node& node);
  Monomial step(const Node& node);
  Monomial general_power(const NodePtr& pointer);

  Affine affine_of(const Monomial& monomial);
  int column_of(const Monomial& monomial) { return column_of(affine_of(monomial)); }
  int column_of(const Affine& value);
  int product_of(const std::map<int, double>& exponents);
  int by_logarithms(const std::map<int, double>& exponents);
  int curve_of(Curve curve, int operand);
  int product_of(int left, int right);
  int quotient_of(int numerator, int denominator);

  int add_column(Interval range, Integrality integrality);
  int add_link(std::unique_ptr<Link> link, Integrality integrality);
  [[nodiscard]] bool is_positive(int column) const { return formulation_.box[column].lower > 0; }
  [[nodiscard]] bool has_positive_columns(const Monomial& monomial) const;
  [[nodiscard]] bool is_binary(int column) const;

  Formulation& formulation_;
  std::unordered_map<const Node*, Monomial> nodes_;
  std::map<std::vector<double>, int> sums_;
  std::map<std::tuple<Curve::Kind, Operation, double, double, int>, int> curves_;
  std::map<std::pair<int, int>, int> quotients_;
  Monomials monomials_;
};

}  // namespace nadir::spatial
