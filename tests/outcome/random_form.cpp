#include "tests/outcome/random_form.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <random>

#include <nadir/variable.hpp>

namespace nadir::testing {
namespace {

/// The same numbers with every standard library, which the standard's distributions do not promise.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
  }
  int whole(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int count) { return whole(1, count) == 1; }
  double sign() { return one_in(2) ? 1 : -1; }

 private:
  std::mt19937 engine_;
};

class Builder {
 public:
  Builder(Terrain terrain, Random& random) : terrain_(terrain), random_(random), columns_(random.whole(1, 3)) {}

  OutcomeForm build(Shape shape) {
    add_region();
    if (shape == Shape::minimax || shape == Shape::minimin || shape == Shape::mixture) {
      const bool largest = shape == Shape::mixture ? random_.one_in(2) : shape == Shape::minimax;
      Extremum extremum{largest ? Extremum::Kind::largest : Extremum::Kind::smallest, {}};
      for (int k = random_.whole(2, 4); k > 0; --k) extremum.pieces.push_back(sum_of(shape, 1));
      form_.extrema.push_back(extremum);
      if (shape != Shape::mixture) return form_;
    }
    const bool is_single = shape == Shape::long_product || shape == Shape::one_ratio;
    form_.sum = sum_of(shape, is_single ? 1 : random_.whole(1, 3));
    if (!is_single && random_.one_in(2)) form_.sum.terms.push_back({1, {{any_factor(), 1}}});
    return form_;
  }

 private:
  /// Degenerate terrain has small whole numbers, so that ties and exact zeros abound.
  double number(double low, double high) {
    const double value = random_.uniform(low, high);
    return terrain_ == Terrain::degenerate ? std::round(value) : std::round(value * 100) / 100;
  }

  std::vector<double> coefficients() {
    std::vector<double> row(columns_);
    while (std::ranges::count(row, 0.0) == columns_) std::ranges::generate(row, [&] { return number(-2, 2); });
    return row;
  }

  void add_region() {
    Polyhedron& region = form_.region;
    std::vector<double> inside;
    for (int j = 0; j < columns_; ++j) {
      inside.push_back(number(-1, 2));
      const bool is_open = terrain_ == Terrain::open;
      region.lower.push_back(is_open && random_.one_in(4) ? -infinity : inside[j] - number(0, 2));
      region.upper.push_back(is_open && !random_.one_in(4) ? infinity : inside[j] + number(0.6, 2));
    }
    const auto matrix = std::make_shared<Matrix>();
    matrix->columns = columns_;
    const auto add_row = [&](const std::vector<double>& row, double lower, double upper) {
      ++matrix->rows;
      matrix->values.insert(matrix->values.end(), row.begin(), row.end());
      region.row_lower.push_back(lower);
      region.row_upper.push_back(upper);
    };
    for (int i = random_.whole(0, 4); i > 0; --i) {
      const std::vector<double> row = coefficients();
      const double activity = std::inner_product(row.begin(), row.end(), inside.begin(), 0.0);
      const bool is_equation = matrix->rows == 0 && columns_ > 1 && random_.one_in(4);
      const double upper = activity + (is_equation ? 0 : number(0.1, 1.5));
      add_row(row, is_equation ? activity : -infinity, upper);
      if (terrain_ == Terrain::degenerate && random_.one_in(3)) add_row(row, -infinity, upper);
      if (random_.one_in(16)) add_row(row, upper + std::pow(10, -random_.whole(0, 4)), infinity);
    }
    region.matrix = matrix;
  }

  int add_factor(const AffineFactor& factor) {
    const auto same = std::ranges::find_if(form_.factors, [&](const AffineFactor& other) {
      return other.coefficients == factor.coefficients && other.constant == factor.constant;
    });
    if (same != form_.factors.end()) return static_cast<int>(same - form_.factors.begin());
    form_.factors.push_back(factor);
    return static_cast<int>(form_.factors.size()) - 1;
  }

  int any_factor() {
    if (!form_.factors.empty() && random_.one_in(6))
      return random_.whole(0, static_cast<int>(form_.factors.size()) - 1);
    return add_factor({coefficients(), number(-2, 2)});
  }

  /// At least `margin` away from zero over the bounds, as far as they allow.
  int definite_factor(double sign, double margin) {
    AffineFactor factor{coefficients(), margin};
    for (int j = 0; j < columns_; ++j) {
      double& c = factor.coefficients[j];
      const auto end = [&] { return c > 0 ? form_.region.lower[j] : form_.region.upper[j]; };
      if (std::isinf(end())) c = -c;
      if (std::isfinite(end())) factor.constant -= c * end();
      c *= sign;
    }
    factor.constant *= sign;
    return add_factor(factor);
  }

  int denominator() { return definite_factor(random_.sign(), number(0.6, 2)); }

  FactorPower any_power() {
    constexpr std::array powers{-2.0, -1.0, -0.5, 0.3, 0.5, 1.0, 1.5, 2.0, 3.0};
    const double power = powers[random_.whole(0, powers.size() - 1)];
    const bool is_whole = power == std::floor(power);
    if (power < 0) return {is_whole ? denominator() : definite_factor(1, number(0.6, 2)), power};
    return {random_.one_in(is_whole ? 2 : 4) ? any_factor() : definite_factor(1, number(0, 1)), power};
  }

