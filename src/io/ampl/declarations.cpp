#include "io/ampl/declarations.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace nadir::io::ampl {

Symbol& Declarations::begin(Symbol::Kind kind, std::string_view expected) {
  const Token name = tokens_.take_name(expected);
  if (tokens_.peek().kind == Token::Kind::string) tokens_.take();  // An alias, which only AMPL's reports use.
  const bool is_formula = program_.find(name.text) != nullptr && !tokens_.at(":") && !tokens_.at("{");
  if (is_formula && kind == Symbol::Kind::objective)
    tokens_.fail(name.offset, "an objective needs a name, as in 'maximize profit: 3*x;'");
  if (is_formula && kind == Symbol::Kind::constraint)
    tokens_.fail(name.offset, "a constraint needs a name, as in 'subject to budget: x <= 3;'");
  Indexing* indexing = expressions_.indexing();
  Symbol& symbol = program_.declare(name, kind);
  symbol.indexing = indexing;
  return symbol;
}

void Declarations::end(Symbol& symbol) {
  expressions_.end_statement(symbol.indexing);
  if (symbol.kind <= Symbol::Kind::variable) record_dependencies(symbol);
}

/// Commas between attributes are optional, so this is where a decimal comma shows.
void Declarations::expect_comma(std::string_view expected) {
  if (tokens_.at_decimal_comma()) tokens_.fail_expecting(expected);
  tokens_.expect(",", expected);
}

bool Declarations::accept_value(Symbol& symbol) {
  if (!tokens_.at(":=") && !tokens_.at("=") && !tokens_.at("default")) return false;
  const Token word = tokens_.take();
  if (!symbol.value.empty()) {
    tokens_.fail(word.offset, fmt::format("{} already has a value; keep one", quote(symbol.name)));
  }
  symbol.defined = word.text != "default";
  symbol.value = symbol.kind == Symbol::Kind::set ? expressions_.set(symbol.dimension) : expressions_.scalar();
  return true;
}

bool Declarations::accept_integrality(Symbol& symbol) {
  if (!tokens_.at("integer") && !tokens_.at("binary")) return false;
  (tokens_.take().text == "integer" ? symbol.integer : symbol.binary) = true;
  return true;
}

bool Declarations::accept_membership(Symbol& symbol) {
  const std::size_t start = tokens_.peek().offset;
  if (!tokens_.accept("in") && !tokens_.accept("within")) return false;
  if (tokens_.at("[") || tokens_.at("integer") || (tokens_.at("interval") && !program_.find("interval"))) {
    interval(symbol, start);
  } else {
    int dimension = 1;
    restrict(symbol, std::nullopt, expressions_.set(dimension), start);
  }
  return true;
}

void Declarations::interval(Symbol& symbol, std::size_t start) {
  if (!accept_integrality(symbol)) tokens_.accept("interval");
  const bool open_below = symbol.kind == Symbol::Kind::parameter && tokens_.accept("(");
  if (!open_below) tokens_.expect("[", "'['");
  Code lower = expressions_.scalar();
  tokens_.expect(",", "',' and the interval's upper end");
  Code upper = expressions_.scalar();
  const bool open_above = symbol.kind == Symbol::Kind::parameter && tokens_.accept(")");
  if (!open_above) tokens_.expect("]", "']'");
  restrict(symbol, open_below ? Relation::greater : Relation::at_least, std::move(lower), start);
  restrict(symbol, open_above ? Relation::less : Relation::at_most, std::move(upper), start);
}

void Declarations::restrict(Symbol& symbol, std::optional<Relation> relation, Code limit, std::size_t start) {
  const std::string_view text = tokens_.since(start);
  symbol.details().restrictions.push_back(
      {relation, std::move(limit), text.substr(0, text.find_last_not_of(" \t\r\n") + 1)});
}

void Declarations::set() {
  Symbol& set = begin(Symbol::Kind::set, "the set's name");
  while (!tokens_.accept(";")) {
    const std::size_t start = tokens_.peek().offset;
    if (tokens_.accept("dimen")) {
      const double dimension = tokens_.peek().number;
      const bool fits = set.dimension == 0 || set.dimension == dimension;
      if (!fits || dimension < 1 || dimension > largest_dimension || dimension != std::floor(dimension)) {
        tokens_.fail_expecting(fmt::format("the number of components of a member, from 1 to {}", largest_dimension));
      }
      set.dimension = static_cast<int>(tokens_.take().number);
    } else if (tokens_.accept("within") || tokens_.accept("in")) {
      restrict(set, std::nullopt, expressions_.set(set.dimension), start);
    } else if (tokens_.at("ordered") || tokens_.at("circular")) {
      set.circular = tokens_.take().text == "circular";
      if (tokens_.at("by")) tokens_.fail(start, "'ordered by' is not supported; give the members in their order");
    } else if (!accept_value(set)) {
      expect_comma("':=', default, dimen, within, ordered, circular or ';'");
    }
  }
  set.dimension = std::max(set.dimension, 1);
  end(set);
}

