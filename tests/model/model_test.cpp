#include <nadir/model.hpp>

#include <cmath>

#include <nadir/evaluate.hpp>

#include "model/row_store.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

using Rows = std::vector<std::vector<double>>;

TEST(RowStore, GrowsApartFromItsCopy) {
  RowStore original;
  original.set_columns(1);
  original.add_row(std::vector<LinearTerm>{{0, 2}});

  RowStore copy = original;
  copy.set_columns(2);
  copy.add_row(std::vector<LinearTerm>{{1, 3}});
  ASSERT_NE(original.whole(), nullptr);
  EXPECT_EQ(original.whole()->rows, 1);

  original.add_row(std::vector<LinearTerm>{{0, 5}});
  EXPECT_EQ(original.times(std::vector{1.0}), (std::vector{2.0, 5.0}));
  EXPECT_EQ(copy.times(std::vector{1.0, 10.0}), (std::vector{2.0, 30.0}));
}

TEST(Model, NamesItsVariables) {
  Model model;
  model.add_variables("", 2);
  model.add_variable("price");
  model.add_variables("flow", 2);
  model.add_variable("");
  std::vector<std::string> names;
  for (const Variable& variable : model.variables()) {
    names.push_back(model.name(variable));
    EXPECT_EQ(model.find_variable(names.back()).value_or(Variable()).index(), variable.index());
  }
  EXPECT_THAT(names, testing::ElementsAre("x0", "x1", "price", "flow[0]", "flow[1]", "x5"));
  for (const char* name : {"x2", "x01", "x6", "flow", "flow[2]", "flow[-0]", ""})
    EXPECT_FALSE(model.find_variable(name));
}

TEST(Model, RefusesDuplicateNamesHoweverTheyArise) {
  Model model;
  const Variables y = model.add_variables("y", 2);
  model.add_variable("z[1]");
  model.add_variable("x4");
  EXPECT_INPUT_ERROR(model.add_variable("y[1]"), "already a variable named 'y[1]'");
  EXPECT_INPUT_ERROR(model.add_variables("y", 1), "'y[0]'");
  EXPECT_INPUT_ERROR(model.add_variables("z", 2), "'z[1]'");
  EXPECT_INPUT_ERROR(model.add_variable(""), "'x4'");
  model.add_constraint(y[0] <= 1, "cap");
  EXPECT_INPUT_ERROR(model.add_constraint(y[1] <= 1, "cap"), "already a constraint named 'cap'");
  EXPECT_EQ(model.variable_count(), 4);
  EXPECT_EQ(model.constraint_count(), 1);
}

TEST(Model, KeepsWhatIsSaidOfAVariable) {
  Model model;
  const Variable x = model.add_variable("x");
  const Variables y = model.add_variables("y", 2, {.lower = 3, .upper = 1, .integer = true, .start = 2});
  const Variable z = model.add_variable("z");
  model.set_bounds(y[1], 0, 5);
  model.set_start(z, 7);
  const Model moved = std::move(model);
  EXPECT_EQ(moved.spec(x).start, std::nullopt);
  EXPECT_EQ(moved.spec(y[0]).lower, 3);
  EXPECT_EQ(moved.spec(y[1]).upper, 5);
  EXPECT_EQ(moved.spec(y[1]).start, 2);
  EXPECT_TRUE(moved.spec(y[1]).integer);
  EXPECT_EQ(moved.spec(z).start, 7);
}

TEST(Model, ReplacesOrAddsObjectives) {
  Model model;
  const Variable x = model.add_variable("x");
  model.minimize(x, "old");
  model.maximize(x, "first");
  model.add_objective(Sense::minimize, 3, "second");
  EXPECT_EQ(model.objective_count(), 2);
  EXPECT_EQ(model.objective_name(), "first");
  EXPECT_EQ(model.sense(), Sense::maximize);
  EXPECT_EQ(model.objective(1).constant(), 3);
  EXPECT_INPUT_ERROR(model.sense(2), "no objective 2");
}

