#include "model/convexity/kinks.hpp"

#include <algorithm>
#include <utility>

#include "model/convexity/analysis.hpp"

namespace nadir::convexity {
namespace {

bool is_largest_of_its_cases(const NodeTerm& term) {
  const Operation operation = term.node.get()->operation;
  if (operation == Operation::min) return term.weight < 0;
  return (operation == Operation::max || operation == Operation::abs) && term.weight > 0;
}

/// The sum once for each case of its first kink, if it has one with at most `room` cases.
std::vector<Sum> cases_of(const Sum& sum, std::size_t room) {
  const auto kink = std::ranges::find_if(sum.nodes, is_largest_of_its_cases);
  if (kink == sum.nodes.end()) return {};
  const Node& node = *kink->node.get();
  if (std::max<std::size_t>(node.operands().size(), 2) > room) return {};

  Sum rest = sum;
  rest.nodes.erase(rest.nodes.begin() + (kink - sum.nodes.begin()));
  std::vector<Sum> cases;
  const auto add_case = [&](const Sum& operand, double weight) {
    cases.emplace_back(rest).add(operand, weight);
    cases.back().normalize();
  };
  for (const Sum& operand : node.operands()) add_case(operand, kink->weight);
  if (node.operation == Operation::abs) add_case(node.operands()[0], -kink->weight);
  return cases;
}

}  // namespace

std::vector<Sum> smooth_pieces(Sum convex, std::span<const Interval> box) {
  constexpr std::size_t most_pieces = 64;
  const auto is_convex = [box](const Sum& piece) { return Analysis(piece, box).shape(piece).convex; };
  std::vector<Sum> pieces;
  pieces.push_back(std::move(convex));
  for (std::size_t k = 0; k < pieces.size();) {
    std::vector<Sum> cases = cases_of(pieces[k], most_pieces + 1 - pieces.size());
    if (cases.empty() || !std::ranges::all_of(cases, is_convex)) {
      ++k;
      continue;
    }
    pieces[k] = std::move(cases.front());
    std::move(cases.begin() + 1, cases.end(), std::back_inserter(pieces));
  }
  return pieces;
}

}  // namespace nadir::convexity
