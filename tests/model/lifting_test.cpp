#include <gmock/gmock.h>

#include <nadir/evaluate.hpp>

#include "tests/model/form_reference.hpp"
#include "tests/model/random_expression.hpp"

namespace nadir {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Recognized lifted(const Model& model) { return Recognized(Access::data(model), Lifting::preferred); }

/// Where every lift is tight, the largest piece of a row is the row. A norm's piece has no value at its origin.
void expect_pieces_agree(const OutcomeForm& form, std::span<const double> x) {
  for (const CurvedRow& row : form.curved_rows) {
    if (row.is_kink && x[row.lifted_column] == 0) continue;
    double largest = -infinity;
    for (const auto& piece : row.pieces) largest = std::max(largest, piece->value(x));
    const double size = row.lifted_column < 0 ? largest : x[row.lifted_column];
    EXPECT_NEAR(largest, row.function->value(x), 1e-9 * (1 + std::abs(size)));
  }
}

/// The form's value with every lift tight, or none if the point is not feasible.
std::optional<double> tight_value(const OutcomeForm& form, std::vector<double> x) {
  x.resize(form.region.columns());
  for (const CurvedRow& row : form.curved_rows) {
    const double excess = row.function->value(x);
    if (std::isnan(excess) || (row.lifted_column < 0 && excess > 0)) return std::nullopt;
    if (row.lifted_column < 0) continue;
    const Interval bounds{form.region.lower[row.lifted_column], form.region.upper[row.lifted_column]};
    x[row.lifted_column] = bounds.clamp(-row.lifted_sign * excess);
  }
  const std::optional<double> value = reference::value(form, x);
  if (value) expect_pieces_agree(form, x);
  return value;
}

class Lifts : public testing::Test {
 protected:
  std::string structure() const { return summarize(lifted(model).form(), model.sense()); }
  std::string minimum(const Expression& objective) {
    model.minimize(objective);
    return structure();
  }
  std::string maximum(const Expression& objective) {
    model.maximize(objective);
    return structure();
  }
  std::string refusal(const Expression& objective) {
    try {
      return "accepted as " + minimum(objective);
    } catch (const OutsideClass& error) {
      return error.what();
    }
  }

