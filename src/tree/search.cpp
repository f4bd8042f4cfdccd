#include "tree/search.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "kernels/host/host_backend.hpp"
#include "tree/parcel.hpp"
#include "tree/team.hpp"

namespace nadir::tree {
namespace {

class Search {
 public:
  Search(const ExpanderFactory& make_expander, Control& control, Workers& workers, const Extras& extras)
      : make_expander_(make_expander),
        control_(control),
        options_(control.options()),
        workers_(workers),
        extras_(extras),
        expanders_(extras.device != nullptr ? extras.device->lanes() : workers.count()) {}

  SearchResult run(Expansion start) {
    state_.merge(std::move(start));
    if (Job* const job = control_.job(); job != nullptr && extras_.format != nullptr) {
      if (!team_.emplace(*job, *extras_.format, state_, control_, workers_).assemble()) team_.reset();
      if (!team_ && !job->ranks().is_first()) return {};
    }
    Summary all = survey();
    std::optional<StopReason> stopped;
    bool is_past_root = false;
    while (is_open(all.open_bound, all)) {
      stopped = reason_to_stop(all);
      if (team_ && !stopped) team_->prepare_shift(all);
      if (team_ && stopped && stopped != StopReason::numerical) team_->save(all);
      if (control_.progress_due()) control_.report(all.objective, all.bound(), all.counts.nodes, all.open_nodes);
      if (stopped) break;
      if (expansions_ > 0 && !std::exchange(is_past_root, true)) control_.begin_phase("search");
      work_shift(all);
      all = survey();
    }
    const bool has_given_up = stopped.value_or(StopReason::numerical) == StopReason::numerical;
    if (has_given_up && extras_.companion && is_open(all.bound(), all)) {
      call_companion(/*is_last=*/true);
      all = survey();
    }
    return all.result(std::move(state_.incumbent.point), stopped, options_);
  }

 private:
  [[nodiscard]] double cutoff() const { return cutoff_for(state_.incumbent.objective, options_); }
  [[nodiscard]] bool is_open(double bound, const Summary& all) const {
    return !all.unbounded && std::max(bound, all.floor) < cutoff_for(all.objective, options_);
  }
  [[nodiscard]] bool has_partners() const { return team_ && team_->size() > 1; }

  [[nodiscard]] std::optional<StopReason> own_reason_to_stop() const {
    if (const auto reason = control_.stop_reason()) return reason;
    return control_.exceeds_memory() ? std::optional(StopReason::memory_limit) : std::nullopt;
  }

  Summary survey() {
    if (!shift_.stop) shift_.stop = own_reason_to_stop();
    return team_ ? team_->meet(shift_) : state_.summary();
  }

  /// The node limit is on this run alone, so that the same command can be repeated until the search ends.
  [[nodiscard]] std::int64_t nodes_left(const Summary& all) const {
    if (!options_.node_limit) return std::numeric_limits<std::int64_t>::max() / 2;
    return *options_.node_limit - (all.counts.nodes - (team_ ? team_->resumed_nodes() : 0));
  }

  [[nodiscard]] std::optional<StopReason> reason_to_stop(const Summary& all) const {
    if (shift_.stop) return shift_.stop;
    if (nodes_left(all) <= 0) return StopReason::node_limit;
    if (options_.evaluation_limit && all.counts.evaluations >= *options_.evaluation_limit)
      return StopReason::evaluation_limit;

    // Once a node is given up below the cutoff the gap cannot close, and going on can only find a better point.
    constexpr std::int64_t grace = 5000;
    if (all.closed_bound < cutoff() && all.given_up_at && all.counts.nodes > 2 * *all.given_up_at + grace)
      return StopReason::numerical;
    return std::nullopt;
  }

  /// One round; or with partners, as many as there is time for.
  void work_shift(const Summary& all) {
    const Counts& counts = state_.tally.counts;
    const bool is_shared_out = has_partners() && options_.node_limit;
    const std::int64_t last_node = counts.nodes + (is_shared_out ? team_->share_of(nodes_left(all)) : nodes_left(all));
    const std::int64_t first_evaluation = counts.evaluations;
    const double start = has_partners() ? control_.elapsed() : 0;
    shift_ = {};
    while (counts.nodes < last_node && state_.pool.best_bound() < cutoff()) {
      mind_memory();
      run_round(last_node - counts.nodes);
      if (extras_.companion && state_.summary().bound() < cutoff()) call_companion(/*is_last=*/false);
      if (!has_partners() || is_past_shift() || shift_.stop || own_reason_to_stop() || state_.tally.unbounded) break;
      if (is_share_spent(counts.evaluations - first_evaluation, all)) break;
    }
    if (!has_partners() || shift_.expansions == 0) return;
    const auto lanes = std::min<std::int64_t>(std::ssize(expanders_), shift_.expansions);
    shift_.seconds_per_expansion = (control_.elapsed() - start) * lanes / shift_.expansions;
  }

