#include "runtime/job/journal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/gap.hpp"

namespace nadir {
namespace {

bool claims_optimum(const SearchResult& result) {
  return result.status == Status::optimal || result.status == Status::locally_optimal;
}

bool has_point(const SearchResult& result) { return claims_optimum(result) || result.status == Status::feasible; }

bool is_final(const SearchResult& result) {
  return result.status == Status::infeasible || result.status == Status::unbounded;
}

}  // namespace

Journal::Journal(std::uint64_t model_fingerprint, const Options& options)
    : fingerprint(model_fingerprint),
      settings(values_except(
          options, {"gap", "abs_gap", "time_limit", "node_limit", "evaluation_limit", "memory_limit", "threads",
                    "device", "gpu", "lp", "checkpoint", "checkpoint_interval", "progress_interval"})),
      gap(options.gap),
      abs_gap(options.abs_gap) {}

std::string Journal::conflict_with(const Journal& fresh) const {
  if (fingerprint != fresh.fingerprint) return "it belongs to another model";
  for (const auto& [name, value] : settings) {
    const auto now = std::ranges::find(fresh.settings, name, &OptionValue::name);
    if (now != fresh.settings.end() && now->value != value) {
      return fmt::format("it was written with {}={}, and this run has {}", name, value, now->value);
    }
  }
  return {};
}

bool Journal::is_too_coarse_for(const Options& options) const {
  if (options.gap >= gap && options.abs_gap >= abs_gap) return false;
  if (!finished.empty() && is_final(finished.back().result)) return false;
  return standing.bound > -infinity ||
         std::ranges::any_of(finished, [](const Attempt& each) { return each.result.bound > -infinity; });
}

void Journal::forget_from(std::size_t attempt, const Options& options) {
  for (; finished.size() > attempt; finished.pop_back()) {
    if (!is_final(finished.back().result)) absorb(standing, finished.back().result, options);
  }
  standing.counts = {};
  running.clear();
}

void absorb(SearchResult& result, const SearchResult& earlier, const Options& options) {
  if (result.status == Status::unbounded) return;
  const double to_beat = !has_point(result)       ? infinity
                         : claims_optimum(result) ? result.objective - allowed_gap(result.objective, options)
                                                  : result.objective;
  const bool is_beaten = has_point(earlier) && earlier.objective < to_beat;
  if (is_beaten) {
    // A point within the tolerance stands, even against a proof that there is none that is exact.
    if (result.status == Status::infeasible || result.status == Status::optimal) {
      result.bound = -infinity;
      result.stop_reason = StopReason::numerical;
    }
    if (!has_point(result)) result.message.clear();
    result.status = Status::feasible;
    result.objective = earlier.objective;
    result.point = earlier.point;
    result.multipliers.reset();
  }
  const bool is_raised = earlier.bound > result.bound;
  if (is_raised) result.bound = earlier.bound;
  if ((is_beaten || is_raised) && has_point(result) &&
      result.objective - result.bound <= allowed_gap(result.objective, options)) {
    result.status = Status::optimal;
    result.stop_reason = StopReason::converged;
    result.message.clear();
  }
}

}  // namespace nadir
