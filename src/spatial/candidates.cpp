#include "spatial/candidates.hpp"

namespace nadir::spatial {
namespace {

/// Near the point, but not so near an end that one child is nearly the whole. Nothing if the range is too narrow, or
/// lies too far out.
std::optional<double> split_point(Interval range, double value, bool is_integer) {
  const double nearest = std::abs(range.clamp(0));
  const double narrowest = is_integer ? 0.5 : 1e-10 * std::max(nearest, 1e-3);
  if (!(range.width() > narrowest) || nearest > 1e12) return std::nullopt;

  if (!range.is_bounded() && std::abs(value) > 1e3 * (1 + nearest))
    value = range.clamp(std::copysign(1e3 * (1 + nearest), value));
  Interval near = range;
  const double reach = (range.is_bounded() ? 100 : 10) * std::max(1.0, std::abs(value));
  near.intersect({value - reach, value + reach});
  const double at = 0.7 * value + 0.3 * near.middle();
  if (!is_integer) return range.changes_sign() && std::abs(at) < 0.05 * near.width() ? 0 : at;
  return std::clamp(std::floor(at) + 0.5, range.lower + 0.5, range.upper - 0.5);
}

/// How much of its range at the root a column still has; more than 1 if it is unbounded.
double share_left(Interval range, Interval root) {
  if (!range.is_bounded()) return 4;
  return range.width() / std::max(std::min(root.width(), 1e3 * std::max(range.magnitude(), 1.0)), 1e-300);
}

/// How much the objective and how much feasibility suffer from the error in one link.
struct Fault {
  const Link* link;
  double cost;
  double size;
};

std::vector<Fault> faults_of(const Formulation& formulation, Relaxation& relaxation, bool is_desperate) {
  const std::span<const double> forces = relaxation.lp().forces();
  const bool has_forces = relaxation.status() == lp::LpStatus::optimal;
  std::vector<Fault> faults;
  for (const auto& link : formulation.links) {
    const int result = link->result;
    const double error =
        relaxation.error_of(*link, is_desperate ? Needs{true, true} : formulation.branch_needs[result]);
    if (error == 0 || (!is_desperate && std::isfinite(error) && link->is_convex(error > 0 ? 1 : -1, relaxation.box())))
      continue;
    const double scale =
        std::max(std::abs(relaxation.point()[result]), std::min(1.0, 1e3 * relaxation.box()[result].width()));
    const double size = std::min(std::abs(error) / (scale + 1e-9), 1.0);
    if (size < 1e-8 && !is_desperate) continue;
    faults.push_back(
        {link.get(),
         has_forces ? std::min(forces[result] * std::min(std::abs(error), 1e100), 10 * relaxation.gap()) : 0, size});
  }
  return faults;
}

}  // namespace

std::vector<Split> fractional_splits(const Formulation& formulation, const Relaxation& relaxation) {
  std::vector<Split> splits;
  for (int j = 0; j < formulation.columns(); ++j) {
    if (formulation.integrality[j] != Integrality::required) continue;
    const double value = relaxation.box()[j].clamp(relaxation.point()[j]);
    const double fraction = value - std::floor(value);
    if (std::min(fraction, 1 - fraction) > 1e-6)
      splits.push_back({j, std::floor(value) + 0.5, false, {fraction, 1 - fraction}});
  }
  return splits;
}

std::vector<Split> spatial_splits(const Formulation& formulation, Relaxation& relaxation, Box root, bool is_desperate) {
  const std::vector<Fault> faults = faults_of(formulation, relaxation, is_desperate);
  double total_cost = 1e-6 * relaxation.gap();
  double total_size = 0;
  for (const Fault& fault : faults) {
    total_cost += fault.cost;
    total_size += fault.size;
  }

  const Box box = relaxation.box();
  std::vector<Split> splits;
  std::vector<int> places(formulation.columns(), -1);
  for (const auto& [link, cost, size] : faults) {
    const double blame = cost / total_cost + 0.1 * size / total_size;
    double widest = 1e-300;
    for (const int j : link->operands) widest = std::max(widest, share_left(box[j], root[j]));
    for (int k = 0; k < std::ssize(link->operands); ++k) {
      const int j = link->operands[k];
      const auto at = split_point(box[j], box[j].clamp(relaxation.point()[j]), formulation.is_integer(j));
      if (!at) continue;
      if (places[j] < 0) {
        places[j] = static_cast<int>(splits.size());
        splits.push_back({j, *at, true});
      }
      Split& split = splits[places[j]];
      const std::optional<double> kink = formulation.is_integer(j) ? std::nullopt : link->break_in(k, box);
      if (kink && box[j].lower < *kink && *kink < box[j].upper) split.at = *kink;
      split.units[0] += blame * (kink ? 4 : std::sqrt(share_left(box[j], root[j]) / widest));
    }
  }
  std::ranges::stable_sort(splits, {}, [](const Split& split) { return -split.units[0]; });
  for (Split& split : splits) split.units[1] = split.units[0] *= relaxation.gap();
  return splits;
}

std::vector<Split> widest_split(const Formulation& formulation, const Relaxation& relaxation, Box root) {
  std::vector<bool> matters(formulation.columns());
  for (const auto& link : formulation.links) {
    for (const int j : link->operands) matters[j] = true;
  }
  std::vector<Split> widest;
  double largest = 0;
  for (int j = 0; j < formulation.columns(); ++j) {
    const Interval range = relaxation.box()[j];
    const bool is_integer = formulation.is_integer(j);
    const auto at = split_point(range, range.clamp(relaxation.point()[j]), is_integer);
    const double share = share_left(range, root[j]) * (is_integer ? 1e3 : 1);
    if (!(matters[j] || is_integer) || !at || share <= largest) continue;
    largest = share;
    widest = {{j, *at, true}};
  }
  return widest;
}

}  // namespace nadir::spatial