void Declarations::parameter() {
  Symbol& parameter = begin(Symbol::Kind::parameter, "the parameter's name");
  while (!tokens_.accept(";")) {
    if (accept_value(parameter) || accept_integrality(parameter) || accept_membership(parameter)) continue;
    if (const Infix* infix = find_infix(tokens_.peek().text); infix && infix->op == Op::compare) {
      const std::size_t start = tokens_.take().offset;
      restrict(parameter, infix->relation, expressions_.scalar(), start);
    } else if (tokens_.accept("symbolic")) {
      parameter.symbolic = true;
    } else if (tokens_.accept("logical")) {
      parameter.binary = true;
    } else {
      expect_comma("':=', default, a comparison, in, integer, binary, symbolic or ';'");
    }
  }
  end(parameter);
}

void Declarations::variable() {
  Symbol& variable = begin(Symbol::Kind::variable, "the variable's name");
  const auto read_once = [&](Code& attribute, std::string_view what) {
    const std::size_t offset = tokens_.take().offset;
    if (!attribute.empty())
      tokens_.fail(offset, fmt::format("{} already has {}; keep one", quote(variable.name), what));
    attribute = expressions_.scalar();
  };

  Code definition;
  while (!tokens_.accept(";")) {
    if (tokens_.at(">=")) {
      read_once(variable.lower, "a lower bound");
    } else if (tokens_.at("<=")) {
      read_once(variable.upper, "an upper bound");
    } else if (tokens_.at(":=") || tokens_.at("default")) {
      read_once(variable.value, "a start value");
    } else if (tokens_.at("=")) {
      read_once(definition, "a definition");
    } else if (!accept_integrality(variable) && !accept_membership(variable)) {
      expect_comma("'>=', '<=', ':=', '=', integer, binary or ';'");
    }
  }

  if (!definition.empty()) {
    const bool is_bounded =
        !variable.lower.empty() || !variable.upper.empty() || !variable.details().restrictions.empty();
    if (is_bounded || !variable.value.empty() || variable.integer || variable.binary) {
      tokens_.fail(
          variable.offset,
          "a variable defined with '=' takes nothing else; bound it in a constraint, or write ':=' for a start");
    }
    variable.value = std::move(definition);
    variable.defined = true;
  }
  end(variable);
}

void Declarations::objective(bool maximize) {
  Symbol& objective = begin(Symbol::Kind::objective, "the objective's name");
  objective.maximize = maximize;
  tokens_.expect(":", "':' after the objective's name");
  objective.value = expressions_.scalar();
  tokens_.expect(";", "an operator or ';'");
  end(objective);
}

void Declarations::constraint() {
  Symbol& row = begin(Symbol::Kind::constraint, "the constraint's name");
  if (tokens_.accept(":=") || tokens_.accept("default")) expressions_.scalar();  // The start of its dual value.
  tokens_.expect(":", "':' after the constraint's name");
  row.lower = expressions_.scalar();

  row.equality = tokens_.at("=") || tokens_.at("==");
  if (!row.equality && !tokens_.at("<=") && !tokens_.at(">=")) tokens_.fail_expecting("an operator, '<=', '>=' or '='");
  const std::string_view relation = tokens_.take().text;
  row.value = expressions_.scalar();

  if (!row.equality && tokens_.accept(relation)) {
    row.upper = expressions_.scalar();
  } else if (tokens_.at("<=") || tokens_.at(">=") || tokens_.at("=") || tokens_.at("==")) {
    tokens_.fail(tokens_.peek().offset, "a double inequality needs '<=' twice or '>=' twice");
  }
  tokens_.expect(";", "an operator or ';'");
  if (relation == ">=") std::swap(row.lower, row.upper.empty() ? row.value : row.upper);
  end(row);
}

void Declarations::check(std::size_t offset) {
  if (tokens_.accept(";")) return;  // The command, which asks for what happens anyway.
  Indexing* indexing = expressions_.indexing();
  tokens_.accept(":");
  Symbol& check = program_.add_unnamed(offset, Symbol::Kind::check);
  check.indexing = indexing;
  check.value = expressions_.condition();
  tokens_.expect(";", "an operator or ';'");
  end(check);
}

}  // namespace nadir::io::ampl
