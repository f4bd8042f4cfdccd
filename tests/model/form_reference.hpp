// The meaning of an OutcomeForm, written straight from its documentation.

#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "model/access.hpp"
#include "model/recognition/recognize.hpp"
#include "model/recognition/summary.hpp"

namespace nadir::reference {

/// NaN where the sum is undefined.
inline double value(const TermSum& sum, const OutcomeForm& form, const std::vector<double>& x) {
  double total = sum.constant;
  for (const Term& term : sum.terms) {
    double product = term.weight;
    for (const auto& [index, power] : term.powers) {
      const AffineFactor& factor = form.factors.at(index);
      const double y = std::inner_product(x.begin(), x.end(), factor.coefficients.begin(), factor.constant);
      if ((y == 0 && power < 0) || (y < 0 && power != std::floor(power))) return NAN;
      product *= std::pow(y, power);
    }
    total += product;
  }
  return total;
}

inline bool contains(const Polyhedron& region, const std::vector<double>& x) {
  constexpr double tolerance = 1e-9;
  for (int j = 0; j < region.columns(); ++j) {
    if (x[j] < region.lower[j] || x[j] > region.upper[j]) return false;
  }
  for (int i = 0; i < region.rows(); ++i) {
    double activity = 0;
    region.matrix->for_each_in_row(i, [&](int column, double entry) { activity += entry * x.at(column); });
    if (activity < region.row_lower[i] - tolerance || activity > region.row_upper[i] + tolerance) return false;
  }
  return true;
}

/// Empty where the point is not feasible.
inline std::optional<double> value(const OutcomeForm& form, const std::vector<double>& x) {
  double total = value(form.sum, form, x);
  for (const Extremum& extremum : form.extrema) {
    std::vector<double> pieces;
    for (const TermSum& piece : extremum.pieces) pieces.push_back(value(piece, form, x));
    if (std::ranges::any_of(pieces, [](double piece) { return std::isnan(piece); })) return std::nullopt;
    total += extremum.kind == Extremum::Kind::largest ? std::ranges::max(pieces) : std::ranges::min(pieces);
  }
  return contains(form.region, x) && !std::isnan(total) ? std::optional(total) : std::nullopt;
}

inline Recognized recognize(const Model& model) { return Recognized(Access::data(model)); }
inline std::string structure(const Model& model) { return summarize(recognize(model).form(), model.sense()); }

/// Why the model is outside the class; empty if it is inside.
inline std::string refusal(const Model& model) {
  try {
    recognize(model);
    return {};
  } catch (const OutsideClass& error) {
    return error.what();
  }
}

}  // namespace nadir::reference
