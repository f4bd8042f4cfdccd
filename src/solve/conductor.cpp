#include "solve/conductor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include <nadir/error.hpp>

#include "model/access.hpp"
#include "model/noise.hpp"
#include "model/recognition/errors.hpp"
#include "runtime/gap.hpp"
#include "runtime/job/job.hpp"
#include "runtime/stop_reason.hpp"
#include "solve/recheck.hpp"
#include "solve/selection.hpp"
#include "tree/node.hpp"

namespace nadir {
namespace {

/// Where one method has run into the limits of its arithmetic, another may not, and gets this many nodes to show it.
constexpr std::int64_t second_opinion = 20'000;

bool is_proved(const Result& result) {
  return result.status == Status::optimal || result.status == Status::infeasible || result.status == Status::unbounded;
}

Attempt run_or_stop(const Selection::Choice& choice, Control& control, Workers& workers) {
  Attempt attempt{.method = std::string(choice.method->name)};
  control.begin_phase(choice.method->role == Role::proves ? "root" : "search");
  try {
    attempt.result = choice.plan.run(control, workers);
  } catch (const Stopped& stop) {
    attempt.result.stop_reason = stop.reason;
  } catch (const OutsideClass& reason) {
    attempt.refusal = reason.what();
  }
  return attempt;
}

class Conductor {
 public:
  Conductor(const Model& model, Control& control, Workers& workers, Job* job)
      : model_(model),
        control_(control),
        workers_(workers),
        job_(job),
        selection_(Access::data(model), control.options().method),
        sign_(model.sense() == Sense::maximize ? -1 : 1) {}

  Result run() {
    const bool is_automatic = control_.options().method == automatic_method;
    std::optional<Selection::Choice> postponed;
    bool has_stalled = false;
    bool has_tried_proof = false;
    while (auto choice = next_choice()) {
      // The trees have had searches beside them.
      if (best_ && !choice->method->needs_formulas() && (has_tried_proof || best_->has_point())) continue;
      has_tried_proof = has_tried_proof || choice->method->needs_formulas();
      const bool is_trial = is_automatic && !best_ && choice->plan.trial_nodes;
      const auto nodes = is_trial      ? choice->plan.trial_nodes
                         : has_stalled ? std::optional(second_opinion)
                                       : std::nullopt;
      const std::optional<StopReason> reason = attempt(*choice, nodes);
      if (is_over()) return std::move(*best_);
      if (reason == StopReason::node_limit && is_trial) postponed = std::move(choice);
      has_stalled = has_stalled || reason == StopReason::numerical;
    }
    if (postponed) attempt(*postponed, second_opinion);
    if (!best_) throw InputError(selection_.refusal());
    return std::move(*best_);
  }

 private:
  std::optional<Selection::Choice> next_choice() {
    control_.begin_phase("analysis");
    return selection_.next();
  }

  [[nodiscard]] bool is_over() const {
    return best_ && (is_proved(*best_) || best_->stop_reason != StopReason::numerical);
  }

  /// The caller's limits less what has been used, and at most this many nodes.
  [[nodiscard]] Options remaining_options(std::optional<std::int64_t> nodes) const {
    Options options =
        control_.remaining_options({.nodes = nodes_of_this_run_, .evaluations = best_ ? best_->counts.evaluations : 0});
    if (nodes) options.node_limit = std::min(options.node_limit.value_or(*nodes), *nodes);
    options.on_phase = control_.options().on_phase;
    options.on_box = control_.options().on_box;
    options.on_message = [this](Severity severity, std::string_view text) {
      severity == Severity::warning ? control_.warn(std::string(text)) : control_.note(text);
    };
    if (control_.options().on_progress) {
      options.on_progress = [this, elapsed = control_.elapsed()](Progress progress) {
        progress.elapsed += elapsed;
        control_.options().on_progress(progress);
      };
    }
    return options;
  }

