#include <gmock/gmock.h>

#include <cmath>
#include <vector>

#include <nadir/nadir.hpp>

#include "tests/io/ampl/reading.hpp"
#include "tests/io/damage.hpp"

namespace nadir {
namespace {

double value_at_3(const std::string& formula) {
  return evaluate(parse("var x; minimize f: " + formula + ";"), std::vector{3.0}).objective.value();
}

double violation(const std::string& constraint, double x) {
  return evaluate(parse("var x; " + constraint), std::vector{x}).violation;
}

TEST(Ampl, OperatorsBindAsInAmpl) {
  const std::pair<std::string, double> cases[] = {
      {"1 + 2*x", 7}, {"10 - x - 2", 5},      {"36/x/2", 6},
      {"36/x*2", 24}, {"-x^2", -9},           {"2^x^2", 512},
      {"x**2", 9},    {"9*x^-2", 1},          {"2*-x", -6},
      {"- - +x", 3},  {"(1 + x)*(x - 1)", 8}, {"1. + .5 + 2E-1*x", 2.1},
  };
  for (const auto& [formula, value] : cases) EXPECT_DOUBLE_EQ(value_at_3(formula), value) << formula;
}

TEST(Ampl, ReadsTypesetAndFortranNumbers) {
  EXPECT_EQ(value_at_3("10\u00A0\u2212 x \u2013 1"), 6);
  EXPECT_EQ(value_at_3("1.0D+3 + 25e\u22122"), 1000.25);
  EXPECT_EQ(value_at_3("x + 0." + std::string(400, '0') + "1 + 1d-400"), 3);
}

TEST(Ampl, EachFunctionIsItsNamesake) {
  const std::pair<std::string, double> cases[] = {
      {"abs(-x)", 3},
      {"sqrt(x)", std::sqrt(3)},
      {"exp(x)", std::exp(3)},
      {"log(x)", std::log(3)},
      {"log10(x)", std::log10(3)},
      {"sin(x)", std::sin(3)},
      {"cos(x)", std::cos(3)},
      {"tan(x)", std::tan(3)},
      {"asin(x/4)", std::asin(0.75)},
      {"acos(x/4)", std::acos(0.75)},
      {"atan(x)", std::atan(3)},
      {"sinh(x)", std::sinh(3)},
      {"cosh(x)", std::cosh(3)},
      {"tanh(x)", std::tanh(3)},
      {"floor(x/2)", 1},
      {"ceil(x/2)", 2},
      {"min(x, 5, 2)", 2},
      {"max(x, 5, 2)", 5},
  };
  for (const auto& [formula, value] : cases) EXPECT_DOUBLE_EQ(value_at_3(formula), value) << formula;
}

TEST(Ampl, ReadsTheAttributesOfVariables) {
  const Model model = parse(R"(
      param top := 2^3;
      param none = -Infinity;
      var a >= -1, <= top, := top/2;
      var b integer <= 4 >= none;
      var c binary, >= 1;)");
  const auto spec = [&](std::string_view name) {
    const VariableSpec found = model.spec(model.find_variable(name).value());
    return std::tuple(found.lower, found.upper, found.integer, found.start);
  };
  EXPECT_EQ(spec("a"), std::tuple(-1, 8, false, 4));
  EXPECT_EQ(spec("b"), std::tuple(-infinity, 4, true, std::nullopt));
  EXPECT_EQ(spec("c"), std::tuple(1, 1, true, std::nullopt));
}

TEST(Ampl, ADefinedVariableNamesAFormula) {
  const Model model = parse("var x; var y = 2*x + 1; maximize area: y*y; minimize other: x;");
  EXPECT_EQ(model.variable_count(), 1);
  EXPECT_EQ(model.objective_count(), 2);
  EXPECT_EQ(model.objective_name(), "area");
  EXPECT_EQ(model.sense(), Sense::maximize);
  EXPECT_EQ(evaluate(model, std::vector{3.0}).objective, 49);
}

TEST(Ampl, ReadsEveryFormOfConstraint) {
  struct Case {
    std::string text;
    double at_0;
    double at_5;
  };
  const Case cases[] = {
      {"subject to c: x <= 2;", 0, 3},   {"s.t. c: x >= 2;", 2, 0},    {"subj to c: 2 >= x;", 0, 3},
      {"c: 2*x = x + 1;", 1, 4},         {"c: x == 1;", 1, 4},         {"c: 1 <= x + 0 <= 3;", 1, 2},
      {"c: 3 >= x >= 1;", 1, 2},         {"c: x <= Infinity;", 0, 0},  {"c: x >= -Infinity;", 0, 0},
      {"c: -Infinity <= x <= 4;", 0, 1}, {"c: x*x >= 2*x + 1;", 1, 0},
  };
  for (const auto& [text, at_0, at_5] : cases) {
    EXPECT_EQ(violation(text, 0), at_0) << text;
    EXPECT_EQ(violation(text, 5), at_5) << text;
  }
}

TEST(Ampl, PassesOverCommentsAndCommands) {
  const Model model = parse(R"(model; # var no;
      var x; /* var never;
      */ var y;;
      option solver 'a;b'; solve; display x, y;
      var z; c: z >= x; solve;
      end; var late;)");
  EXPECT_EQ(model.variable_count(), 3);
  EXPECT_EQ(model.constraint_count(), 1);
}

TEST(Ampl, ErrorsSayWhereAndWhat) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "1:1: the model has no variables"},
      {"var x\nvar y;", "2:1: expected '>=', '<=', ':=', '=', integer, binary or ';', but found 'var'"},
      {"var x;\nminimise f: x;", "2:1: unknown statement 'minimise'; did you mean 'minimize'?"},
      {"var cost;\nminimize f: cots;", "2:13: 'cots' is not declared; did you mean 'cost'?"},
      {"var x >= NaN;", "1:10: 'NaN' is not declared"},
      {"var x;\nminimize f: sqr(x);", "2:13: unknown function 'sqr'; did you mean 'sqrt'?"},
      {"var x; c: x(x + 1) <= 1;", "1:11: unknown function 'x'; to multiply, write '*'"},
      {"var x; c: log(x, 2) <= 1;", "1:11: 'log' takes one argument, not 2"},
      {"var x; c: 2x <= 1;", "1:12: expected an operator"},
      {"var x; c: (x <= 1;", "1:14: expected an operator or ')'"},
      {"var x; c: x < 1;", "1:13: the strict inequality '<' is not supported; write '<='"},
      {"var x; c: 0 <= x >= 1;", "1:18: a double inequality needs '<=' twice or '>=' twice"},
      {"var x; c: x <= 1 <= 2;", "1:11: each end of a double inequality must be a number"},
      {"var x; c: x <= 1; d: c <= 1;", "1:22: 'c' is a constraint or an objective"},
      {"var x;\nmaximize x*(4 - x);", "2:10: an objective needs a name"},
      {"var x;\nsubject to x <= 3;", "2:12: a constraint needs a name"},
      {"var x;\nvar x;", "2:5: 'x' is already declared on line 1"},
      {"var x >= 0, >= 1;", "1:13: 'x' already has a lower bound"},
      {"var x; var y <= x;", "1:17: a bound must be a number"},
      {"var x; var y = x, >= 0;", "1:12: a variable defined with '=' takes nothing else"},
      {"var x >= Infinity;", "1:5: variable 'x' has the bounds inf and inf"},
      {"var x; c: x + Infinity <= 1;", "1:15: 'Infinity' is infinite"},
      {"param p := 0/0;", "1:12: a parameter must be a number"},
      {"var x <= 1e999;", "1:10: '1e999' is too large"},
      {"var x; minimize f: 1e200*1e200*x;", "1:17: objective 'f' has a coefficient that overflows"},
      {"var x; /* open", "1:8: this comment never ends"},
      {"/* é */ var x; c: x × 1 <= 0;", "1:21: expected an operator, '<=', '>=' or '=', but found '×'"},
  };
  for (const auto& entry : cases) EXPECT_INPUT_ERROR(parse(entry.first), "m.mod:" + entry.second);
}

TEST(Ampl, LengthIsNoProblemAndDepthIsRefused) {
  std::string sum = "x";
  std::string product = "x";
  for (int k = 1; k < 100'000; ++k) {
    sum += " + x";
    product += k % 2 == 0 ? "*x" : "/x";
  }
  EXPECT_EQ(value_at_3(sum), 300'000);
  EXPECT_EQ(value_at_3(product), 1);
  std::string nested(100'001, '(');
  nested += 'x';
  EXPECT_INPUT_ERROR(value_at_3(nested), "nested more than 100000 deep");
}

TEST(Ampl, DamageIsLocated) {
  expect_damage_is_located(
      "param p := 2.5e0;\nvar x >= 0, <= p; # note\nvar y = max(x, 1)^-2;\n"
      "maximize f: (x + 1)/y;\ns.t. c: 1 <= x*y <= Infinity;\n",
      "m.mod", std::string_view("(;=\"-0.\xFF\0", 9));
}

}  // namespace
}  // namespace nadir