  Term term_of(Shape shape) {
    Term term{random_.sign() * number(0.6, 2), {}};
    switch (shape) {
      case Shape::products:
        term.powers = {{any_factor(), 1}, {any_factor(), 1}};
        break;
      case Shape::long_product:
        for (int k = random_.whole(3, 5); k > 0; --k) {
          term.powers.push_back({random_.one_in(6) ? any_factor() : definite_factor(1, number(0, 1)), 1});
        }
        break;
      case Shape::powers:
        for (int k = random_.whole(1, 3); k > 0; --k) term.powers.push_back(any_power());
        break;
      case Shape::mixture:
        return term_of(std::array{Shape::products, Shape::powers, Shape::ratios}[random_.whole(0, 2)]);
      case Shape::poles:
        term.powers = {{any_factor(), random_.one_in(3) ? -2.0 : -1.0}, {any_factor(), 1}};
        break;
      default:
        term.powers = {{random_.one_in(2) ? any_factor() : denominator(), 1}, {denominator(), -1}};
    }
    return term;
  }

  TermSum sum_of(Shape shape, int terms) {
    TermSum sum{random_.one_in(2) ? number(-2, 2) : 0, {}};
    for (int k = 0; k < terms; ++k) sum.terms.push_back(term_of(shape));
    return sum;
  }

  Terrain terrain_;
  Random& random_;
  int columns_;
  OutcomeForm form_;
};

/// Changes the units of the columns, the rows and the factors, but not those of the objective.
void change_units(TinyProblem& problem, Random& random) {
  const auto unit = [&](int digits) { return std::pow(10, random.whole(-digits, digits)); };
  OutcomeForm& form = problem.posed;
  Polyhedron& region = form.region;
  const auto matrix = std::make_shared<Matrix>(*region.matrix);
  region.matrix = matrix;
  for (int j = 0; j < region.columns(); ++j) {
    problem.units[j] = unit(5);
    region.lower[j] /= problem.units[j];
    region.upper[j] /= problem.units[j];
  }
  for (int i = 0; i < region.rows(); ++i) {
    const double scale = unit(2) * 100;
    for (int j = 0; j < region.columns(); ++j) matrix->values[i * region.columns() + j] *= scale * problem.units[j];
    region.row_lower[i] *= scale;
    region.row_upper[i] *= scale;
  }
  std::vector<double> scales;
  for (AffineFactor& factor : form.factors) {
    scales.push_back(unit(5));
    for (int j = 0; j < region.columns(); ++j) factor.coefficients[j] *= scales.back() * problem.units[j];
    factor.constant *= scales.back();
  }
  const auto make_up = [&](TermSum& sum) {
    for (Term& term : sum.terms) {
      for (const auto [factor, power] : term.powers) term.weight /= std::pow(scales[factor], power);
    }
  };
  make_up(form.sum);
  for (Extremum& extremum : form.extrema) std::ranges::for_each(extremum.pieces, make_up);
}

}  // namespace

std::string name_of(Shape shape, Terrain terrain) {
  constexpr std::array shapes{"Products", "LongProduct", "Powers",  "Ratios", "OneRatio",
                              "Minimax",  "Minimin",     "Mixture", "Poles"};
  constexpr std::array terrains{"Plain", "Degenerate", "BadlyScaled", "Open"};
  return std::string(terrains[static_cast<int>(terrain)]) + shapes[static_cast<int>(shape)];
}

TinyProblem tiny_problem(Shape shape, Terrain terrain, unsigned seed) {
  Random random(seed * 100 + static_cast<unsigned>(shape) * 10 + static_cast<unsigned>(terrain));
  const OutcomeForm form = Builder(terrain, random).build(shape);
  TinyProblem problem{form, form, std::vector(form.region.columns(), 1.0)};
  if (terrain == Terrain::badly_scaled) change_units(problem, random);
  return problem;
}

OutcomeForm boxed_problem(int terms, double second_power, int rows, int columns, unsigned seed) {
  Random random(seed);
  const auto matrix = std::make_shared<Matrix>();
  matrix->rows = rows;
  matrix->columns = columns;
  OutcomeForm form;
  form.region = {matrix, std::vector(rows, -infinity), {}, std::vector(columns, 0.0), std::vector(columns, 1.0)};
  for (int i = 0; i < rows; ++i) {
    double middle = 0;
    for (int j = 0; j < columns; ++j) middle += matrix->values.emplace_back(random.uniform(-1, 1)) / 2;
    form.region.row_upper.push_back(middle + random.uniform(0, 1));
    if (i % 4 == 3) form.region.row_lower[i] = form.region.row_upper[i] = middle;
  }
  for (int f = 0; f < 2 * terms; ++f) {
    AffineFactor& factor = form.factors.emplace_back();
    for (int j = 0; j < columns; ++j) factor.coefficients.push_back(random.uniform(-1, 1));
    factor.constant = f % 2 == 1 && second_power < 0 ? columns / 2.0 : random.uniform(-1, 1);
    if (f % 2 == 1) form.sum.terms.push_back({1, {{f - 1, 1}, {f, second_power}}});
  }
  return form;
}

unsigned seeds(unsigned count) {
  const char* const effort = std::getenv("NADIR_TEST_EFFORT");
  return effort != nullptr ? count * std::stoi(effort) : count;
}

}  // namespace nadir::testing
