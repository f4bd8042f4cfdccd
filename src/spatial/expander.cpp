#include "spatial/expander.hpp"

#include <bit>

#include "kernels/random.hpp"
#include "spatial/obstacle.hpp"

namespace nadir::spatial {
namespace {

constexpr int longest_plunge = 200;

/// Then its box may hold only the splits.
bool has_travelled(const tree::Node& node) { return node.variable < 0 && node.depth > 0; }

/// The same for a node on every run.
double lot_of(const tree::Node& node, std::uint64_t seed) {
  const auto bits = std::bit_cast<std::uint64_t>(node.bound) ^ std::bit_cast<std::uint64_t>(node.range.clamp(0));
  return kernels::Random(seed ^ bits, node.depth, node.variable).uniform();
}

}  // namespace

Expander::Expander(Shared& shared, Control& control)
    : shared_(shared),
      formulation_(shared.formulation),
      control_(control),
      finder_(shared.make_finder(control)),
      relaxation_(formulation_, shared.make_lp(control), finder_, control),
      brancher_(relaxation_, formulation_.columns()) {}

tree::Expansion Expander::expand(const tree::Node& node, double incumbent, kernels::Backend& backend) {
  expansion_ = {};
  finder_.begin(incumbent);
  brancher_.begin(shared_.costs);
  snapshot_.unpack(node.parent.get());
  snapshot_.get_box(formulation_.box, box_);
  relaxation_.load(box_, snapshot_.basis, node.bound, backend);
  if (has_travelled(node)) {
    // Its last split is part of the box, and may lie between two integers. `narrow` rounds it.
    for (int j = 0; j < formulation_.columns(); ++j) relaxation_.domain().narrow(j, box_[j]);
    relaxation_.domain().touch_all();
  }

  for (tree::Node current = node;;) {
    ++expansion_.counts.nodes;
    const std::optional<Brancher::Choice> choice = settle(current);
    if (!choice) break;
    std::array<tree::Node, 2> children = children_of(current, *choice);
    const Split& split = choice->split;
    const int next = split.is_spatial ? choice->gains[1] < choice->gains[0] : split.units[1] < 1.5 * split.units[0];
    expansion_.children.push_back(std::move(children[1 - next]));
    current = std::move(children[next]);

    const bool is_promising = finder_.has_incumbent()
                                  ? current.bound - node.bound <= 0.4 * (finder_.cutoff() - node.bound)
                                  : !split.is_spatial;
    const std::int64_t most = std::min<std::int64_t>(node_allowance, split.is_spatial ? 4 : longest_plunge);
    if (is_promising && expansion_.counts.nodes < most && !control_.stop_reason()) continue;
    expansion_.children.push_back(std::move(current));
    break;
  }

  expansion_.closed_bound = std::min(expansion_.closed_bound, finder_.excluded_bound());
  tree::add_counts(expansion_.counts, relaxation_.take_counts());
  finder_.report_to(expansion_);
  expansion_.share = [&shared = shared_, seen = brancher_.take_observations(), nodes = expansion_.counts.nodes] {
    for (const Pseudocosts::Observation observation : seen) shared.costs.learn(observation);
    shared.nodes += nodes;
  };
  return std::move(expansion_);
}

bool Expander::bound(const tree::Node& node) {
  if (node.variable >= 0) relaxation_.domain().narrow(node.variable, node.range);
  const Split& split = snapshot_.split;
  const bool is_open = relaxation_.solve({.rounds = 8});
  if (node.variable >= 0 && (is_open ? relaxation_.status() == lp::LpStatus::optimal : finder_.has_incumbent())) {
    const double reached = is_open ? relaxation_.value() : finder_.cutoff();
    if (is_open || split.is_spatial)
      brancher_.record(split, std::isfinite(node.range.lower) ? 1 : 0, reached - snapshot_.value);
  }
  return is_open;
}

/// Local solves cost as much as dozens of nodes, so their share falls as the tree grows.
void Expander::look_for_points(bool is_whole, double lot) {
  if ((is_whole && finder_.offer(relaxation_.point())) || formulation_.links.empty()) return;
  const double eagerness = (is_whole ? 0.5 : 0.05) * (finder_.has_incumbent() ? 1 : 4);
  if (lot * std::sqrt(4.0 + shared_.nodes) < eagerness) finder_.polish(relaxation_.point());
}

bool Expander::tighten(const std::vector<Split>& splits) {
  constexpr std::size_t most = 8;
  std::vector<int> columns;
  for (const Split& split : std::span(splits).first(std::min(most, splits.size()))) columns.push_back(split.column);
  return relaxation_.tighten(columns);
}

/// Whether the box is a single feasible point, which the finder then has.
bool Expander::is_settled_point() {
  std::vector<double> x;
  for (const Interval range : relaxation_.box().first(shared_.problem.variables())) {
    if (range.width() > 0) return false;
    x.push_back(range.lower);
  }
  return finder_.offer(x);
}

/// The point violates nothing that a split is meant for, and yet it has not closed the node.
std::vector<Split> Expander::last_resorts(const tree::Node& node) {
  const Box box = relaxation_.box();
  std::vector<double> guess(relaxation_.point().begin(), relaxation_.point().end());
  if (lot_of(node, 1) * std::sqrt(shared_.nodes) < 20) finder_.polish(guess);
  // The edge of a jump is mostly at a round number, and the point may be a hair on the wrong side of it.
  for (double& value : guess) value = std::abs(value) < 1e8 ? std::round(value * 1e6) / 1e6 : value;
  finder_.offer(guess);
  for (int j = 0; j < formulation_.columns(); ++j) guess[j] = box[j].is_bounded() ? box[j].middle() : guess[j];
  finder_.offer(guess);
  std::vector<Split> splits = spatial_splits(formulation_, relaxation_, formulation_.box, /*is_desperate=*/true);
  return splits.empty() ? widest_split(formulation_, relaxation_, formulation_.box) : splits;
}

std::optional<std::vector<Split>> Expander::candidates(const tree::Node& node, int pass) {
  constexpr int most_passes_of_cuts = 4;
  value_ = relaxation_.value();
  std::vector<Split> splits = fractional_splits(formulation_, relaxation_);
  if (pass == 0 || splits.empty()) look_for_points(splits.empty(), lot_of(node, control_.options().seed + pass));
  if (!relaxation_.use_reduced_costs() || is_settled_point()) return std::nullopt;

  if (splits.empty()) splits = spatial_splits(formulation_, relaxation_, formulation_.box, /*is_desperate=*/false);
  if (splits.empty() && !relaxation_.is_exhausted() && pass < most_passes_of_cuts) return splits;
  if (splits.empty()) splits = last_resorts(node);
  if (relaxation_.bound() > finder_.cutoff()) return std::nullopt;

  // After the first pass, the box may have shrunk to a point that has not been looked at.
  if ((splits.empty() && pass > 0) || node.depth > 200 + 40 * formulation_.columns()) {
    give_up();
    return std::nullopt;
  }
  return splits;
}

std::optional<Brancher::Choice> Expander::settle(const tree::Node& node) {
  constexpr int most_passes = 30;
  bool may_tighten = node.depth % 3 == 2;
  for (int pass = 0; pass == 0 ? bound(node) : relaxation_.solve({.rounds = 8, .patience = 2}); ++pass) {
    std::optional<std::vector<Split>> splits = candidates(node, pass);
    if (!splits) break;
    if (splits->empty()) continue;
    if (splits->front().is_spatial && std::exchange(may_tighten, false)) {
      if (!tighten(*splits)) break;
      continue;
    }

    // Where a trial has closed one child, the node becomes the other.
    const Brancher::Choice choice = brancher_.choose(std::move(*splits));
    if (std::ranges::min(choice.bounds) == infinity) break;
    if (std::ranges::max(choice.bounds) < infinity || pass >= most_passes || control_.stop_reason()) return choice;
    relaxation_.domain().narrow(choice.split.column, choice.split.range(choice.bounds[0] == infinity ? 1 : 0));
  }
  return std::nullopt;
}

void Expander::give_up() {
  if (relaxation_.bound() >= expansion_.closed_bound) return;
  expansion_.closed_bound = relaxation_.bound();
  expansion_.obstacle = describe_obstacle(formulation_, relaxation_.box(), relaxation_.point());
}

std::array<tree::Node, 2> Expander::children_of(const tree::Node& node, const Brancher::Choice& choice) {
  snapshot_.set_box(relaxation_.box(), formulation_.box);
  relaxation_.lp().save(snapshot_.basis);
  snapshot_.split = choice.split;
  snapshot_.value = value_;
  const auto block = snapshot_.pack();
  const auto child = [&](int side) {
    return tree::Node{std::max(relaxation_.bound(), choice.bounds[side]), node.depth + 1, choice.split.column,
                      choice.split.range(side), block};
  };
  return {child(0), child(1)};
}

}  // namespace nadir::spatial
