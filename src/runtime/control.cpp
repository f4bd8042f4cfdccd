#include "runtime/control.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/gap.hpp"
#include "runtime/machine.hpp"

namespace nadir {
namespace {

constexpr double bytes_per_megabyte = 1 << 20;
constexpr double memory_reading_interval = 2e-3;
constexpr double memory_reserve = 0.2;  // of the limit
constexpr double shortest_report_interval = 0.1;
constexpr double longest_report_interval = 1;

}  // namespace

Control::Control(Options options, Sense sense, Job* job)
    : options_(std::move(options)), sign_(sense == Sense::maximize ? -1 : 1), job_(job) {}

Options Control::remaining_options(const Counts& used) const {
  Options options = options_;
  const auto spend = [](std::optional<std::int64_t>& limit, std::int64_t amount) {
    if (limit) limit = std::max<std::int64_t>(*limit - amount, 0);
  };
  spend(options.node_limit, used.nodes);
  spend(options.evaluation_limit, used.evaluations);
  if (options.time_limit) *options.time_limit -= std::chrono::duration<double>(elapsed());
  options.on_progress = nullptr;
  options.on_message = nullptr;
  options.on_phase = nullptr;
  options.on_box = nullptr;
  options.checkpoint.clear();
  options.communicator = nullptr;
  return options;
}

bool Control::exceeds_memory(std::size_t more_bytes) const {
  if (options_.memory_limit.value_or(infinity) == infinity) return false;
  if (const double now = elapsed(); now >= next_memory_reading_) {
    resident_bytes_ = resident_bytes();
    next_memory_reading_ = now + memory_reading_interval;
  }
  const double needed = static_cast<double>(resident_bytes_) + static_cast<double>(more_bytes);
  return needed > *options_.memory_limit * bytes_per_megabyte;
}

bool Control::is_short_of_memory() const {
  return exceeds_memory(static_cast<std::size_t>(
      std::min(memory_reserve * options_.memory_limit.value_or(0) * bytes_per_megabyte, 0x1p62)));
}

void Control::report(double incumbent, double bound, std::int64_t nodes, std::int64_t open_nodes) {
  const std::scoped_lock lock(caller_mutex_);
  if (!progress_due()) return;
  Progress progress{.elapsed = elapsed(), .nodes = nodes, .open_nodes = open_nodes};
  const double growing = std::clamp(progress.elapsed, shortest_report_interval, longest_report_interval);
  next_report_ = progress.elapsed + (options_.progress_interval ? options_.progress_interval->count() : growing);

  bound = std::min(bound, incumbent);
  if (std::isfinite(incumbent)) progress.incumbent = with_sign(sign_, incumbent);
  if (std::isfinite(bound)) progress.bound = with_sign(sign_, bound);
  if (progress.incumbent && progress.bound) progress.gap = relative_gap(incumbent, bound, options_);
  options_.on_progress(progress);
}

void Control::report(const OutcomeBox& box) {
  const std::scoped_lock lock(caller_mutex_);
  if (options_.on_box) options_.on_box(box);
}

void Control::begin_phase(std::string_view name) {
  const std::scoped_lock lock(caller_mutex_);
  if (options_.on_phase) options_.on_phase(name);
}

void Control::note(std::string_view text) {
  const std::scoped_lock lock(caller_mutex_);
  if (options_.on_message) options_.on_message(Severity::note, text);
}

void Control::warn(std::string text) {
  const std::scoped_lock lock(caller_mutex_);
  if (std::ranges::find(warnings_, text) != warnings_.end()) return;
  warnings_.push_back(std::move(text));
  if (options_.on_message) options_.on_message(Severity::warning, warnings_.back());
}

void Control::lose_gpu(std::string_view reason) {
  has_lost_gpu_ = true;
  warn(std::string("the GPU failed, and the search goes on on the CPU: ").append(reason));
}

std::vector<std::string> Control::warnings() const {
  const std::scoped_lock lock(caller_mutex_);
  return warnings_;
}

}  // namespace nadir
