#include "runtime/control.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/gap.hpp"
#include "runtime/machine.hpp"

namespace nadir {
namespace {

constexpr double bytes_per_megabyte = 1 << 20;
constexpr double memory_reading_interval = 1e-3;
constexpr double shortest_report_interval = 0.1;
constexpr double longest_report_interval = 1;

}  // namespace

Control::Control(Options options, Sense sense)
    : options_(std::move(options)), sign_(sense == Sense::maximize ? -1 : 1) {}

bool Control::exceeds_memory(std::size_t more_bytes) const {
  if (!options_.memory_limit) return false;
  if (const double now = elapsed(); now >= next_memory_reading_) {
    resident_bytes_ = resident_bytes();
    next_memory_reading_ = now + memory_reading_interval;
  }
  const double needed = static_cast<double>(resident_bytes_) + static_cast<double>(more_bytes);
  return needed > *options_.memory_limit * bytes_per_megabyte;
}

void Control::report(double incumbent, double bound, std::int64_t nodes, std::int64_t open_nodes) {
  const std::scoped_lock lock(caller_mutex_);
  if (!progress_due()) return;
  Progress progress{.elapsed = elapsed(), .nodes = nodes, .open_nodes = open_nodes};
  next_report_ = progress.elapsed + std::clamp(progress.elapsed, shortest_report_interval, longest_report_interval);

  bound = std::min(bound, incumbent);
  if (std::isfinite(incumbent)) progress.incumbent = with_sign(sign_, incumbent);
  if (std::isfinite(bound)) progress.bound = with_sign(sign_, bound);
  if (progress.incumbent && progress.bound) progress.gap = relative_gap(incumbent, bound, options_);
  options_.on_progress(progress);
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

std::vector<std::string> Control::warnings() const {
  const std::scoped_lock lock(caller_mutex_);
  return warnings_;
}

}  // namespace nadir
