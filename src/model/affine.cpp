#include "model/affine.hpp"

#include <algorithm>
#include <cmath>

namespace nadir {

void Affine::add(const Affine& other, double weight) {
  constant += weight * other.constant;
  const auto first = terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  std::for_each(first, terms.end(), [weight](LinearTerm& term) { term.coefficient *= weight; });
}

void Affine::scale(double weight) {
  if (weight == 1) return;
  constant *= weight;
  for (LinearTerm& term : terms) term.coefficient *= weight;
}

void Affine::normalize() {
  if (std::ranges::adjacent_find(terms, std::greater_equal(), &LinearTerm::variable) != terms.end()) {
    std::ranges::stable_sort(terms, {}, &LinearTerm::variable);
    auto last = terms.begin();
    for (auto term = last + 1; term != terms.end(); ++term) {
      if (term->variable == last->variable) {
        last->coefficient += term->coefficient;
      } else {
        *++last = *term;
      }
    }
    terms.erase(last + 1, terms.end());
  }
  std::erase_if(terms, [](const LinearTerm& term) { return term.coefficient == 0; });
}

double Affine::coefficient(int variable) const {
  const auto term = std::ranges::lower_bound(terms, variable, {}, &LinearTerm::variable);
  return term != terms.end() && term->variable == variable ? term->coefficient : 0;
}

double Affine::value(std::span<const double> point) const {
  double total = 0;
  for (const auto& [variable, coefficient] : terms) {
    if (point[variable] != 0) total += coefficient * point[variable];
  }
  return total + constant;
}

bool Affine::is_finite() const {
  return std::isfinite(constant) &&
         std::ranges::all_of(terms, [](const LinearTerm& term) { return std::isfinite(term.coefficient); });
}

}  // namespace nadir