  Model model;
  Variable x = model.add_variable("x", {.lower = 0, .upper = 2});
  Variable y = model.add_variable("y", {.lower = -1, .upper = 1});
  Variable z = model.add_variable("z");
  Expression bowl = x * x + x * y + y * y + 1;
  Expression cap = 9 - x * x - y * y;
};

TEST_F(Lifts, CoverTheFourClasses) {
  EXPECT_EQ(minimum(exp(x) + y * y + bowl * exp(y)), "sum of a product and a linear term, with 3 convex parts");
  EXPECT_EQ(maximum(x + cap * (y + 2) + log(x + 2) * cap), "sum of 2 products and a linear term, with 2 concave parts");
  EXPECT_EQ(minimum((bowl + z) / cap + x / cap), "sum of 2 ratios, with a convex part and a concave part");
  EXPECT_EQ(maximum(cap / (abs(y) + x + 1)), "one ratio, with a convex part and a concave part");
  EXPECT_EQ(minimum(max(x / cap, x / (y + 2))), "largest of 2 ratios, with a concave part");
  EXPECT_EQ(minimum(bowl / cap + bowl / (x + 1)), "convex function");
  EXPECT_EQ(minimum(bowl + z), "convex function");
}

TEST_F(Lifts, LeaveAffineFactorsAlone) {
  EXPECT_EQ(minimum(pow(x + 1, 2) * pow(y + 2, 1.5)), "product of 2 powers");
  EXPECT_EQ(minimum(x * y + x * x + z), "sum of a product, a power and a linear term");
  EXPECT_EQ(minimum(abs(y) + abs(z)), "sum of 2 min, max or abs terms");
  model.add_constraint(abs(z) <= 1);
  model.add_constraint(1 / (x + 1) <= 0.5);
  EXPECT_EQ(minimum(x * y), "product of 2 factors");
}

TEST_F(Lifts, FollowAProvedSign) {
  EXPECT_EQ(minimum(cap * (x - 3)), "product of 2 factors, with a concave part");
  EXPECT_EQ(minimum(-(cap / bowl)), "one ratio, with a convex part and a concave part");
}

TEST_F(Lifts, ShareAFactorThatIsWrittenTwice) {
  EXPECT_EQ(minimum(x / (9 - y * y) + z / (9 - y * y)), "sum of 2 ratios, with a concave part");
}

TEST_F(Lifts, GiveWayToExpansionOrNameTheFactor) {
  EXPECT_EQ(minimum((9 - y * y) * (x + 1)), "sum of a product of powers and a linear term");
  EXPECT_THAT(refusal(x / (y * y + 1)), HasSubstr("the factor 'y*y + 1' is convex, but must be concave"));
  EXPECT_THAT(refusal((x + 1) * sin(z)), HasSubstr("the factor 'sin(z)' is not proved convex or concave"));
  model.add_constraint(x * x + z * z >= 1, "ring");
  EXPECT_THAT(refusal(x * y), HasSubstr("it has a lower bound, but is not proved concave"));
}

TEST_F(Lifts, BoundTheirColumnsAndAreDroppedAgain) {
  model.add_constraint(z * z + x * x <= 16, "disc");
  model.minimize((z * z + 1) * (x + 1));
  const Recognized recognized = lifted(model);
  const OutcomeForm& form = recognized.form();
  EXPECT_EQ(summarize(form, Sense::minimize), "product of 2 factors, with a convex part, under a convex constraint");
  EXPECT_EQ(form.curved_rows[0].text, "disc");
  EXPECT_NEAR(form.region.upper[2], 4, 1e-9);
  EXPECT_EQ(form.region.lower[3], 1);
  EXPECT_NEAR(form.region.upper[3], 17, 1e-9);
  EXPECT_THAT(recognized.recover(std::vector<double>{1, 0, 2, 5}), ElementsAre(1, 0, 2));
}

TEST_F(Lifts, RenumberTheirColumnsAroundADefinition) {
  model.add_constraint(z == x * y);
  const Variable w = model.add_variable("w", {.lower = 0, .upper = 1});
  model.minimize(z + exp(w) * (x + 1));
  const Recognized recognized = lifted(model);
  EXPECT_THAT(recognized.form().curved_rows.at(0).function->columns(), ElementsAre(2, 3));
  EXPECT_EQ(tight_value(recognized.form(), {2, 1, 0}), 5);
  EXPECT_THAT(recognized.recover(std::vector<double>{2, 1, 0, 1}), ElementsAre(2, 1, 2, 0));
}

TEST_F(Lifts, GiveEachKinkOneColumn) {
  EXPECT_EQ(minimum((abs(y) + abs(x - 1) + 1) * (abs(y) + max({x, y, -y}) + 2)),
            "product of 2 factors, with 2 convex parts");
  const OutcomeForm form = lifted(model).form();
  std::vector<std::size_t> pieces;
  for (const CurvedRow& row : form.curved_rows) pieces.push_back(row.pieces.size());
  EXPECT_THAT(pieces, ElementsAre(1, 1, 2, 2, 3));
}

TEST_F(Lifts, KeepAConstraintWithKinksAsOneRow) {
  model.add_constraint(max(z * z, abs(x - y) + exp(y)) <= 2);
  EXPECT_EQ(minimum(x * z), "product of 2 factors, under a convex constraint");
  EXPECT_EQ(tight_value(lifted(model).form(), {1, 0, 1}), 1);
  EXPECT_EQ(tight_value(lifted(model).form(), {1.1, 0, 1}), std::nullopt);
}

TEST_F(Lifts, KeepIntegersAsColumns) {
  const Variable n = model.add_variable("n", {.lower = 0.5, .upper = 7.5, .integer = true});
  model.add_constraint(n + x == 3);
  model.minimize(y / n);
  const OutcomeForm form = reference::recognize(model).form();
  EXPECT_THAT(form.integers, ElementsAre(3));
  EXPECT_EQ(form.region.lower[3], 1);
  EXPECT_EQ(form.region.upper[3], 7);

  model.set_integer(z);
  model.add_constraint(z >= x * y);
  model.minimize(z);
  EXPECT_THAT(reference::refusal(model), HasSubstr("is nonlinear"));
}

TEST(DenseLifts, TakeTheFactorsThatExpansionRefuses) {
  constexpr int size = 60;
  Model model;
  const Variables x = model.add_variables("x", size, {.lower = -1, .upper = 1});
  Expression monomials = 1;
  Expression squares = 1;
  for (int i = 0; i < size; ++i) {
    Expression row;
    for (int j = 0; j < size; ++j) {
      monomials += 1.0 / (1 + std::abs(i - j)) * x[i] * x[j];
      row += std::sin(i * j + i) * x[j];
    }
    squares += pow(row, 2);
  }
  model.minimize(monomials * squares);
  EXPECT_THAT(reference::refusal(model), HasSubstr("too many terms"));
  const std::vector<double> point(size, 0.5);
  const double expected = evaluate(model, point).objective.value_or(NAN);
  EXPECT_NEAR(tight_value(lifted(model).form(), point).value_or(NAN), expected, 1e-12 * expected);
}

TEST(RandomLifts, AgreeWithTheModel) {
  int compared = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    reference::RandomExpressions random(seed);
    const auto part = [&random] { return random.expression(random.pick(0, 1), false); };
    Expression objective = part();
    const Expression factor = part();
    objective += seed % 2 == 0 ? factor * part() : factor / part();
    const int sign = seed % 3 == 0 ? -1 : 1;
    sign > 0 ? random.model.minimize(objective) : random.model.maximize(objective);
    if (seed % 5 == 0) random.model.add_constraint(part() <= 3.01);

    OutcomeForm form;
    try {
      form = lifted(random.model).form();
    } catch (const std::runtime_error&) {
      continue;
    }
    if (form.curved_rows.empty()) continue;
    for (int sample = 0; sample < 10; ++sample) {
      const std::vector<double> x = random.point_in(random.box);
      const Evaluation truth = evaluate(random.model, x);
      const std::optional<double> value = tight_value(form, x);
      ASSERT_EQ(value.has_value(), truth.objective && truth.violation == 0);
      if (!value || !truth.objective) continue;
      ASSERT_NEAR(sign * *value, *truth.objective, 1e-8 * (1 + std::abs(*value)));
      ++compared;
    }
  }
  EXPECT_GT(compared, 3000);
}

}  // namespace
}  // namespace nadir
