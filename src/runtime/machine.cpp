#include "runtime/machine.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <thread>

namespace nadir {
namespace {

constexpr double no_quota = std::numeric_limits<double>::infinity();

int affinity_cores() {
  cpu_set_t mask;
  if (sched_getaffinity(0, sizeof mask, &mask) == 0) return CPU_COUNT(&mask);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

/// The quota of one group, in cores. Version 2 spells the lack of one "max", and version 1 "-1".
double quota_in(const std::string& folder, bool version_2) {
  double quota = 0;
  double period = 0;
  if (version_2) {
    std::ifstream(folder + "/cpu.max") >> quota >> period;
  } else if (std::ifstream(folder + "/cpu.cfs_quota_us") >> quota && quota > 0) {
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : no_quota;
}

/// Walking up also finds a container's own group, which is mounted at the top whatever its path is.
double tightest_quota(const std::string& mount, std::string group, bool version_2) {
  double tightest = quota_in(mount, version_2);
  for (; group.size() > 1 && group.front() == '/'; group.erase(group.rfind('/'))) {
    tightest = std::min(tightest, quota_in(mount + group, version_2));
  }
  return tightest;
}

}  // namespace

std::optional<int> cgroup_core_limit(const std::string& root) {
  double tightest = no_quota;
  std::ifstream memberships(root + "/proc/self/cgroup");
  std::string id;
  std::string controllers;
  std::string group;
  while (std::getline(memberships, id, ':') && std::getline(memberships, controllers, ':') &&
         std::getline(memberships, group)) {
    if (controllers.empty()) {
      tightest = std::min(tightest, tightest_quota(root + "/sys/fs/cgroup", group, true));
    } else if (("," + controllers + ",").find(",cpu,") != std::string::npos) {
      tightest = std::min(tightest, tightest_quota(root + "/sys/fs/cgroup/cpu", group, false));
    }
  }
  if (tightest >= std::numeric_limits<int>::max()) return std::nullopt;
  return static_cast<int>(std::ceil(tightest));
}

int usable_cores() {
  const int cores = affinity_cores();
  return cores == 1 ? 1 : std::min(cores, cgroup_core_limit().value_or(cores));
}

std::size_t resident_bytes() {
  std::size_t total_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace nadir
