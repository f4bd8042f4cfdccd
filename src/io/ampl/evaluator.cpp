#include "io/ampl/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "io/suggestion.hpp"
#include "runtime/suggest.hpp"

namespace nadir::io::ampl {
namespace {

constexpr std::string_view infinity_name = "Infinity";

struct Function {
  std::string_view name;
  Expression (*of_one)(Expression) = nullptr;
  Expression (*of_many)(std::vector<Expression>) = nullptr;
};

constexpr std::array<Function, 18> functions = {{
    {"abs", abs},
    {"acos", acos},
    {"asin", asin},
    {"atan", atan},
    {"ceil", ceil},
    {"cos", cos},
    {"cosh", cosh},
    {"exp", exp},
    {"floor", floor},
    {"log", log},
    {"log10", log10},
    {"max", nullptr, max},
    {"min", nullptr, min},
    {"sin", sin},
    {"sinh", sinh},
    {"sqrt", sqrt},
    {"tan", tan},
    {"tanh", tanh},
}};

}  // namespace

void Evaluator::check_unused(const Name& name) const {
  if (name.text == infinity_name) source_.fail(name.offset, "'Infinity' is reserved; choose another name");
  if (const auto earlier = symbols_.find(name.text); earlier != symbols_.end()) {
    source_.fail(name.offset, fmt::format("{} is already declared on line {}; choose another name", quote(name.text),
                                          source_.line_of(earlier->second.offset)));
  }
}

void Evaluator::declare(const Name& name, Meaning meaning) {
  symbols_.emplace(name.text, Symbol{name.offset, std::move(meaning)});
}

Expression Evaluator::expression(const Node& node) const {
  switch (node.kind) {
    case Node::Kind::number:
      return node.number;
    case Node::Kind::name:
      return named(node);
    case Node::Kind::call:
      return call(node);
    case Node::Kind::power: {
      Expression base = expression(node.operands[0]);
      return pow(std::move(base), expression(node.operands[1]));
    }
    default:
      return chain(node);
  }
}

double Evaluator::constant(const Node& node, std::string_view what) const {
  if (const std::optional<double> value = infinite(node)) return *value;
  const std::optional<double> value = expression(node).constant();
  if (!value || !std::isfinite(*value)) {
    source_.fail(node.offset, fmt::format("{} must be a number, but this has a variable in it or is undefined", what));
  }
  return *value;
}

std::optional<double> Evaluator::infinite(const Node& node) const {
  if (node.kind == Node::Kind::sum && node.operands.size() == 1) {
    const std::optional<double> value = infinite(node.operands[0]);
    return value && node.operands[0].inverted ? -*value : value;
  }
  if (node.kind != Node::Kind::name) return std::nullopt;
  if (node.name == infinity_name) return infinity;

  const auto symbol = symbols_.find(node.name);
  const double* value = symbol == symbols_.end() ? nullptr : std::get_if<double>(&symbol->second.meaning);
  return value && std::isinf(*value) ? std::optional(*value) : std::nullopt;
}

Expression Evaluator::named(const Node& node) const {
  if (infinite(node)) {
    source_.fail(node.offset, fmt::format("{} is infinite, so it may only stand alone, as a bound", quote(node.name)));
  }
  const auto symbol = symbols_.find(node.name);
  if (symbol == symbols_.end()) fail_undeclared(node);

  const Meaning& meaning = symbol->second.meaning;
  if (const auto* value = std::get_if<double>(&meaning)) return *value;
  if (const auto* formula = std::get_if<Expression>(&meaning)) return *formula;
  source_.fail(node.offset, fmt::format("{} is a constraint or an objective; a formula takes variables and parameters",
                                        quote(node.name)));
}

Expression Evaluator::call(const Node& node) const {
  const auto* function = std::ranges::find(functions, node.name, &Function::name);
  if (function == functions.end()) {
    std::array<std::string_view, functions.size()> names;
    std::ranges::transform(functions, names.begin(), &Function::name);
    const std::string advice = symbols_.contains(node.name) ? "to multiply, write '*'" : suggest(node.name, names);
    source_.fail(node.offset, fmt::format("unknown function {}; {}", quote(node.name), advice));
  }
  if (function->of_one && node.operands.size() != 1) {
    source_.fail(node.offset, fmt::format("{} takes one argument, not {}", quote(node.name), node.operands.size()));
  }

  std::vector<Expression> arguments;
  arguments.reserve(node.operands.size());
  for (const Node& operand : node.operands) arguments.push_back(expression(operand));
  return function->of_one ? function->of_one(std::move(arguments[0])) : function->of_many(std::move(arguments));
}

Expression Evaluator::chain(const Node& node) const {
  const bool is_sum = node.kind == Node::Kind::sum;
  Expression result = is_sum ? 0 : 1;
  for (const Node& operand : node.operands) {
    if (is_sum) {
      operand.inverted ? result -= expression(operand) : result += expression(operand);
    } else {
      operand.inverted ? result /= expression(operand) : result *= expression(operand);
    }
  }
  return result;
}

void Evaluator::fail_undeclared(const Node& node) const {
  std::vector<std::string_view> names = {infinity_name};
  for (const auto& [name, symbol] : symbols_) {
    if (!std::holds_alternative<std::monostate>(symbol.meaning)) names.push_back(name);
  }
  std::ranges::sort(names);

  // Every name of one letter is a slip away from every other, so those get no guess.
  const auto nearest = node.name.size() > 1 ? nearest_name(node.name, names) : std::nullopt;
  const std::string advice =
      nearest ? fmt::format("did you mean '{}'?", *nearest) : "declare it first with var or param";
  source_.fail(node.offset, fmt::format("{} is not declared; {}", quote(node.name), advice));
}

}  // namespace nadir::io::ampl
