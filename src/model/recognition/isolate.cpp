#include "model/recognition/isolate.hpp"

#include <algorithm>
#include <utility>

#include "model/recognition/errors.hpp"
#include "model/recognition/powers.hpp"
#include "model/recognition/products.hpp"

namespace nadir::recognition {
namespace {

/// Takes the variable out and returns the coefficient that it had.
double extract(Affine& affine, int variable) {
  const double coefficient = affine.coefficient(variable);
  std::erase_if(affine.terms, [variable](const LinearTerm& term) { return term.variable == variable; });
  return coefficient;
}

/// Splits the signomial into slope * variable + rest, leaves the rest in its place and returns the slope.
std::optional<Signomial> extract(Signomial& signomial, int variable, Factors& factors) {
  const auto has_variable = [&](const FactorPower& part) { return factors[part.factor].coefficient(variable) != 0; };
  Signomial slope{.affine = {.constant = extract(signomial.affine, variable)}};
  for (Term& term : std::exchange(signomial.terms, {})) {
    const auto part = std::ranges::find_if(term.powers, has_variable);
    if (part == term.powers.end()) {
      signomial.terms.push_back(std::move(term));
      continue;
    }
    if (part->power != 1 || std::any_of(part + 1, term.powers.end(), has_variable)) return std::nullopt;

    Signomial rest_of_factor{factors[part->factor]};
    const double coefficient = extract(rest_of_factor.affine, variable);
    term.powers.erase(part);
    const Signomial cofactor = from_terms({std::move(term)}, factors);
    slope.add(cofactor, coefficient);
    signomial.add(multiply(std::move(rest_of_factor), cofactor, factors), 1);
  }
  signomial.normalize();
  slope.normalize();
  return slope;
}

}  // namespace

std::optional<Isolated> isolate(Formula body, double level, int variable, Factors& factors) {
  body.base.affine.constant -= level;
  try {
    std::optional<Signomial> slope = extract(body.base, variable, factors);
    if (!slope || std::ranges::binary_search(nonlinear_variables(body, factors), variable)) return std::nullopt;
    const Interval slopes = range(*slope, factors);
    if (!slopes.excludes_zero()) return std::nullopt;
    body.scale(-1);
    return Isolated{multiply(std::move(body), raise({std::move(*slope)}, -1, factors), factors), slopes.weak_sign()};
  } catch (const OutsideClass&) {
    return std::nullopt;
  }
}

}  // namespace nadir::recognition
