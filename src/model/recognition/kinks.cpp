// The rules prove a row convex only if it grows with each convex node in it, and falls with each concave one. So a
// variable that lies above a convex kink, or below a concave one, can take its place.

#include "model/recognition/kinks.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "model/affine_product.hpp"
#include "model/alike.hpp"
#include "model/convexity/analysis.hpp"

namespace nadir::recognition {
namespace {

using convexity::Analysis;
using convexity::Shape;

/// Beyond these, kinks stay in their functions: each is a column of a dense matrix, and a level of the recursion.
constexpr std::size_t most_kinks = 2000;
constexpr int deepest_nesting = 64;

Sum sum_of(const NodePtr& node) { return {.nodes = {{1, node}}}; }

/// sign * part - direction * variable
Sum excess_of(const Sum& part, int sign, int variable, int direction) {
  Sum excess;
  excess.add(part, sign);
  excess.add(as_sum(variable), -direction);
  excess.normalize();
  return excess;
}

std::vector<nadir::Interval> box_with_lifts(const LiftedModel& lifted) {
  std::vector<nadir::Interval> box = lifted.box;
  for (auto j = std::ssize(box); j < lifted.rest.variable_count(); ++j) {
    box.push_back({lifted.rest.lower[j], lifted.rest.upper[j]});
  }
  return box;
}

class Smoother {
 public:
  explicit Smoother(LiftedModel& lifted) : lifted_(lifted), box_(box_with_lifts(lifted)) {}

  void smooth_row(std::size_t row) {
    const Sum excess = lifted_.rows[row].excess;  // The rows move as more are added.
    const Analysis analysis(excess, box_);
    replacements_.clear();
    if (auto piece = replace_kinks(excess, analysis, 0)) lifted_.rows[row].pieces.push_back(*std::move(piece));
  }

 private:
  /// Nothing if there is none to replace.
  std::optional<Sum> replace_kinks(const Sum& sum, const Analysis& analysis, int depth) {
    if (depth > deepest_nesting) return std::nullopt;
    const auto stays = [&](const NodeTerm& term) { return !replacement(term.node, analysis, depth); };
    if (std::ranges::all_of(sum.nodes, stays)) return std::nullopt;

    Sum smooth{.model = sum.model, .affine = sum.affine};
    for (const auto& [weight, node] : sum.nodes) {
      smooth.add(replacement(node, analysis, depth).value_or(sum_of(node)), weight);
    }
    smooth.normalize();
    return smooth;
  }

  std::optional<Sum> replacement(const NodePtr& pointer, const Analysis& analysis, int depth) {
    const Node& node = *pointer.get();
    if (as_affine_product(node)) return std::nullopt;
    if (const auto known = replacements_.find(&node); known != replacements_.end()) return known->second;

    std::vector<Sum> operands;
    bool has_changed = false;
    for (const Sum& operand : node.operands()) {
      const std::optional<Sum> smooth = replace_kinks(operand, analysis, depth + 1);
      operands.push_back(smooth.value_or(operand));
      has_changed = has_changed || smooth.has_value();
    }
    std::optional<Sum>& result = replacements_[&node];
    if (is_kink(node, analysis) && kinks_.size() < most_kinks) {
      result = as_sum(variable_for(pointer, operands, analysis));
    } else if (has_changed) {
      result = sum_of(NodePtr(node.operation, std::move(operands)));
    }
    return result;
  }

  static bool is_kink(const Node& node, const Analysis& analysis) {
    const Shape shape = analysis.shape(node);
    if (node.operation == Operation::min) return shape.concave;
    if (node.operation == Operation::max) return shape.convex;
    const Shape base = analysis.shape(node.operands().front());
    if (node.operation == Operation::abs) return shape.convex && base.range.changes_sign();
    return constant_exponent(node) == 0.5 && base.convex_root >= 2 && base.range.upper > 0;
  }

  int variable_for(const NodePtr& pointer, const std::vector<Sum>& operands, const Analysis& analysis) {
    const Sum part = sum_of(pointer);
    const auto known = std::ranges::find_if(kinks_, [&](const Kink& kink) { return are_alike(kink.part, part); });
    if (known != kinks_.end()) return known->variable;

    const Node& node = *pointer.get();
    const int direction = node.operation == Operation::min ? -1 : 1;
    const int variable = lifted_.add_lift(part, analysis.shape(node).range, direction);
    kinks_.push_back({part, variable});
    lifted_.rows.back().is_kink = true;

    std::vector<Sum>& pieces = lifted_.rows.back().pieces;
    if (node.operation == Operation::abs) {
      for (const int sign : {1, -1}) pieces.push_back(excess_of(operands.front(), sign, variable, 1));
    } else if (node.operation == Operation::power) {
      // q / t <= t says sqrt(q) <= t. Near the origin its tangents have every slope up to 1, and the root's only 1.
      // They hold at the origin too, which is a limit of points with t > 0.
      const NodePtr ratio(Operation::quotient, {operands.front(), as_sum(variable)});
      pieces.push_back(excess_of(sum_of(ratio), 1, variable, 1));
    } else {
      for (const Sum& operand : operands) pieces.push_back(excess_of(operand, direction, variable, direction));
    }
    return variable;
  }

  struct Kink {
    Sum part;
    int variable;
  };

  LiftedModel& lifted_;
  std::vector<nadir::Interval> box_;
  std::vector<Kink> kinks_;
  std::unordered_map<const Node*, std::optional<Sum>> replacements_;  ///< For the nodes of the current row.
};

}  // namespace

void lift_kinks(LiftedModel& lifted) {
  if (lifted.rows.empty()) return;
  Smoother smoother(lifted);
  const std::size_t rows = lifted.rows.size();
  for (std::size_t row = 0; row < rows; ++row) smoother.smooth_row(row);

  // Proofs rest on the pieces' tangents, so their curvature is proved afresh.
  const std::vector<nadir::Interval> box = box_with_lifts(lifted);
  const auto is_convex = [&box](const Sum& piece) { return Analysis(piece, box).shape(piece).convex; };
  for (ConvexRow& row : lifted.rows) {
    if (!std::ranges::all_of(row.pieces, is_convex)) row.pieces.clear();
  }
}

}  // namespace nadir::recognition