  /// Returns why the method stopped; nothing if it gave up on the model.
  std::optional<StopReason> attempt(const Selection::Choice& choice, std::optional<std::int64_t> nodes) {
    const std::string_view name = choice.method->name;
    control_.note(fmt::format("{}: {}", name, choice.plan.structure));
    std::optional<Attempt> outcome = job_ != nullptr ? job_->begin(name) : std::nullopt;
    bool is_finished = true;
    if (!outcome) outcome = run_anew(choice, nodes, is_finished);
    if (outcome->refusal) {
      control_.note(fmt::format("{} gives up: {}", name, *outcome->refusal));
      selection_.refuse(*choice.method, *outcome->refusal);
      return std::nullopt;
    }

    control_.begin_phase("recheck");
    Result result = recheck(model_, std::move(outcome->result), control_.options());
    result.method = name;
    const StopReason reason = result.stop_reason;
    if (is_finished && reason == StopReason::node_limit) {
      result.stop_reason = StopReason::numerical;
      if (result.message == describe(reason)) result.message.clear();
    }
    best_ = best_ ? merged(*best_, std::move(result)) : std::move(result);
    return reason;
  }

  /// It is finished unless a limit of the caller's has stopped it.
  Attempt run_anew(const Selection::Choice& choice, std::optional<std::int64_t> nodes, bool& is_finished) {
    const std::int64_t resumed_nodes = job_ != nullptr ? job_->standing().counts.nodes : 0;
    if (nodes) nodes = std::max<std::int64_t>(*nodes - resumed_nodes, 0);
    const bool is_cut_short = nodes && *nodes < remaining_options({}).node_limit.value_or(*nodes + 1);
    Control control(remaining_options(nodes), model_.sense(), job_);
    Attempt outcome = run_or_stop(choice, control, workers_);
    if (job_ != nullptr) job_->share(outcome);

    const StopReason reason = outcome.result.stop_reason;
    is_finished = !is_limit(reason) || (is_cut_short && reason == StopReason::node_limit);
    nodes_of_this_run_ += std::max<std::int64_t>(outcome.result.counts.nodes - resumed_nodes, 0);
    if (job_ != nullptr) job_->end(outcome, is_finished);
    return outcome;
  }

  [[nodiscard]] Result merged(const Result& earlier, Result later) const {
    tree::add_counts(later.counts, earlier.counts);
    // A point within the tolerance stands, even if there is none that is exact.
    if (is_proved(later) && !(later.status == Status::infeasible && earlier.has_point())) return later;

    const auto signed_or = [this](std::optional<double> value, double missing) {
      return value ? sign_ * *value : missing;
    };
    const double bound = std::max(signed_or(earlier.bound, -infinity), signed_or(later.bound, -infinity));
    const bool is_better = signed_or(later.objective, infinity) < signed_or(earlier.objective, infinity);
    const bool is_stopped = is_limit(later.stop_reason);
    Result result = is_better ? later : earlier;
    result.counts = later.counts;
    result.stop_reason = is_stopped ? later.stop_reason : StopReason::numerical;
    result.message = is_stopped || earlier.message.empty() ? later.message : earlier.message;
    const double objective = signed_or(result.objective, infinity);
    if (!std::isfinite(bound)) return result;

    const double allowed = allowed_gap(objective, control_.options());
    result.bound = with_sign(sign_, std::min(bound, objective));
    if (!result.has_point()) return result;
    result.gap = relative_gap(objective, std::min(bound, objective), control_.options());
    if (bound - objective > allowed) {  // The point refutes it.
      result.bound = result.gap = std::nullopt;
    } else if (objective - bound <= allowed &&
               !is_drowned_in_rounding(Access::data(model_).objective().sum, result.point, objective, allowed)) {
      result.status = Status::optimal;
      result.stop_reason = StopReason::converged;
      result.message.clear();
    }
    return result;
  }

  const Model& model_;
  Control& control_;
  Workers& workers_;
  Job* job_;
  Selection selection_;
  double sign_;
  std::optional<Result> best_;
  std::int64_t nodes_of_this_run_ = 0;
};

}  // namespace

Result conduct(const Model& model, Control& control, Workers& workers, Job* job) {
  return Conductor(model, control, workers, job).run();
}

}  // namespace nadir
