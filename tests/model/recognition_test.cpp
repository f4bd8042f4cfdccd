#include <gmock/gmock.h>

#include "model/adopt_matrix.hpp"
#include "tests/model/form_reference.hpp"

namespace nadir {
namespace {

using testing::HasSubstr;

class Recognition : public testing::Test {
 protected:
  OutcomeForm form(const Expression& objective) {
    model.minimize(objective);
    return reference::recognize(model).form();
  }
  std::string structure(const Expression& objective) {
    model.minimize(objective);
    return reference::structure(model);
  }
  std::string refusal(const Expression& objective) {
    model.minimize(objective);
    return reference::refusal(model);
  }

  Model model;
  Variable x = model.add_variable("x");
  Variable y = model.add_variable("y");
  Variable p = model.add_variable("p", {.lower = 1});
  Variable q = model.add_variable("q", {.lower = 0});
};

TEST_F(Recognition, SeesTheStructureOfAFormula) {
  EXPECT_EQ(structure(7), "constant");
  EXPECT_EQ(structure(x + 2 * y), "linear function");
  EXPECT_EQ(structure((x + 1) / (y + 2)), "one ratio");
  EXPECT_EQ(structure(2 * (x / p + y / (q + 1))), "sum of 2 ratios");
  EXPECT_EQ(structure(x + (x + 1) * (y - 1) + y + x * p), "sum of 2 products and a linear term");
  EXPECT_EQ(structure((x + 1) * (y + 1) * (p + q)), "product of 3 factors");
  EXPECT_EQ(structure(pow(x / p, 2)), "product of 2 powers");
  EXPECT_EQ(structure((x * y + q) / p), "sum of a ratio and a product of powers");
  EXPECT_EQ(structure(x * (y / p + q)), "sum of a product and a product of powers");
  EXPECT_EQ(structure(max(x / p, max(y / p, q / p))), "largest of 3 ratios");
  EXPECT_EQ(structure(-2 * max(x / p, y / p)), "smallest of 2 ratios");
  EXPECT_EQ(structure(max(x / p, -min(y / p, q / p))), "largest of 3 ratios");
  EXPECT_EQ(structure(abs(x) / p + x * y), "sum of a product and the largest of 2 ratios");
  EXPECT_EQ(structure(abs(x) * abs(y)), "largest of 2 products");
  EXPECT_EQ(structure(pow(abs(x), 2)), "power of one factor");
}

TEST_F(Recognition, NegatesAMaximization) {
  model.maximize(min(x / p, y / p) + 1);
  EXPECT_EQ(reference::structure(model), "smallest of 2 ratios");
  EXPECT_EQ(reference::value(reference::recognize(model).form(), {6, 4, 2, 0}), -3);
}

TEST_F(Recognition, SharesEqualFactors) {
  EXPECT_EQ(form((x + y) / (p + 1) + (y + x) * q + x / (1 + p) + 3 * x * q).factors.size(), 4);
}

TEST_F(Recognition, KeepsTheDomainOfWhatCancels) {
  const OutcomeForm inverted = form(1 / (x / y));
  EXPECT_EQ(reference::value(inverted, {2, 1, 1, 0}), 0.5);
  EXPECT_EQ(reference::value(inverted, {2, 0, 1, 0}), std::nullopt);
  EXPECT_EQ(reference::value(form(pow(sqrt(x), 2)), {-1, 0, 1, 0}), std::nullopt);
  EXPECT_EQ(reference::value(form(x * y / y), {1, 0, 1, 0}), std::nullopt);
  EXPECT_EQ(form(x * p / p).sum.terms.size(), 1) << "the bounds already keep p from zero";
}

TEST_F(Recognition, SplitsARootOnlyWhereSignsAreProved) {
  EXPECT_EQ(reference::value(form(sqrt(pow(x, 2))), {-3, 0, 1, 0}), 3);
  EXPECT_EQ(reference::value(form(sqrt(p * q)), {0, 0, 4, 9}), 6);
  EXPECT_EQ(reference::value(form(sqrt((-p - 3) * (-q - 5))), {0, 0, 1, 4}), 6);
  EXPECT_EQ(reference::value(form(sqrt(x / p)), {-1, 0, 1, 0}), std::nullopt);
  EXPECT_THAT(refusal(sqrt(x * y)), HasSubstr("the objective contains (x*y)^0.5, and the bounds leave the signs"));
  EXPECT_THAT(refusal(sqrt(x * q)), HasSubstr("be zero"));

  model.add_constraint(3 * x - 3 * y >= 0.3);
  EXPECT_EQ(structure(sqrt((x - y - 0.1) * q)), "product of 2 powers");
}

TEST_F(Recognition, ProvesThatNoPointIsDefined) {
  EXPECT_THROW(form(x / (y + -y)), NowhereDefined);
  EXPECT_THROW(form(x * sqrt(Expression(-1))), NowhereDefined);
  EXPECT_THROW(form(x + 0 * log(Expression(0))), NowhereDefined);
  EXPECT_THROW(form(sqrt(-(p * (p + 1)))), NowhereDefined);
}

TEST_F(Recognition, NamesWhatItRefuses) {
  EXPECT_THAT(refusal(x + exp(2 * x - y + 1)), HasSubstr("exp(2*x - y + 1), and exp is not"));
  EXPECT_THAT(refusal(1 / (x * y + 1)), HasSubstr("1/(x*y + 1), and it divides by a sum that is not affine"));
  EXPECT_THAT(refusal(pow(p, x)), HasSubstr("exponent"));
  EXPECT_THAT(refusal(max(min(x, y), p)), HasSubstr("do not flatten"));
  EXPECT_THAT(refusal(x * max(y, p)), HasSubstr("sign"));
  EXPECT_THAT(refusal(pow(x * y + p * q + x, 1e9)), HasSubstr("too many terms"));
  EXPECT_THAT(refusal(pow(1e200 * x * y, 2)), HasSubstr("overflows"));
  model.add_constraint(x * x + y * y <= 1, "disc");
  EXPECT_THAT(refusal(x * p), HasSubstr("constraint 'disc' is nonlinear"));
}

TEST_F(Recognition, DropsNoTermWhoseWeightUnderflows) {
  const Expression scaled = pow(x / 1000, 60);
  for (const Expression& objective :
       {pow(x / 1000, 110), scaled * scaled, 1e-200 * scaled, pow(0.001 * x * y + 0.001 * p * q, 1e10)}) {
    EXPECT_THAT(refusal(objective), HasSubstr("underflows"));
  }
}

TEST_F(Recognition, RefusesAffineFactorsWhereLiftingIsRequired) {
  model.minimize(x * y);
  EXPECT_THROW(Recognized(Access::data(model), Lifting::required), OutsideClass);
  model.minimize(exp(x) * p);
  EXPECT_EQ(Recognized(Access::data(model), Lifting::required).form().curved_rows.size(), 1);
}

TEST_F(Recognition, FollowsADeepChainWithoutRecursion) {
  Expression chain = x;
  for (int i = 0; i < 50'000; ++i) chain = chain * p / p;
  EXPECT_EQ(reference::value(form(chain), {5, 0, 1, 0}), 5);
}

TEST(RecognizedRegion, SharesTheMatrixThatAReaderMovedIn) {
  Matrix matrix{2, 3, {1, 2, 3, 4, 5, 6}, {}, {}};
  const double* values = matrix.values.data();
  Model model;
  const Variables x = model.add_variables("", 3, {.lower = 0});
  model.add_constraints(adopt_matrix(std::move(matrix), x) == 6);
  model.minimize(dot({1, 1, 0}, x) / (sum(x) + 1));
  EXPECT_EQ(reference::recognize(model).form().region.matrix->values.data(), values);
}

TEST(RecognizedRegion, StacksBlocksAndSingleRows) {
  for (const int padding : {0, 20}) {
    Model model;
    const Variable first = model.add_variable("first");
    const Variables x = model.add_variables("x", 2);
    model.add_constraint(first + x[1] <= 10);
    model.add_constraints(std::vector<std::vector<double>>{{1, 2}, {3, 0}} * x <= 12);
    model.add_variables("unused", padding);
    const OutcomeForm form = reference::recognize(model).form();
    EXPECT_EQ(form.region.matrix->is_sparse(), padding > 0);
    const auto contains = [&](std::vector<double> point) {
      point.resize(3 + padding);
      return reference::contains(form.region, point);
    };
    EXPECT_TRUE(contains({6, 4, 4}));
    EXPECT_FALSE(contains({7, 4, 4}));
    EXPECT_FALSE(contains({0, 4, 5}));
    EXPECT_FALSE(contains({0, 5, 0}));
  }
}

}  // namespace
}  // namespace nadir
