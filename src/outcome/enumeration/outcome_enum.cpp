#include "outcome/enumeration/outcome_enum.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "outcome/enumeration/chart.hpp"
#include "outcome/enumeration/factor_box.hpp"
#include "outcome/enumeration/master.hpp"
#include "outcome/oracle.hpp"
#include "outcome/outcome_bb.hpp"
#include "outcome/root.hpp"
#include "outcome/snapshot.hpp"

namespace nadir {
namespace outcome {
namespace {

/// The work between the root and the tree. It leaves planes, a better point and a smaller box, all of which hold
/// however far the master is off.
class Enumeration {
 public:
  Enumeration(Problem& problem, SetRunner& runner)
      : problem_(problem),
        control_(problem.control),
        runner_(runner),
        engine_(problem.make_engine()),
        best_(problem),
        outline_{problem.planes, {}} {}

  void run(tree::Expansion& start) {
    if (!suits_form()) return;
    best_.reset(start.found.objective);
    evaluations_before_ = start.counts.evaluations;
    root_.unpack(start.children.front().parent.get());
    if (narrow_to_region(problem_, *engine_, best_, root_.box, backend_)) {
      if (suits_box()) enumerate();
      start.children.front().parent = root_.pack();
    } else {
      start.children.clear();
    }

    start.closed_bound = best_.cutoff();
    if (!best_.incumbent().point.empty()) start.found = best_.incumbent();
    tree::add_counts(
        start.counts,
        {.cuts = std::ssize(outline_.own), .lp_iterations = engine_->iterations(), .evaluations = best_.evaluations()});
    problem_.planes.insert(problem_.planes.end(), outline_.own.begin(), outline_.own.end());
  }

 private:
  [[nodiscard]] bool must_stop() const {
    const auto limit = control_.options().evaluation_limit;
    return control_.stop_reason() || control_.exceeds_memory() ||
           (limit && evaluations_before_ + best_.evaluations() >= *limit);
  }

  /// Returns false, for the caller to pass on.
  bool hand_over(std::string_view reason) {
    if (!must_stop()) {
      control_.warn(fmt::format(
          "outcome-enum hands over to branch and bound, since {}; outcome-cuts is the better method here", reason));
    }
    return false;
  }

  bool suits_form() {
    const OutcomeForm& form = problem_.form;
    if (!form.integers.empty()) return hand_over("some variables are integer");
    if (!form.extrema.empty() || !std::ranges::all_of(form.sum.terms, is_pair))
      return hand_over("the objective is not a sum of products and ratios of two factors");
    return true;
  }

  bool suits_box() {
    for (int f = 0; f < problem_.factors(); ++f) {
      if (!root_.box[f].is_bounded()) return hand_over("a factor has no finite range");
      if (problem_.restrictions[f].nonzero && root_.box[f].contains(0)) return hand_over("a denominator reaches zero");
    }
    return true;
  }

  /// In the master's terms, which lack the objective's constant.
  [[nodiscard]] double cutoff() const { return best_.cutoff() - problem_.form.sum.constant; }

  void enumerate() {
    const std::optional<Chart> chart = find_chart(problem_, *engine_, root_.box);
    if (!chart) {
      hand_over(fmt::format("the factors were not found to lie in {} dimensions or fewer", kernels::most_dimensions));
      return;
    }
    Master master(chart->dimension(), chart->terms_of(problem_.form.sum), chart->planes_of(root_.box), runner_);
    if (!master.start(cutoff()) || !refine(master, *chart)) hand_over("there are too many active sets");
    control_.note(fmt::format("enumeration in {} dimensions: {} cuts, {} active sets", chart->dimension(),
                              outline_.own.size(), runner_.sets_tried()));
  }

  /// Cuts off one minimizer after another. Returns false if it must give up while some are left that a plane can reach.
  bool refine(Master& master, const Chart& chart) {
    // Every set is tested against every plane.
    constexpr std::size_t plane_limit = 2000;
    const std::unique_ptr<Oracle> oracle = make_oracle(problem_, outline_, *engine_, best_);
    oracle->reset(backend_);
    std::vector<double> last_target;
    while (const std::optional<kernels::Candidate> minimizer = master.minimizer()) {
      if (must_stop() || outline_.own.size() >= plane_limit) return false;
      control_.report(best_.incumbent().objective, -infinity, 0, 1);

      // A plane as shallow as the rounding errors may leave the minimizer where it was.
      const std::vector<double> target = chart.factors_at(minimizer->point);
      std::size_t next = outline_.own.size();
      if (target == std::exchange(last_target, target) || !oracle->cut_off(target)) break;
      for (; next < outline_.own.size(); ++next) {
        if (!master.cut(chart.plane_of(outline_.own[next].support), cutoff())) return false;
      }
    }
    return true;
  }

  Problem& problem_;
  Control& control_;
  SetRunner& runner_;
  kernels::HostBackend backend_;
  std::unique_ptr<lp::Engine> engine_;
  BestPoint best_;
  Outline outline_;
  Snapshot root_;
  std::int64_t evaluations_before_ = 0;
};

}  // namespace
}  // namespace outcome

SearchResult solve_outcome_enum(const OutcomeForm& form, Control& control, Workers& workers,
                                const EnumerationSetup& setup) {
  outcome::Problem problem(form, control, outcome::RegionView::outline);
  tree::Expansion start = outcome::prepare_root(problem);
  outcome::SetRunner runner(control, workers, setup.set_budget, setup.make_enumerator);
  if (!start.children.empty()) outcome::Enumeration(problem, runner).run(start);

  SearchResult result = outcome::search_tree(problem, std::move(start), workers, setup.open_device);
  if (control.options().device == Device::cuda && !runner.is_on_gpu()) result.device = Device::cpu;
  return result;
}

}  // namespace nadir
