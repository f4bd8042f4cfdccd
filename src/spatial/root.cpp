#include "spatial/root.hpp"

#include "kernels/host/host_backend.hpp"
#include "local/starts.hpp"
#include "spatial/cuts/rounding.hpp"
#include "spatial/presolve.hpp"

namespace nadir::spatial {
namespace {

constexpr Relaxation::Effort thorough{.rounds = 40, .patience = 3};

/// The product of the columns' widths, as a logarithm in which a missing bound counts as a far one.
double log_volume(Box box, std::span<const int> columns) {
  double sum = 0;
  for (const int j : columns) sum += std::log(std::clamp(box[j].width(), 1e-9, 1e15));
  return sum;
}

class Root {
 public:
  Root(Shared& shared, Finder& finder, Control& control)
      : shared_(shared),
        formulation_(shared.formulation),
        finder_(finder),
        control_(control),
        relaxation_(formulation_, shared.make_lp(control), finder, control),
        has_integers_(std::ranges::count(formulation_.integrality, Integrality::required) > 0) {
    std::vector<bool> is_operand(formulation_.columns());
    for (const auto& link : formulation_.links) {
      const Needs needs = formulation_.branch_needs[link->result];
      const auto is_hard = [&](double sign) { return needs.has(sign) && !link->is_convex(sign, formulation_.box); };
      for (const int j : link->operands)
        is_operand[j] = is_operand[j] || is_hard(1) || is_hard(-1) || !formulation_.box[j].is_bounded();
    }
    for (int j = 0; j < formulation_.columns(); ++j) {
      if (is_operand[j]) operands_.push_back(j);
    }
  }

  /// Returns whether the root is still open.
  bool run(CutPolicy policy) {
    relaxation_.load(formulation_.box, {}, -infinity, host_);
    if (!relaxation_.solve(thorough)) return false;
    if (policy == CutPolicy::until_whole) return cut_until_whole();
    look_for_points();
    dive(/*upward=*/100);
    if (!tighten() || !cut()) return false;
    dive(/*upward=*/1);
    return relaxation_.solve(thorough) && relaxation_.use_reduced_costs();
  }

  tree::Node finish() {
    Snapshot snapshot;
    relaxation_.lp().save(snapshot.basis);
    snapshot.basis.share_cuts(shared_.rows);
    formulation_.box.assign(relaxation_.box().begin(), relaxation_.box().end());
    return {.bound = relaxation_.bound(), .range = {}, .parent = snapshot.pack()};
  }

  Counts take_counts() { return relaxation_.take_counts(); }

 private:
  [[nodiscard]] bool is_closed() const { return relaxation_.bound() > finder_.cutoff(); }

  void look_for_points() {
    const std::vector<double> guess(relaxation_.point().begin(), relaxation_.point().end());
    finder_.offer(guess);
    if (formulation_.links.empty() || is_closed()) return;
    const Box box = relaxation_.box().first(shared_.problem.variables());
    const auto search_from = [&](std::span<const double> start) {
      if (has_integers_) return finder_.polish(finder_.relax(start, box));
      finder_.polish(start);
    };
    search_from(guess);
    if (!is_closed()) search_from(shared_.problem.start());
    const int most = shared_.problem.variables() < 100 && !has_integers_ ? 8 : 0;
    for (int number = 0; number < most && !finder_.has_incumbent(); ++number) {
      search_from(local::scattered(shared_.problem.start(), box, control_.options().seed, number));
    }
  }

  bool tighten() {
    const bool is_affordable = std::ssize(operands_) * formulation_.columns() < 300'000;
    for (int pass = 0; pass < 12 && is_affordable && !operands_.empty() && !control_.stop_reason(); ++pass) {
      const double before = log_volume(relaxation_.box(), operands_);
      if (!relaxation_.solve({}) || !relaxation_.tighten(operands_) || !relaxation_.solve(thorough)) return false;
      finder_.offer(relaxation_.point());
      if (before - log_volume(relaxation_.box(), operands_) < 0.15 * static_cast<double>(operands_.size())) break;
    }
    return true;
  }

  bool add_rounding_cuts(RoundingCuts& rounding, int most) {
    if (relaxation_.status() != lp::LpStatus::optimal || fractional_splits(formulation_, relaxation_).empty())
      return false;
    relaxation_.cutter().begin(relaxation_.box(), relaxation_.point());
    rounding.separate_from_tableau(relaxation_.cutter());
    rounding.separate_from_rows(relaxation_.cutter());
    return !control_.stop_reason() && relaxation_.add_cuts(most) > 0;
  }

