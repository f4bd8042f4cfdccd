#include "io/nl/expression_reader.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include <nadir/error.hpp>

#include "io/limits.hpp"
#include "model/access.hpp"

namespace nadir::io::nl {
namespace {

bool starts_number(char letter) { return letter == 'n' || letter == 's' || letter == 'l'; }

bool gives_truth(int code) {
  const Operator* op = find_operator(code);
  return op != nullptr && (op->traits & Operator::is_condition) != 0;
}

}  // namespace

ExpressionReader::ExpressionReader(Scanner& in, const Model& model, int defined_variables, bool has_bounds)
    : in_(in),
      model_(model),
      model_id_(Access::model(model.variables())),
      variables_(model.variable_count()),
      definitions_(defined_variables),
      definitions_missing_(defined_variables),
      has_bounds_(has_bounds) {}

Expression ExpressionReader::read() {
  open(nullptr, 1, 1, in_.offset());
  while (true) {
    Call& call = calls_.back();
    if (summands_.size() > call.outer_summands) {
      read_item();
    } else if (std::ssize(call.operands) < call.arity) {
      start_operand();
    } else if (call.op != nullptr) {
      close();
    } else {
      Expression whole = std::move(call.operands.front());
      calls_.clear();
      return whole;
    }
  }
}

void ExpressionReader::read_definition() {
  const int index = read_variable();
  if (index < variables_) in_.fail(fmt::format("defined variables are numbered from {}, after the others", variables_));
  std::optional<Sum>& definition = definitions_[index - variables_];
  if (definition) in_.fail(fmt::format("variable {} is defined twice", index));
  const int terms = in_.count("the number of linear terms");
  in_.integer("the user of a defined variable", 2 * limits::items);
  in_.end_line();

  Sum sum;
  for (int k = 0; k < terms; ++k) {
    const int variable = read_variable();
    add_variable(sum, variable, in_.finite());
    in_.end_line();
  }
  Expression nonlinear = read();
  sum.add(Access::sum(nonlinear), 1);
  sum.normalize();
  definition = std::move(sum);
  --definitions_missing_;
}

void ExpressionReader::read_item() {
  Summands item = summands_.back();
  if (--summands_.back().count == 0) summands_.pop_back();

  const std::size_t offset = in_.offset();
  const char letter = in_.letter();
  const int code = letter == 'o' ? static_cast<int>(in_.integer("an operator's code", limits::items)) : -1;
  if (item.is_tested && !gives_truth(code)) {
    open(&truth_operator(), 1, 1, offset);
    calls_.back().operands.emplace_back();
  }

  if (letter == 'o') {
    in_.end_line();
    read_operator(code, item.weight, offset);
  } else if (letter == 'v') {
    add_variable(operand(), read_variable(), item.weight);
    in_.end_line();
  } else if (starts_number(letter)) {
    operand().affine.constant += item.weight * read_number(letter);
  } else if (letter == 'f' || letter == 'h') {
    in_.fail("imported functions and strings are not supported; write them out as formulas");
  } else {
    in_.fail(fmt::format("expected an operator (o), a variable (v) or a number (n), not {}", quote({&letter, 1})));
  }
}

void ExpressionReader::read_operator(int code, double weight, std::size_t offset) {
  if (code == opcode::times && starts_number(in_.peek())) {
    expect(weight * read_number(in_.letter()), 1);
  } else if (code == opcode::plus) {
    expect(weight, 2);
  } else if (code == opcode::minus) {
    expect(-weight, 1);
    expect(weight, 1);
  } else if (code == opcode::negate) {
    expect(-weight, 1);
  } else if (code == opcode::sum) {
    expect(weight, in_.count("the number of operands"));
    in_.end_line();
  } else if (const Operator* op = find_operator(code)) {
    open(op, read_arity(*op), weight, offset);
  } else if (const std::string_view name = name_of_unsupported(code); !name.empty()) {
    in_.fail(offset, fmt::format("the operator '{}' (o{}) is not supported", name, code));
  } else {
    in_.fail(offset, fmt::format("there is no operator o{}", code));
  }
}

double ExpressionReader::read_number(char letter) {
  const double value = letter == 'n' ? in_.finite() : in_.whole(letter == 's' ? 2 : 4);
  in_.end_line();
  return value;
}

int ExpressionReader::read_arity(const Operator& op) {
  if (op.arity != Operator::listed) return op.arity;
  const int count = in_.count("the number of operands");
  if (count == 0 || count > limits::items) in_.fail(fmt::format("an operator takes 1 to {} operands", limits::items));
  in_.end_line();
  return op.code == opcode::piecewise_linear ? 2 * count : count;
}

void ExpressionReader::expect(double weight, int count) {
  if (!std::isfinite(weight)) in_.fail("a product of constants overflows; scale the formula down");
  if (count > 0) summands_.push_back({weight, count});
}

void ExpressionReader::open(const Operator* op, int arity, double weight, std::size_t offset) {
  if (std::ssize(calls_) > limits::nesting) {
    in_.fail(offset, fmt::format("operators are nested more than {} deep; use defined variables", limits::nesting));
  }
  calls_.push_back({op, arity, weight, offset, summands_.size()});
}

void ExpressionReader::start_operand() {
  Call& call = calls_.back();
  const unsigned test = call.operands.empty() ? Operator::tests_first : Operator::tests_rest;
  summands_.push_back({.is_tested = call.op != nullptr && (call.op->traits & test) != 0});
  call.operands.emplace_back();
}

void ExpressionReader::close() {
  Call call = std::move(calls_.back());
  calls_.pop_back();
  if (!has_bounds_ && (call.op->traits & Operator::needs_bounds) != 0) lacked_bounds_ = true;
  if (lacked_bounds_) return;
  try {
    Expression value = call.op->apply(call.operands, model_);
    operand().add(Access::sum(value), call.weight);
  } catch (const InputError& error) {
    in_.fail(call.offset, error.what());
  }
}

Sum& ExpressionReader::operand() { return Access::sum(calls_.back().operands.back()); }

int ExpressionReader::read_variable() {
  return in_.index("a variable's index", variables_ + static_cast<int>(definitions_.size()));
}

void ExpressionReader::add_variable(Sum& sum, int index, double weight) {
  if (index < variables_) {
    if (!sum.model) sum.model = model_id_;
    sum.affine.terms.push_back({index, weight});
    return;
  }
  const std::optional<Sum>& definition = definitions_[index - variables_];
  if (!definition) in_.fail(fmt::format("variable {} is used before its V segment defines it", index));

  // The nodes of a definition are shared, but the sum at its top is copied to each place that uses it.
  terms_copied_ += std::ssize(definition->affine.terms) + std::ssize(definition->nodes);
  if (terms_copied_ > limits::items) {
    in_.fail(fmt::format("the defined variables expand to more than {} terms; make the long ones ordinary variables",
                         limits::items));
  }
  sum.add(*definition, weight);
}

}  // namespace nadir::io::nl
