#include "io/ampl/instance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nadir::io::ampl {
namespace {

class Instance {
 public:
  Instance(Program& program, Machine& machine, Model& model)
      : program_(program), files_(program.files()), machine_(machine), model_(model) {}

  void build() {
    for (Symbol& symbol : program_.symbols()) {
      if (symbol.kind != Symbol::Kind::variable || symbol.defined) continue;
      const int first_column = model_.variable_count();
      machine_.for_each(symbol.indexing, Reading::unknowns,
                        [&](Tuple subscripts) { add_variable(symbol, subscripts); });
      symbol.first_column = first_column;
    }

    const auto& [chosen, chosen_subscripts] = program_.choice;
    if (chosen && !chosen->is_held(chosen_subscripts)) {
      machine_.for_each(chosen->indexing, Reading::unknowns, [&](Tuple subscripts) {
        if (is_chosen(*program_.choice.objective, subscripts)) add_objective(*program_.choice.objective, subscripts);
      });
    }

    for (Symbol& symbol : program_.symbols()) {
      const bool is_objective = symbol.kind == Symbol::Kind::objective;
      if (!is_objective && symbol.kind != Symbol::Kind::constraint) continue;
      machine_.for_each(symbol.indexing, Reading::unknowns, [&](Tuple subscripts) {
        if (symbol.is_held(subscripts) || is_chosen(symbol, subscripts)) return;
        is_objective ? add_objective(symbol, subscripts) : add_constraint(symbol, subscripts);
      });
      for (Code* code : {&symbol.lower, &symbol.value, &symbol.upper}) *code = Code();
    }
  }

 private:
  [[nodiscard]] bool is_chosen(const Symbol& symbol, Tuple subscripts) const {
    return &symbol == program_.choice.objective && std::ranges::equal(subscripts, program_.choice.subscripts);
  }

  void add_variable(Symbol& variable, Tuple subscripts) {
    VariableSpec spec{.integer = variable.integer || variable.binary};
    if (!variable.lower.empty()) spec.lower = machine_.run_number(variable.lower, "a bound");
    if (!variable.upper.empty()) spec.upper = machine_.run_number(variable.upper, "a bound");
    if (variable.binary) narrow(spec, 0, 1);
    if (variable.extra) {
      for (const Restriction& restriction : variable.extra->restrictions) restrict(spec, restriction);
    }
    spec.start = start_of(variable, subscripts);
    if (variable.is_held(subscripts)) {
      const double value = spec.start.value_or(0);
      spec = {.lower = value, .upper = value, .integer = spec.integer && value == std::floor(value), .start = value};
    }
    files_.located(variable.offset, [&] { model_.add_variable(spell(variable.name, subscripts), spec); });
  }

  std::optional<double> start_of(const Symbol& variable, Tuple subscripts) {
    if (const Details* details = variable.extra.get()) {
      if (const Given* given = details->given.find(subscripts)) return std::get<double>(given->value);
      if (details->data_default) return std::get<double>(details->data_default->value);
    }
    if (variable.value.empty()) return std::nullopt;
    return machine_.run_number(variable.value, "a start value", Reading::start_values);
  }

  static void narrow(VariableSpec& spec, double lower, double upper) {
    spec.lower = std::max(spec.lower, lower);
    spec.upper = std::min(spec.upper, upper);
  }

  void restrict(VariableSpec& spec, const Restriction& restriction) {
    if (restriction.relation) {
      const double bound = machine_.run_number(restriction.limit, "a bound");
      return restriction.relation == Relation::at_least ? narrow(spec, bound, infinity)
                                                        : narrow(spec, -infinity, bound);
    }
    const auto ends = std::get<SetPtr>(machine_.run(restriction.limit))->as_integer_range();
    if (!ends) {
      files_.fail(offset_of(restriction.limit),
                  "a variable 'in' a set is not supported, except for an interval or consecutive integers");
    }
    narrow(spec, ends->first, ends->second);
    spec.integer = true;
  }

  void add_objective(const Symbol& objective, Tuple subscripts) {
    Expression value = expression(machine_.run(objective.value), objective.value);
    const Sense sense = objective.maximize ? Sense::maximize : Sense::minimize;
    files_.located(objective.offset,
                   [&] { model_.add_objective(sense, std::move(value), spell(objective.name, subscripts)); });
  }

  void add_constraint(const Symbol& row, Tuple subscripts) {
    Constraint constraint = row.upper.empty() ? relation(row) : double_inequality(row);
    files_.located(row.offset, [&] { model_.add_constraint(std::move(constraint), spell(row.name, subscripts)); });
  }

  Constraint double_inequality(const Symbol& row) {
    constexpr std::string_view what = "each end of a double inequality";
    return {.body = expression(machine_.run(row.value), row.value),
            .lower = machine_.run_number(row.lower, what),
            .upper = machine_.run_number(row.upper, what)};
  }

  Constraint relation(const Symbol& row) {
    Value left = machine_.run(row.lower);
    Value right = machine_.run(row.value);
    if (!row.equality) {
      // `a >= 3` arrives as `3 <= a`. Keeping a's sign lets messages show the row as it was written.
      if (const auto lower = constant(left); lower && std::isinf(*lower))
        return expression(std::move(right), row.value) >= *lower;
      if (const auto upper = constant(right); upper && std::isinf(*upper))
        return expression(std::move(left), row.lower) <= *upper;
    }
    const bool keeps_right = !row.equality && constant(left);
    Expression a = expression(std::move(left), row.lower);
    Expression b = expression(std::move(right), row.value);
    if (row.equality) return std::move(a) == b;
    return keeps_right ? std::move(b) >= a : std::move(a) <= b;
  }

  Expression expression(Value value, const Code& code) const {
    return files_.located(offset_of(code), [&] { return machine_.algebra().expression(std::move(value)); });
  }

  Program& program_;
  const Files& files_;
  Machine& machine_;
  Model& model_;
};

}  // namespace

void instantiate(Program& program, Machine& machine, Model& model) { Instance(program, machine, model).build(); }

}  // namespace nadir::io::ampl
