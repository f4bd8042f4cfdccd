#include <nadir/expression.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <nadir/error.hpp>

#include "model/access.hpp"
#include "model/denominator.hpp"

namespace nadir {
namespace {

Sum& normalized(Expression& expression) {
  Sum& sum = Access::sum(expression);
  sum.normalize();
  return sum;
}

template <class Change>
void change_coefficients(Sum& sum, Change change) {
  sum.affine.constant = change(sum.affine.constant);
  for (LinearTerm& term : sum.affine.terms) term.coefficient = change(term.coefficient);
  for (NodeTerm& term : sum.nodes) term.weight = change(term.weight);
}

void scale(Sum& sum, double weight) {
  change_coefficients(sum, [weight](double coefficient) { return coefficient * weight; });
}

/// Whether a weight would underflow. Its node may be as large as it is small, so the factor must then stay outside.
bool loses_a_term(const Sum& sum, double factor) {
  return factor != 0 && std::ranges::any_of(sum.nodes, [factor](const NodeTerm& term) {
           return term.weight != 0 && std::abs(term.weight * factor) < std::numeric_limits<double>::min();
         });
}

/// Constants fold into a number, unless that is undefined: then the node stays, and no point is feasible.
Expression make_node(Operation operation, std::span<Expression> arguments) {
  Sum result;
  std::vector<double> constants;
  for (Expression& argument : arguments) {
    const Sum& operand = normalized(argument);
    join_models(result.model, operand.model);
    if (operand.is_constant()) constants.push_back(operand.affine.constant);
  }
  if (constants.size() == arguments.size()) {
    if (const double value = compute(operation, constants); !std::isnan(value)) return value;
  }

  std::vector<Sum> operands;
  operands.reserve(arguments.size());
  for (Expression& argument : arguments) operands.push_back(std::move(Access::sum(argument)));
  result.nodes.push_back({1, NodePtr(operation, std::move(operands))});
  return Access::expression(std::move(result));
}

Expression unary(Operation operation, Expression& operand) { return make_node(operation, {&operand, 1}); }

Expression binary(Operation operation, Expression& left, Expression& right) {
  Expression operands[] = {std::move(left), std::move(right)};
  return make_node(operation, operands);
}

Expression step(Operation operation, Expression& operand) {
  auto [numerator, denominator] = as_fraction(std::move(operand));
  Expression divisor = denominator;
  Expression argument = denominator == 1 ? std::move(numerator) : binary(Operation::quotient, numerator, divisor);
  return unary(operation, argument);
}

Expression extremum(Operation operation, std::vector<Expression>& operands) {
  if (operands.empty()) throw InputError(fmt::format("{} needs at least one operand", symbol(operation)));
  return operands.size() == 1 ? std::move(operands.front()) : make_node(operation, operands);
}

}  // namespace

Expression::Expression() noexcept = default;
Expression::Expression(Expression&& other) noexcept = default;
Expression& Expression::operator=(Expression&& other) noexcept = default;
Expression::~Expression() = default;

Expression::Expression(double constant) {
  if (!std::isfinite(constant)) {
    throw InputError(fmt::format("a number in an expression is {}, but must be finite", constant));
  }
  Access::sum(*this).affine.constant = constant;
}

Expression::Expression(const Variable& variable) {
  if (!Access::model(variable)) throw InputError("a Variable belongs to no model; get it from Model::add_variable");
  sum_ = std::make_unique<Sum>(Sum{.model = Access::model(variable), .affine = {.terms = {{variable.index(), 1}}}});
}

Expression::Expression(const Expression& other) : sum_(other.sum_ ? std::make_unique<Sum>(*other.sum_) : nullptr) {}

Expression& Expression::operator=(const Expression& other) {
  if (this != &other) *this = Expression(other);
  return *this;
}

Expression& Expression::operator+=(const Expression& other) {
  if (this == &other) return *this *= 2;
  Access::sum(*this).add(Access::sum(other), 1);
  return *this;
}

Expression& Expression::operator-=(const Expression& other) {
  if (this == &other) return *this *= 0;
  Access::sum(*this).add(Access::sum(other), -1);
  return *this;
}

Expression& Expression::operator*=(Expression other) {
  join_models(Access::sum(other).model, Access::sum(*this).model);
  return *this = std::move(*this) * std::move(other);
}

Expression& Expression::operator/=(Expression other) {
  join_models(Access::sum(other).model, Access::sum(*this).model);
  return *this = std::move(*this) / std::move(other);
}

std::optional<double> Expression::constant() const {
  const Sum& sum = Access::sum(*this);
  if (!sum.nodes.empty()) return std::nullopt;
  Affine affine = sum.affine;
  affine.normalize();
  return affine.terms.empty() ? std::optional(affine.constant) : std::nullopt;
}

Expression operator+(Expression operand) { return operand; }

Expression operator-(Expression operand) {
  scale(Access::sum(operand), -1);
  return operand;
}

Expression operator+(Expression left, const Expression& right) { return std::move(left += right); }
Expression operator-(Expression left, const Expression& right) { return std::move(left -= right); }

Expression operator*(Expression left, Expression right) {
  Sum& a = normalized(left);
  Sum& b = normalized(right);
  if (b.is_constant() && !loses_a_term(a, b.affine.constant)) {
    scale(a, b.affine.constant);
    return left;
  }
  if (a.is_constant() && !loses_a_term(b, a.affine.constant)) {
    scale(b, a.affine.constant);
    return right;
  }
  return binary(Operation::product, left, right);
}

Expression operator/(Expression left, Expression right) {
  const Sum& divisor = normalized(right);
  if (!divisor.is_constant() || divisor.affine.constant == 0 ||
      loses_a_term(Access::sum(left), 1 / divisor.affine.constant))
    return binary(Operation::quotient, left, right);
  change_coefficients(Access::sum(left), [&divisor](double value) { return value / divisor.affine.constant; });
  return left;
}

Expression pow(Expression base, Expression exponent) {
  const std::optional<double> power = exponent.constant();
  if (power == 1) return base;
  if (power == 0 && Access::sum(base).nodes.empty()) return 1;
  return binary(Operation::power, base, exponent);
}

Expression sqrt(Expression operand) { return pow(std::move(operand), 0.5); }
Expression exp(Expression operand) { return unary(Operation::exp, operand); }
Expression log(Expression operand) { return unary(Operation::log, operand); }
Expression log10(Expression operand) { return unary(Operation::log10, operand); }
Expression sin(Expression operand) { return unary(Operation::sin, operand); }
Expression cos(Expression operand) { return unary(Operation::cos, operand); }
Expression tan(Expression operand) { return unary(Operation::tan, operand); }
Expression asin(Expression operand) { return unary(Operation::asin, operand); }
Expression acos(Expression operand) { return unary(Operation::acos, operand); }
Expression atan(Expression operand) { return unary(Operation::atan, operand); }
Expression sinh(Expression operand) { return unary(Operation::sinh, operand); }
Expression cosh(Expression operand) { return unary(Operation::cosh, operand); }
Expression tanh(Expression operand) { return unary(Operation::tanh, operand); }
Expression abs(Expression operand) { return unary(Operation::abs, operand); }
Expression floor(Expression operand) { return step(Operation::floor, operand); }
Expression ceil(Expression operand) { return step(Operation::ceil, operand); }

Expression min(Expression left, Expression right) { return binary(Operation::min, left, right); }
Expression max(Expression left, Expression right) { return binary(Operation::max, left, right); }
Expression min(std::vector<Expression> operands) { return extremum(Operation::min, operands); }
Expression max(std::vector<Expression> operands) { return extremum(Operation::max, operands); }

}  // namespace nadir
