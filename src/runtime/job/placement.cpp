#include "runtime/job/placement.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <nadir/variable.hpp>

#include "runtime/job/digest.hpp"
#include "runtime/machine.hpp"

namespace nadir {
namespace {

/// Of a control group's limit. The rest is for the last checkpoint, the result and the group's other processes.
constexpr double usable_memory = 0.9;

int share_of_cores(Ranks& ranks, int neighbours) {
  Digest place;
  place.add_text(place_on_machine());
  const std::vector<Bytes> places = ranks.meet_all(to_bytes(place.value()));
  const int cores = usable_cores() / static_cast<int>(std::ranges::count(places, places[ranks.rank()]));
  const std::optional<int> quota = cgroup_core_limit();
  return std::max(1, quota ? std::min(cores, *quota / neighbours) : cores);
}

}  // namespace

Options with_memory_limit(Options options, int sharers) {
  if (!options.memory_limit)
    options.memory_limit = usable_memory * cgroup_memory_limit().value_or(infinity) / 0x1p20 / sharers;
  return options;
}

Options with_share_of_machine(Options options, Ranks& ranks) {
  const int neighbours = ranks.size() > 1 ? options.communicator->local_size() : 1;
  options = with_memory_limit(std::move(options), neighbours);
  if (ranks.size() == 1) return options;

  const int cores = share_of_cores(ranks, neighbours);
  if (options.threads == 0) options.threads = cores;
  if (!options.gpu) options.gpu = options.communicator->local_rank();
  return options;
}

}  // namespace nadir