TEST(Model, RefusesBadNumbersAndSizes) {
  Model model;
  const Variables x = model.add_variables("x", 2);
  const Rows square{{1, 2}, {3, 4}};
  EXPECT_INPUT_ERROR(model.add_variable("v", {.lower = NAN}), "variable 'v' has the bounds nan and inf");
  EXPECT_INPUT_ERROR(model.add_variables("v", -1), "is -1");
  EXPECT_INPUT_ERROR(model.set_bounds(x[1], infinity, infinity), "variable 'x[1]'");
  EXPECT_INPUT_ERROR(model.set_start(x[1], NAN), "start");
  EXPECT_INPUT_ERROR(model.add_constraint(x[0] <= NAN, "c"), "constraint 'c' has the bounds");
  EXPECT_INPUT_ERROR(x[2], "position 2");
  EXPECT_INPUT_ERROR(x.slice(1, 2), "slice");
  EXPECT_INPUT_ERROR(dot({1, 2, 3}, x), "3 coefficients for 2 variables");
  EXPECT_INPUT_ERROR(dot({1, infinity}, x), "coefficient 1");
  EXPECT_INPUT_ERROR((Rows{{1, 2, 3}} * x), "3 columns for 2 variables");
  EXPECT_INPUT_ERROR((Rows{{1, 2}, {3}} * x), "same length");
  EXPECT_INPUT_ERROR((Rows{{1, 2}, {NAN, 4}} * x), "entry (1, 0)");
  EXPECT_INPUT_ERROR(LinearRows::sparse(1, 2, std::vector<LinearRows::Entry>{{1, 0, 5}}, x), "outside a 1 x 2");
  EXPECT_INPUT_ERROR(model.add_constraints(square * x <= std::vector{1.0}), "1 bounds for 2 rows");
  EXPECT_INPUT_ERROR(model.add_constraints(square * x <= std::vector<double>{1, NAN}), "row 1");
  EXPECT_INPUT_ERROR(Model().add_constraints(square * x <= 1), "another model");
  EXPECT_INPUT_ERROR(Model().name(x[0]), "does not belong");
  EXPECT_INPUT_ERROR(evaluate(model, std::vector{1.0}), "1 values for 2 variables");
  EXPECT_EQ(model.constraint_count(), 0);
}

TEST(Evaluate, NamesTheWorstViolation) {
  Model model;
  const Variable n = model.add_variable("n", {.lower = 0, .integer = true});
  const Variables x = model.add_variables("x", 2);
  model.add_constraint(n + 1 <= 11);
  model.add_constraints(between(-5, Rows{{1, 1}, {1, -1}} * x, 5), "box");
  model.add_constraint(sqrt(x[0]) >= 1, "root");
  const auto check = [&](const std::vector<double>& point, double violation, const std::string& worst) {
    const Evaluation evaluation = evaluate(model, point);
    EXPECT_EQ(evaluation.violation, violation);
    EXPECT_EQ(evaluation.worst, worst);
    EXPECT_EQ(evaluation.is_feasible(1e-6), violation == 0);
  };
  check({1, 1, 1}, 0, "");
  check({12, 1, 1}, 2, "row 0");
  check({1.25, 1, 1}, 0.25, "n");
  check({1, 4, -4}, 3, "box[1]");
  check({1, 0.25, 0}, 0.5, "root");
  check({1, -1, 0}, infinity, "root");
  check({NAN, 1, 1}, infinity, "n");
  check({-1e-9, 1, 1}, 1e-9, "n");
}

TEST(Evaluate, MultipliesDenseRowsWithSparseAndFullPoints) {
  constexpr int columns = 37;
  Model model;
  const Variables x = model.add_variables("x", columns);
  Rows row(1);
  for (int j = 0; j < columns; ++j) row[0].push_back(j);
  model.add_constraints(row * x <= 0);
  std::vector<double> point(columns);
  point[20] = 2;
  EXPECT_EQ(evaluate(model, point).violation, 40);
  EXPECT_EQ(evaluate(model, std::vector<double>(columns, 2)).violation, 36 * 37);
}

}  // namespace
}  // namespace nadir
