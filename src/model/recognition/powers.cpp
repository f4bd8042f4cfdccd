#include "model/recognition/powers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/operation.hpp"
#include "model/recognition/errors.hpp"
#include "model/recognition/extrema.hpp"
#include "model/recognition/products.hpp"

namespace nadir::recognition {
namespace {

Formula raise_constant(double base, double power) {
  const double value = compute(Operation::power, std::array{base, power});
  if (!std::isnan(value)) return Formula::constant(value);
  if (base == 0) throw NowhereDefined("it divides by zero");
  if (base < 0 && !is_integer(power)) throw NowhereDefined("it takes a fractional power of a negative number");
  throw OutsideClass("a coefficient overflows");
}

/// Raises the weight and each factor alone, which is right for an integer power or when none of them is negative.
Formula raise_each(Term term, double power, Factors& factors) {
  term.weight = checked_weight(std::pow(term.weight, power));
  for (FactorPower& part : term.powers) {
    part.power *= power;
    if (power < 0) factors.requirements(part.factor).nonzero = true;
  }
  return {from_terms({std::move(term)}, factors)};
}

/// Rewrites y^a, for an integer a, in terms of -y.
void negate_factor(Term& term, FactorPower& part, Factors& factors) {
  Affine negated = factors[part.factor];
  negated.scale(-1);
  part.factor = factors.intern(std::move(negated));
  if (is_odd(part.power)) term.weight = -term.weight;
}

/// The factor y under an odd power that alone decides the sign of the term, if there is one. The term is then
/// nonnegative exactly where y or -y is; no other factor may vanish, or the term would be zero whatever y is.
FactorPower* sign_carrier(Term& term, bool may_be_zero, const Factors& factors) {
  if (term.powers.size() == 1) return is_odd(term.powers[0].power) ? term.powers.data() : nullptr;
  FactorPower* carrier = nullptr;
  for (FactorPower& part : term.powers) {
    if (!is_odd(part.power) || factors.range(part.factor).weak_sign() != 0) continue;
    if (carrier != nullptr) throw OutsideClass("the bounds leave the signs of its factors open");
    carrier = &part;
  }
  const auto may_vanish = [&](const FactorPower& part) {
    return &part != carrier && !factors.is_never_zero(part.factor);
  };
  if (carrier != nullptr && may_be_zero && std::ranges::any_of(term.powers, may_vanish)) {
    throw OutsideClass("the bounds leave the sign of one factor open, and let another be zero");
  }
  return carrier;
}

Formula raise_to_fraction(Term term, double power, Factors& factors) {
  const auto is_never_zero = [&](const FactorPower& part) { return factors.is_never_zero(part.factor); };
  const bool may_be_zero = power > 0 && !std::ranges::all_of(term.powers, is_never_zero);
  FactorPower* carrier = sign_carrier(term, may_be_zero, factors);

  // Make every other factor nonnegative. One of open sign is under an even power, so it leaves |y|^(a * power).
  bool needs_absolute = false;
  for (FactorPower& part : term.powers) {
    if (&part == carrier || !is_integer(part.power)) continue;
    const int sign = factors.range(part.factor).weak_sign();
    if (sign < 0) negate_factor(term, part, factors);
    if (sign != 0) continue;
    if (!is_integer(part.power * power)) throw OutsideClass("it is a fractional power of an absolute value");
    needs_absolute = needs_absolute || is_odd(part.power * power);
  }

  if (carrier != nullptr) {
    if (term.weight < 0) negate_factor(term, *carrier, factors);
    factors.requirements(carrier->factor).nonnegative = true;
  } else if (term.weight < 0) {
    if (may_be_zero) throw OutsideClass("it is defined only where it is zero");
    throw NowhereDefined("it takes a fractional power of a negative number");
  }

  Formula result = raise_each(std::move(term), power, factors);
  return needs_absolute ? absolute(std::move(result), factors) : result;
}

Formula raise_sum(const Signomial& base, double power, Factors& factors) {
  if (power < 0) throw OutsideClass("it divides by a sum that is not affine");
  if (!is_integer(power)) throw OutsideClass("it is a fractional power of a sum that is not affine");

  // Each round adds a term at least, so `multiply` ends the loop long before a huge power would.
  Signomial result = base;
  for (int done = 1; done < power; ++done) result = multiply(std::move(result), base, factors);
  return {std::move(result)};
}

Formula raise_choice(const Formula& base, double power, Factors& factors) {
  const auto inner = as_absolute(base);
  if (!inner || !is_integer(power)) throw OutsideClass("it divides by a min, max or abs, or takes a power of one");
  Formula result = raise({inner->operand}, power, factors);
  if (!is_odd(power)) return result;
  result = absolute(std::move(result), factors);
  result.scale(inner->sign);
  return result;
}

}  // namespace

Formula raise(Formula base, double power, Factors& factors) {
  if (power == 0) return Formula::constant(1);
  if (base.is_constant()) return raise_constant(base.base.affine.constant, power);
  if (!base.choices.empty()) return power == 1 ? base : raise_choice(base, power, factors);

  const Affine& affine = base.base.affine;
  const bool has_affine_part = !affine.terms.empty() || affine.constant != 0;
  if (base.base.terms.size() + (has_affine_part ? 1 : 0) > 1) return raise_sum(base.base, power, factors);

  Term term = std::move(to_terms(std::move(base.base), factors).front());
  if (is_integer(power)) return raise_each(std::move(term), power, factors);
  return raise_to_fraction(std::move(term), power, factors);
}

}  // namespace nadir::recognition