  bool cut() {
    if (!has_integers_) return true;
    if (!relaxation_.solve({})) return false;
    RoundingCuts rounding(formulation_, relaxation_.lp(), 0.02);
    const double first = relaxation_.value();
    for (int round = 0, idle = 0; round < 40 && idle < 3 && add_rounding_cuts(rounding, 60); ++round) {
      const double before = relaxation_.value();
      if (!relaxation_.solve({.rounds = 3})) return false;
      report();
      idle =
          relaxation_.value() - before > 0.015 * (relaxation_.value() - first) + 1e-9 * std::abs(first) ? 0 : idle + 1;
    }
    return true;
  }

  /// Each round also rounds the objective, if that is whole, which moves the point off a face that cuts only chip at.
  bool cut_until_whole() {
    RoundingCuts rounding(formulation_, relaxation_.lp(), 1e-4);
    for (int idle = 0; idle < 200 && add_rounding_cuts(rounding, 200);) {
      const double before = relaxation_.value();
      if (relaxation_.bound() > before + 1e-6) {
        relaxation_.lp().add_cut(formulation_.objective,
                                 {round_down(relaxation_.bound() - formulation_.constant), infinity});
      }
      if (!relaxation_.solve({})) return false;
      finder_.offer(relaxation_.point());
      report();
      idle = relaxation_.value() - before > 1e-7 * (1 + std::abs(before)) ? 0 : idle + 1;
    }
    finder_.offer(relaxation_.point());
    return !is_closed();
  }

  /// Rounds the integers that are nearest to whole, again and again: a share of them at once while that works, and else
  /// one, either way.
  bool descend(double upward) {
    const auto cost = [upward](const Split& split, int child) {
      return split.units[child] / (child == 1 ? upward : 1);
    };
    const auto side_of = [&](const Split& split) { return cost(split, 0) < cost(split, 1) ? 0 : 1; };
    std::size_t batch = formulation_.columns();
    for (int depth = 0; depth < 2 * formulation_.columns() && !control_.stop_reason(); ++depth) {
      std::vector<Split> splits = fractional_splits(formulation_, relaxation_);
      if (splits.empty()) return true;
      std::ranges::stable_sort(splits, {}, [&](const Split& split) { return cost(split, side_of(split)); });
      splits.resize(std::clamp<std::size_t>(splits.size() / 10, 1, batch));
      relaxation_.mark();
      for (const Split& split : splits) relaxation_.domain().narrow(split.column, split.range(side_of(split)));
      if (relaxation_.solve({.rounds = 2})) continue;
      relaxation_.back_to_mark();
      batch = std::max<std::size_t>(splits.size() / 2, 1);
      if (splits.size() == 1) relaxation_.domain().narrow(splits[0].column, splits[0].range(1 - side_of(splits[0])));
      if (!relaxation_.solve({.rounds = 2})) return false;
    }
    return false;
  }

  /// Rounding up is `upward` times as welcome as rounding down.
  void dive(double upward) {
    if (!has_integers_) return;
    const std::vector<Interval> box(relaxation_.box().begin(), relaxation_.box().end());
    const double bound = relaxation_.bound();
    lp::NodeLp::Basis basis;
    relaxation_.lp().save(basis);
    if (relaxation_.solve({}) && descend(upward) && !finder_.offer(relaxation_.point()))
      finder_.polish(relaxation_.point());
    relaxation_.load(box, basis, bound, host_);
    report();
  }

  void report() { control_.report(finder_.found().objective, relaxation_.bound(), 0, 0); }

  Shared& shared_;
  Formulation& formulation_;
  Finder& finder_;
  Control& control_;
  kernels::HostBackend host_;
  Relaxation relaxation_;
  bool has_integers_;
  std::vector<int> operands_;  ///< The columns whose ranges the envelopes depend on.
};

}  // namespace

tree::Expansion prepare_root(Shared& shared, Control& control, CutPolicy policy) {
  tree::Expansion start;
  Finder finder = shared.make_finder(control);
  if (std::ranges::none_of(shared.problem.bounds, &Interval::is_empty)) {
    // The LPs of a large model may take all the time that there is, so its local solve comes first.
    const bool is_large = shared.formulation.links.size() > 500;
    finder.offer(shared.problem.start());
    if (is_large) finder.polish(shared.problem.start());
  }
  if (presolve(shared.formulation, finder, control)) {
    shared.rows = shared.formulation.rows;
    Root root(shared, finder, control);
    if (root.run(policy)) start.children.push_back(root.finish());
    start.counts = root.take_counts();
  }
  start.closed_bound = finder.excluded_bound();
  finder.report_to(start);
  return start;
}

}  // namespace nadir::spatial
