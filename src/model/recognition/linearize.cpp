#include "model/recognition/linearize.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/recognition/extrema.hpp"
#include "model/recognition/products.hpp"

namespace nadir::recognition {
namespace {

/// The factor that divides every term of a sum of affine numerators over one denominator.
std::optional<int> common_denominator(const Signomial& signomial) {
  if (!signomial.affine.terms.empty()) return std::nullopt;
  std::optional<int> denominator;
  for (const Term& term : signomial.terms) {
    const auto below = std::ranges::find(term.powers, -1, &FactorPower::power);
    const auto above = std::ranges::count(term.powers, 1, &FactorPower::power);
    if (below == term.powers.end() || above > 1 || std::ssize(term.powers) != above + 1) return std::nullopt;
    if (denominator.value_or(below->factor) != below->factor) return std::nullopt;
    denominator = below->factor;
  }
  return denominator;
}

/// For n/d <= 0: n <= 0 or n >= 0.
std::optional<LinearRow> clear_denominator(const Signomial& ratio, Factors& factors) {
  const std::optional<int> denominator = common_denominator(ratio);
  if (!denominator) return std::nullopt;
  const Interval values = factors.range(*denominator);
  if (values.weak_sign() == 0) return std::nullopt;

  Affine numerator{};
  numerator.add(factors[*denominator], ratio.affine.constant);
  std::vector<Term> terms = ratio.terms;
  for (Term& term : terms) term.powers.push_back({*denominator, 1});
  numerator.add(from_terms(std::move(terms), factors).affine, 1);
  numerator.normalize();

  // A violation of the row grows by 1/|d| in the ratio, so a small denominator calls for a larger row.
  constexpr double least_scale = 1e-6;
  const double least = std::min(std::abs(values.lower), std::abs(values.upper));
  numerator.scale(values.weak_sign() / (least > 0 ? std::clamp(least, least_scale, 1.0) : 1));
  return LinearRow{std::move(numerator), {-infinity, 0}};
}

/// Appends the rows for excess <= 0, or fails.
bool append_rows(Formula excess, Factors& factors, std::vector<LinearRow>& rows) {
  if (range(excess, factors).is_nonpositive()) return true;
  if (excess.is_affine()) {
    rows.push_back({std::move(excess.base.affine), {-infinity, 0}});
    return true;
  }
  if (excess.choices.empty()) {
    std::optional<LinearRow> row = clear_denominator(excess.base, factors);
    if (row) rows.push_back(std::move(*row));
    return row.has_value();
  }

  const std::optional<std::vector<Signomial>> pieces = flatten(std::move(excess), Extremum::Kind::largest);
  return pieces &&
         std::ranges::all_of(*pieces, [&](const Signomial& piece) { return append_rows({piece}, factors, rows); });
}

}  // namespace

std::optional<std::vector<LinearRow>> linearize(const Formula& body, Interval bounds, Factors& factors) {
  std::vector<LinearRow> rows;
  if (std::isinf(bounds.lower) && std::isinf(bounds.upper)) return rows;
  if (body.is_affine()) {
    rows.push_back({body.base.affine, bounds});
    return rows;
  }
  for (const auto& [bound, sign] : {std::pair(bounds.upper, 1), std::pair(bounds.lower, -1)}) {
    if (std::isinf(bound)) continue;
    Formula excess = body;
    excess.base.affine.constant -= bound;
    excess.scale(sign);
    if (!append_rows(std::move(excess), factors, rows)) return std::nullopt;
  }
  return rows;
}

}  // namespace nadir::recognition
