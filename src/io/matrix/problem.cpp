#include "io/matrix/problem.hpp"

#include <utility>

#include "model/adopt_matrix.hpp"

namespace nadir::io {
namespace {

std::vector<double> one_for_each(MatrixProblem::Bounds bounds, int count) {
  if (const double* all = std::get_if<double>(&bounds)) return std::vector<double>(count, *all);
  return std::get<std::vector<double>>(std::move(bounds));
}

Variables add_variables(Model& model, MatrixProblem& problem) {
  const int count = problem.matrix.columns;
  if (problem.names.empty()) model.add_variables({}, count);
  for (const std::string& name : problem.names) model.add_variable(name);

  Variables x = model.variables();
  const std::vector<double> lower = one_for_each(std::move(problem.lower), count);
  const std::vector<double> upper = one_for_each(std::move(problem.upper), count);
  for (int j = 0; j < count; ++j) model.set_bounds(x[j], lower[j], upper[j]);
  for (const int j : problem.integer) model.set_integer(x[j]);
  return x;
}

Expression product(const MatrixProblem::Term& term, const Variables& x) {
  Expression result = 1;
  for (const auto& [c, c0, power] : term.factors) {
    if (power < 0) {
      result /= pow(dot(std::span(c), x) + c0, -power);
    } else {
      result *= pow(dot(std::span(c), x) + c0, power);
    }
  }
  return term.weight * std::move(result);
}

Expression objective(const MatrixProblem& problem, const Variables& x) {
  std::vector<Expression> terms;
  terms.reserve(problem.terms.size());
  for (const MatrixProblem::Term& term : problem.terms) terms.push_back(product(term, x));
  if (problem.combine == MatrixProblem::Combine::max) return max(std::move(terms));
  if (problem.combine == MatrixProblem::Combine::min) return min(std::move(terms));

  Expression total;
  for (const Expression& term : terms) total += term;
  return total;
}

}  // namespace

Model to_model(MatrixProblem problem) {
  Model model;
  const Variables x = add_variables(model, problem);
  model.add_objective(problem.maximize ? Sense::maximize : Sense::minimize, objective(problem, x));

  const int rows = problem.matrix.rows;
  model.add_constraints({adopt_matrix(std::move(problem.matrix), x), one_for_each(std::move(problem.row_lower), rows),
                         one_for_each(std::move(problem.row_upper), rows)});
  return model;
}

}  // namespace nadir::io
