#include "model/recognition/products.hpp"

#include <algorithm>
#include <utility>

#include "model/recognition/errors.hpp"
#include "model/recognition/extrema.hpp"

namespace nadir::recognition {
namespace {

// Past these sizes a search over the factors would not end anyway.
constexpr std::size_t most_cross_terms = 256;
constexpr std::size_t most_terms = 2000;
constexpr std::size_t most_powers = 2000;

void merge_powers(std::vector<FactorPower>& powers) {
  if (!std::ranges::is_sorted(powers, {}, &FactorPower::factor)) {
    std::ranges::stable_sort(powers, {}, &FactorPower::factor);
  }
  for (std::size_t k = 1; k < powers.size(); ++k) {
    if (powers[k].factor == powers[k - 1].factor) powers[k].power += std::exchange(powers[k - 1].power, 0);
  }
  std::erase_if(powers, [](const FactorPower& power) { return power.power == 0; });
}

/// A multiplier of one sign goes inside a choice.
Formula multiply_choices(Formula formula, const Signomial& multiplier, Factors& factors) {
  const int sign = range(multiplier, factors).weak_sign();
  if (sign == 0) throw OutsideClass("a min, max or abs is multiplied by something whose sign the bounds leave open");
  formula.base = multiply(std::move(formula.base), multiplier, factors);
  for (Choice& choice : formula.choices) {
    if (sign < 0) choice.kind = opposite(choice.kind);
    for (Signomial& piece : choice.pieces) piece = multiply(std::move(piece), multiplier, factors);
  }
  return formula;
}

}  // namespace

std::vector<Term> to_terms(Signomial signomial, Factors& factors) {
  Affine& affine = signomial.affine;
  if (affine.terms.empty()) {
    if (affine.constant != 0) signomial.terms.push_back({affine.constant, {}});
  } else {
    // 2x and 3x share the factor x.
    const bool is_multiple_of_variable = affine.terms.size() == 1 && affine.constant == 0;
    const double weight = is_multiple_of_variable ? std::exchange(affine.terms[0].coefficient, 1) : 1;
    signomial.terms.push_back(term_of(factors.intern(std::move(affine)), weight));
  }
  return std::move(signomial.terms);
}

Signomial from_terms(std::vector<Term> terms, const Factors& factors) {
  Signomial result;
  for (Term& term : terms) {
    merge_powers(term.powers);
    if (term.powers.empty()) {
      result.affine.constant += term.weight;
    } else if (term.powers.size() == 1 && term.powers[0].power == 1) {
      result.affine.add(factors[term.powers[0].factor], term.weight);
    } else {
      result.terms.push_back(std::move(term));
    }
  }
  result.normalize();
  return result;
}

Signomial multiply(Signomial a, Signomial b, Factors& factors) {
  const bool only_scales = a.is_constant() || b.is_constant();
  const std::vector<Term> left = to_terms(std::move(a), factors);
  const std::vector<Term> right = to_terms(std::move(b), factors);
  const std::size_t count = left.size() * right.size();
  if (!only_scales && count > (left.size() > 1 && right.size() > 1 ? most_cross_terms : most_terms)) {
    throw OutsideClass("multiplying it out gives too many terms");
  }
  std::vector<Term> products;
  products.reserve(count);
  for (const Term& first : left) {
    for (const Term& second : right) {
      Term& product = products.emplace_back(first);
      product.weight = checked_weight(first.weight * second.weight);
      product.powers.insert(product.powers.end(), second.powers.begin(), second.powers.end());
      if (product.powers.size() > most_powers) throw OutsideClass("it has too many factors");
    }
  }
  return from_terms(std::move(products), factors);
}

Formula multiply(Formula a, Formula b, Factors& factors) {
  if (a.choices.empty() && b.choices.empty()) return {multiply(std::move(a.base), std::move(b.base), factors)};
  if (a.choices.empty()) std::swap(a, b);
  if (b.is_constant()) {
    a.scale(b.base.affine.constant);
    return a;
  }
  if (b.choices.empty()) return multiply_choices(std::move(a), b.base, factors);

  const auto left = as_absolute(a);
  const auto right = as_absolute(b);
  if (!left || !right) throw OutsideClass("it multiplies one min or max by another");
  Formula product = absolute({multiply(left->operand, right->operand, factors)}, factors);
  product.scale(left->sign * right->sign);
  return product;
}

}  // namespace nadir::recognition
