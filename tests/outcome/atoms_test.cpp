// No cut and no propagation of an atom may remove a point at which it holds.

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <random>

#include <nadir/variable.hpp>

#include "outcome/atoms/atoms.hpp"

namespace nadir::outcome {
namespace {

using Real = long double;

// The outcomes are a, b, a combination of the two, and the result.
constexpr int result = 3;
constexpr double balance = 0.75;

struct Case {
  const char* name;
  std::function<AtomPointer()> make;
  std::function<Real(Real, Real)> exact;
  std::function<Real(Real, Real)> third = [](Real a, Real b) { return balance * a - b; };
};

Case power_case(const char* name, double exponent) {
  return {name, [=] { return make_power(result, 0, exponent); },
          [=](Real a, Real) { return std::pow(a, Real{exponent}); }};
}

const std::vector<Case> cases{
    {"Sum",
     [] {
       return make_sum(result, {{0, 0.1}, {1, -7}}, 0.3);
     },
     [](Real a, Real b) { return 0.1 * a - 7 * b + 0.3; }},
    {"Product", [] { return make_product(result, 0, 1); }, std::multiplies<>()},
    {"SplitProduct", [] { return make_split_product(result, 0, 1, 2, balance); }, std::multiplies<>()},
    {"Quotient", [] { return make_quotient(result, 0, 1); }, std::divides<>()},
    {"ShiftedUp", [] { return make_shifted_quotient(result, 0, 1, 2, balance); }, std::divides<>(),
     [](Real a, Real b) { return a + balance * b; }},
    {"ShiftedDown", [] { return make_shifted_quotient(result, 0, 1, 2, -balance); }, std::divides<>(),
     [](Real a, Real b) { return a - balance * b; }},
    {"Log", [] { return make_log(result, 0); }, [](Real a, Real) { return std::log(a); }},
    {"Exp", [] { return make_exp(result, 0); }, [](Real a, Real) { return std::exp(a); }},
    power_case("Square", 2),
    power_case("Cube", 3),
    power_case("Root", 0.3),
    power_case("ThreeHalves", 1.5),
    power_case("Reciprocal", -1),
    power_case("InverseSquare", -2),
    power_case("InverseRoot", -0.5),
};

class Judge final : public CutSink {
 public:
  std::vector<Real> point;
  int cuts = 0;

  void add(lp::LinearForm form, double side) override {
    Real value = 0;
    Real size = 0;
    for (const auto [variable, coefficient] : form) {
      value += coefficient * point[variable];
      size += std::abs(coefficient * point[variable]);
    }
    if (!std::isfinite(value) || !std::isfinite(side)) return;
    ++cuts;
    EXPECT_GE(value + 4 * std::numeric_limits<Real>::epsilon() * size, side);
  }
};

class Atoms : public ::testing::TestWithParam<Case> {
 protected:
  double fraction() { return std::ldexp(static_cast<double>(engine_()), -32); }

  /// Often with `value` at an end, where a cut is tight and only the rounding can be wrong.
  Interval range_around(Real value) {
    const auto margin = [&] {
      const unsigned kind = engine_() % 8;
      return kind < 3 ? 0 : kind == 3 ? infinity : std::pow(10, 2 - 8 * fraction());
    };
    const auto nearest = static_cast<double>(value);
    return {(nearest > value ? std::nextafter(nearest, -infinity) : nearest) - margin(),
            (nearest < value ? std::nextafter(nearest, infinity) : nearest) + margin()};
  }

  double any_input() { return engine_() % 16 == 0 ? 0 : (fraction() - 0.3) * std::pow(10, 2 - 4 * fraction()); }

 private:
  std::mt19937 engine_{1};
};

TEST_P(Atoms, KeepEveryTruePoint) {
  const AtomPointer atom = GetParam().make();
  const bool needs_nonnegative = std::isnan(GetParam().exact(-1.5, 1));
  Judge judge;
  for (int trial = 0; trial < 20'000 && !HasFailure(); ++trial) {
    const Real a = any_input();
    const Real b = any_input();
    judge.point = {a, b, GetParam().third(a, b), GetParam().exact(a, b)};
    if (!std::isfinite(judge.point[result])) continue;
    std::vector<Interval> box;
    for (const Real value : judge.point) box.push_back(range_around(value));
    if (needs_nonnegative) box[0].intersect({0, infinity});

    atom->narrow_result(box);
    atom->narrow_inputs(box);
    std::vector<double> z;
    for (int k = 0; k <= result; ++k) {
      EXPECT_TRUE(box[k].lower <= judge.point[k] && judge.point[k] <= box[k].upper)
          << "outcome " << k << " at " << a << ", " << b;
      z.push_back(trial % 2 == 0 ? static_cast<double>(judge.point[k]) : box[k].clamp(any_input()));
    }
    for (const Side side : {Side::below, Side::above}) atom->relax(box, z, side, judge);
  }
  EXPECT_EQ(judge.cuts > 1000, std::string_view(GetParam().name) != "Sum");
}

INSTANTIATE_TEST_SUITE_P(Every, Atoms, ::testing::ValuesIn(cases), [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace nadir::outcome
