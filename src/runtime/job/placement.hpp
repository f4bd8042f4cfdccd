#pragma once

#include <nadir/options.hpp>

#include "runtime/job/ranks.hpp"

namespace nadir {

/// Gives options without a memory limit a share of the control group's, or else an infinite one. Finding it means
/// reading several files, so a driver of many solves calls this once, and they inherit the answer.
Options with_memory_limit(Options options, int sharers = 1);

/// Fills in what the options leave open with this rank's share of its machine's cores, memory and GPUs. All ranks call
/// it at once.
Options with_share_of_machine(Options options, Ranks& ranks);

}  // namespace nadir
