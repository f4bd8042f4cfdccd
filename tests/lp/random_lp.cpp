#include "tests/lp/random_lp.hpp"

#include <cmath>
#include <numeric>

namespace nadir::lp::testing {

std::vector<double> RandomLps::coefficients(double density) {
  std::vector<double> row(shape_.columns);
  for (double& entry : row) entry = chance(density) ? integer(-3, 3) : 0;
  return row;
}

Interval RandomLps::range_around(double value, double openness) {
  if (chance(shape_.hostility)) value += integer(-6, 6);
  if (chance(0.08)) return {value, value};
  return {chance(openness) ? -infinity : value - integer(0, 4), chance(openness) ? infinity : value + integer(0, 4)};
}

Lp RandomLps::draw(const Shape& shape) {
  shape_ = shape;
  Lp lp;
  std::vector<double> anchor(shape.columns);
  for (double& value : anchor) {
    value = integer(-2, 2);
    const Interval range = range_around(value, shape.openness);
    lp.region.lower.push_back(range.lower);
    lp.region.upper.push_back(range.upper);
  }
  const auto at_anchor = [&](const std::vector<double>& row) {
    return std::inner_product(row.begin(), row.end(), anchor.begin(), 0.0);
  };

  const auto matrix = std::make_shared<Matrix>();
  matrix->rows = shape.rows;
  matrix->columns = shape.columns;
  for (int i = 0; i < shape.rows; ++i) {
    const std::vector<double> row = coefficients(shape.density);
    matrix->values.insert(matrix->values.end(), row.begin(), row.end());
    const Interval range = range_around(at_anchor(row), 0.4);
    lp.region.row_lower.push_back(range.lower);
    lp.region.row_upper.push_back(range.upper);
  }
  lp.region.matrix = matrix;

  anchor_outcomes_.clear();
  for (int f = 0; f < shape.factors; ++f) {
    AffineFactor factor{coefficients(0.8), static_cast<double>(integer(-3, 3))};
    factor.coefficients[integer(0, shape.columns - 1)] = 1;
    anchor_outcomes_.push_back(at_anchor(factor.coefficients) + factor.constant);
    lp.factors.push_back(factor);
  }
  for (int k = 0; k < shape.auxiliaries; ++k) anchor_outcomes_.push_back(integer(-2, 2));

  lp.master.box = box();
  lp.master.scale.assign(anchor_outcomes_.size(), 4);
  lp.master.cuts = cuts(integer(0, 3));
  lp.goal = form();
  return lp;
}

std::vector<Interval> RandomLps::box() {
  std::vector<Interval> ranges(anchor_outcomes_.size());
  for (int o = 0; o < std::ssize(ranges); ++o) {
    ranges[o] = range_around(anchor_outcomes_[o], o < shape_.factors ? 0.7 : shape_.openness);
  }
  return ranges;
}

Cuts RandomLps::cuts(int count) {
  Cuts result;
  for (int cut = 0; cut < count; ++cut) {
    const std::vector<Coefficient> terms = form();
    const bool is_equation = chance(0.1);
    double side = value_of(terms, anchor_outcomes_) - (is_equation ? 0 : integer(0, 3));
    if (chance(shape_.hostility)) side += integer(1, 6);
    result.add(terms, side, is_equation);
  }
  return result;
}

std::vector<Coefficient> RandomLps::form() {
  std::vector<Coefficient> terms;
  while (terms.empty()) {
    for (int outcome = 0; outcome < std::ssize(anchor_outcomes_); ++outcome) {
      const double value = integer(-2, 2);
      if (value != 0) terms.push_back({outcome, value});
    }
  }
  return terms;
}

Lp RandomLps::in_odd_units(const Lp& lp, int spread) {
  const auto units = [&](std::size_t count) {
    std::vector<double> result(count);
    for (double& unit : result) unit = std::ldexp(1, integer(-spread, spread));
    return result;
  };
  const std::vector<double> row_unit = units(lp.region.rows());
  const std::vector<double> column_unit = units(lp.region.columns());
  const std::vector<double> outcome_unit = units(lp.master.box.size());
  const std::vector<double> cut_unit = units(lp.master.cuts.size());

  Lp odd = lp;
  const auto matrix = std::make_shared<Matrix>(*lp.region.matrix);
  odd.region.matrix = matrix;
  for (int j = 0; j < matrix->columns; ++j) {
    for (int i = 0; i < matrix->rows; ++i) matrix->values[i * matrix->columns + j] *= row_unit[i] / column_unit[j];
    for (int f = 0; f < std::ssize(odd.factors); ++f)
      odd.factors[f].coefficients[j] *= outcome_unit[f] / column_unit[j];
    odd.region.lower[j] *= column_unit[j];
    odd.region.upper[j] *= column_unit[j];
  }
  for (int i = 0; i < matrix->rows; ++i) {
    odd.region.row_lower[i] *= row_unit[i];
    odd.region.row_upper[i] *= row_unit[i];
  }
  for (int o = 0; o < std::ssize(outcome_unit); ++o) {
    if (o < std::ssize(odd.factors)) odd.factors[o].constant *= outcome_unit[o];
    odd.master.box[o].lower *= outcome_unit[o];
    odd.master.box[o].upper *= outcome_unit[o];
    odd.master.scale[o] *= outcome_unit[o];
  }

  const auto converted = [&](LinearForm form, double unit) {
    std::vector<Coefficient> terms(form.begin(), form.end());
    for (Coefficient& term : terms) term.value *= unit / outcome_unit[term.variable];
    return terms;
  };
  odd.goal = converted(lp.goal, 1);
  odd.master.cuts.clear();
  const Cuts& cuts = lp.master.cuts;
  for (int cut = 0; cut < cuts.size(); ++cut) {
    odd.master.cuts.add(converted(cuts.form(cut), cut_unit[cut]), cuts.side(cut) * cut_unit[cut],
                        cuts.is_equation(cut));
  }
  return odd;
}

}  // namespace nadir::lp::testing
