#include "model/convexity/quadratic.hpp"

#include <algorithm>
#include <utility>

#include "model/enclosure.hpp"
#include "model/sharp.hpp"

namespace nadir::convexity {
namespace {

/// Groups the products that are tied by their variables. `affine` keeps only the variables that are in no product.
std::vector<QuadraticBlock> split(const std::vector<WeightedProduct>& products, Affine& affine) {
  Interval span = Interval::empty();
  for (const WeightedProduct& product : products) {
    for (const Affine* factor : {product.factors.left, product.factors.right}) {
      span = hull(span, {1.0 * factor->terms.front().variable, 1.0 * factor->terms.back().variable});
    }
  }
  const auto first = static_cast<int>(span.lower);

  constexpr int unused = -1;
  std::vector<int> leaders(static_cast<int>(span.width()) + 1, unused);
  const auto leader_of = [&](int variable) {
    int k = variable - first;
    if (leaders[k] == unused) leaders[k] = k;
    while (leaders[k] != k) k = leaders[k] = leaders[leaders[k]];
    return k;
  };
  for (const WeightedProduct& product : products) {
    const int leader = leader_of(product.factors.left->terms[0].variable);
    for (const Affine* factor : {product.factors.left, product.factors.right}) {
      for (const LinearTerm& term : factor->terms) leaders[leader_of(term.variable)] = leader;
    }
  }

  std::vector<QuadraticBlock> blocks;
  std::vector<int> numbers(leaders.size(), unused);
  const auto block_of = [&](int variable) -> QuadraticBlock& {
    int& number = numbers[leader_of(variable)];
    if (number == unused) number = static_cast<int>(blocks.size());
    return number == std::ssize(blocks) ? blocks.emplace_back() : blocks[number];
  };
  const auto is_used = [&](int variable) { return span.contains(variable) && leaders[variable - first] != unused; };
  for (int variable = first; variable <= span.upper; ++variable) {
    if (is_used(variable)) block_of(variable).variables.push_back(variable);
  }
  for (const WeightedProduct& product : products) {
    block_of(product.factors.left->terms[0].variable).products.push_back(product);
  }
  for (const LinearTerm& term : std::exchange(affine.terms, {})) {
    (is_used(term.variable) ? block_of(term.variable).affine : affine).terms.push_back(term);
  }
  if (blocks.size() == 1) blocks[0].affine.constant = std::exchange(affine.constant, 0);
  return blocks;
}

/// Squares are convex whatever rounding does to their matrix, so the rest may be provable without them.
bool is_convex_without_squares(QuadraticBlock block) {
  const auto is_long_square = [](const WeightedProduct& product) {
    return product.is_rising_square() && product.factors.left->terms.size() > 1;
  };
  if (std::erase_if(block.products, is_long_square) == 0 || block.products.empty()) return block.products.empty();
  Affine none;
  return std::ranges::all_of(split(block.products, none),
                             [](const QuadraticBlock& rest) { return Bowl(rest).is_convex(); });
}

}  // namespace

Interval range(const Affine& affine, std::span<const Interval> box) {
  Interval total{0, 0};
  for (const auto& [variable, coefficient] : affine.terms) {
    total = sharp_sum(total, sharp_product(coefficient, box[variable]));
  }
  return sharp_sum(total, exactly(affine.constant));
}

Interval range(const AffineProduct& product, std::span<const Interval> box) {
  const Interval left = range(*product.left, box);
  return product.is_square() ? square(left) : sharp_product(left, range(*product.right, box));
}

Quadratic::Quadratic(const Sum& sum) : affine_(sum.affine), loose_(sum.affine) {
  for (const auto& [weight, node] : sum.nodes) {
    const std::optional<AffineProduct> product = as_affine_product(*node.get());
    if (product && weight != 0) products_.push_back({weight, *product});
  }
  if (products_.empty()) return;
  for (QuadraticBlock& block : split(products_, loose_)) {
    Bowl below(block);
    is_convex_ = is_convex_ && (below.is_convex() || is_convex_without_squares(block));
    block.negate();
    Bowl above(block);
    is_concave_ = is_concave_ && (above.is_convex() || is_convex_without_squares(block));
    parts_.push_back({std::move(below), std::move(above)});
  }
}

bool Quadratic::is_squared_norm() const {
  if (affine_.terms.empty() && affine_.constant >= 0 &&
      std::ranges::all_of(products_, &WeightedProduct::is_rising_square))
    return true;
  double bottom = loose_.constant;
  for (const Part& part : parts_) bottom = sharp_sum_down(bottom, part.below.bottom());
  return loose_.terms.empty() && bottom >= 0;
}

Interval Quadratic::range(std::span<const Interval> box) const {
  Interval by_terms = convexity::range(affine_, box);
  if (products_.empty()) return by_terms;
  for (const auto& [weight, factors] : products_) {
    by_terms = sharp_sum(by_terms, sharp_product(weight, convexity::range(factors, box)));
  }
  Interval by_parts = convexity::range(loose_, box);
  for (const Part& part : parts_) by_parts = sharp_sum(by_parts, part.range(box));
  by_terms.intersect(by_parts);
  return by_terms;
}

void Quadratic::confine(Interval allowed, std::span<Interval> box) const {
  std::vector<Interval> terms;
  terms.reserve(parts_.size() + loose_.terms.size());
  for (const Part& part : parts_) terms.push_back(part.range(box));
  for (const auto& [variable, coefficient] : loose_.terms) terms.push_back(sharp_product(coefficient, box[variable]));

  const std::vector<Interval> shares = allowances(terms, sharp_sum(allowed, exactly(-loose_.constant)));
  auto share = shares.begin();
  for (const Part& part : parts_) {
    part.below.confine(share->upper, box);
    part.above.confine(-share->lower, box);
    ++share;
  }
  for (const auto& [variable, coefficient] : loose_.terms) {
    shrink(box[variable], sharp_quotient(*share++, exactly(coefficient)));
  }
}

std::vector<Interval> allowances(std::span<const Interval> terms, Interval allowed) {
  std::vector<Interval> shares(terms.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    shares[k] = allowed;
    allowed = sharp_sum(allowed, -terms[k]);
  }
  Interval later{0, 0};
  for (std::size_t k = terms.size(); k-- > 0;) {
    shares[k] = sharp_sum(shares[k], -later);
    later = sharp_sum(later, terms[k]);
  }
  return shares;
}

}  // namespace nadir::convexity
