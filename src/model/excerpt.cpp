#include "model/excerpt.hpp"

#include <fmt/core.h>

#include <cmath>

namespace nadir {
namespace {

constexpr int deepest = 3;
constexpr int longest = 3;

class Printer {
 public:
  explicit Printer(const Names& variables) : variables_(variables) {}

  std::string print(const Node& node, int depth) const {
    if (depth == deepest) return "...";
    const std::vector<Sum>& operands = node.operands();
    std::string text(symbol(node.operation));
    if (text.size() == 1) return grouped(operands[0], depth) + text + grouped(operands[1], depth);

    text += '(' + print(operands[0], depth);
    for (int k = 1; k < std::ssize(operands) && k < longest; ++k) text += ", " + print(operands[k], depth);
    return text + (std::ssize(operands) > longest ? ", ...)" : ")");
  }

  std::string print(const Sum& sum, int depth) const {
    std::string text;
    int count = 0;
    for (const NodeTerm& term : sum.nodes) {
      if (count++ == longest) return text + " + ...";
      append(text, term.weight, print(*term.node.get(), depth + 1));
    }
    for (const LinearTerm& term : sum.affine.terms) {
      if (count++ == longest) return text + " + ...";
      append(text, term.coefficient, variables_.at(term.variable));
    }
    if (text.empty() || sum.affine.constant != 0) append(text, sum.affine.constant, "");
    return text;
  }

 private:
  static void append(std::string& text, double weight, const std::string& item) {
    if (!text.empty()) {
      text += weight < 0 ? " - " : " + ";
    } else if (weight < 0) {
      text += '-';
    }
    if (item.empty() || std::abs(weight) != 1) text += fmt::format("{:g}{}", std::abs(weight), item.empty() ? "" : "*");
    text += item;
  }

  std::string grouped(const Sum& sum, int depth) const {
    std::string text = print(sum, depth);
    return text.find_first_of(" */^-") == std::string::npos ? text : '(' + text + ')';
  }

  const Names& variables_;
};

}  // namespace

std::string excerpt(const Node& node, const Names& variables) { return Printer(variables).print(node, 0); }
std::string excerpt(const Sum& sum, const Names& variables) { return Printer(variables).print(sum, -1); }

}  // namespace nadir
