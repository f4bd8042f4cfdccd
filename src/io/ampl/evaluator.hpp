#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <variant>

#include <nadir/expression.hpp>

#include "io/ampl/syntax.hpp"
#include "io/source.hpp"

namespace nadir::io::ampl {

/// The names declared so far, and what syntax trees mean in terms of them.
class Evaluator {
 public:
  /// What a name stands for: a parameter's value, which may be infinite, a formula, or nothing that a formula can use.
  using Meaning = std::variant<double, Expression, std::monostate>;

  explicit Evaluator(const Source& source) : source_(source) {}

  /// Fails if the name is taken. Variables, parameters, objectives and constraints share one space of names.
  void check_unused(const Name& name) const;
  void declare(const Name& name, Meaning meaning);

  [[nodiscard]] Expression expression(const Node& node) const;

  /// The value of a formula without variables; it may be infinite. `what` names it in messages.
  [[nodiscard]] double constant(const Node& node, std::string_view what) const;

  /// The value, if the node is Infinity or a parameter that equals it, with any signs in front.
  [[nodiscard]] std::optional<double> infinite(const Node& node) const;

 private:
  struct Symbol {
    std::size_t offset = 0;
    Meaning meaning;
  };

  [[nodiscard]] Expression named(const Node& node) const;
  [[nodiscard]] Expression call(const Node& node) const;
  [[nodiscard]] Expression chain(const Node& node) const;
  [[noreturn]] void fail_undeclared(const Node& node) const;

  const Source& source_;
  std::unordered_map<std::string_view, Symbol> symbols_;
};

}  // namespace nadir::io::ampl