  /// Whether the evaluation limit is reached, if each partner has made as many since the meeting.
  [[nodiscard]] bool is_share_spent(std::int64_t evaluations, const Summary& all) const {
    return options_.evaluation_limit &&
           all.counts.evaluations + evaluations * team_->size() >= *options_.evaluation_limit;
  }

  [[nodiscard]] bool is_past_shift() const { return has_partners() && control_.elapsed() >= team_->end_of_shift(); }

  void call_companion(bool is_last) { state_.merge(extras_.companion(state_.tally.counts, state_.incumbent, is_last)); }

  void mind_memory() {
    const bool is_short = control_.is_short_of_memory();
    if (is_short && !std::exchange(has_run_short_, true)) {
      control_.note("memory is running short, so the search goes depth-first");
      state_.prune(cutoff());
    }
    state_.pool.set_depth_first(is_short);
  }

  /// Rounds start small, while the incumbent still improves often, and grow with the tree.
  [[nodiscard]] std::int64_t round_size() const {
    if (state_.pool.is_depth_first()) return 4 * std::ssize(expanders_);
    return std::min<std::int64_t>(8 + expansions_ / 4, 512);
  }

  void run_round(std::int64_t most_nodes) {
    const std::int64_t size = std::min(round_size(), most_nodes);
    std::vector<Node> nodes;
    while (std::ssize(nodes) < size) {
      std::optional<Node> node = state_.take(cutoff());
      if (!node) break;
      nodes.push_back(std::move(*node));
    }

    std::vector<Expansion> expansions(nodes.size());
    std::vector<std::optional<StopReason>> stops(nodes.size());
    const auto work = [&](int item, int lane, kernels::Backend& backend) {
      try {
        const bool is_late = item >= std::ssize(expanders_) && is_past_shift();
        if (!is_late && !own_reason_to_stop()) {
          expansions[item] = expand(nodes[item], lane, most_nodes / size, backend);
          nodes[item] = {};
          return;
        }
      } catch (const Stopped& stop) {
        stops[item] = stop.reason;
      }
      expansions[item].children.push_back(std::move(nodes[item]));
    };
    const int items = static_cast<int>(nodes.size());
    if (extras_.device != nullptr) {
      extras_.device->for_each(items, work);
    } else {
      workers_.for_each(items, [&](int item, int worker) { work(item, worker, host_); });
    }
    expansions_ += items;
    for (int item = 0; item < items; ++item) {
      shift_.expansions += expansions[item].counts.nodes > 0 ? 1 : 0;
      if (stops[item]) shift_.stop = stops[item];
      state_.merge(std::move(expansions[item]));
    }
  }

  Expansion expand(const Node& stored, int lane, std::int64_t allowance, kernels::Backend& backend) {
    Expansion expansion;
    if (const std::optional<Node> node = unfolded(stored, extras_.format)) {
      if (!expanders_[lane]) expanders_[lane] = make_expander_();
      expanders_[lane]->node_allowance = allowance;
      expansion = expanders_[lane]->expand(*node, state_.incumbent.objective, backend);
    }
    expansion.counts.nodes = std::max<std::int64_t>(expansion.counts.nodes, 1);
    return expansion;
  }

  const ExpanderFactory& make_expander_;
  Control& control_;
  const Options& options_;
  Workers& workers_;
  const Extras& extras_;
  kernels::HostBackend host_;
  std::vector<std::unique_ptr<Expander>> expanders_;

  State state_;
  std::optional<Team> team_;
  Shift shift_;
  std::int64_t expansions_ = 0;
  bool has_run_short_ = false;
};

}  // namespace

SearchResult search(Expansion start, const ExpanderFactory& make_expander, Control& control, Workers& workers,
                    const Extras& extras) {
  return Search(make_expander, control, workers, extras).run(std::move(start));
}

}  // namespace nadir::tree
