#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace nadir {

enum class Device { automatic, cpu, cuda };

/// What solves the linear programs: Nadir's own dense simplex, or Clp, which is faster on large sparse ones.
enum class LpEngine { automatic, dense, clp };

/// How a deepest cut is found: by one convex program, or by the MIN-MAX game of weighted problems.
enum class CutMethod { program, minmax };

/// "auto", "cpu" and so on: the words that options and result files use.
std::string_view to_string(Device device);
std::string_view to_string(LpEngine engine);
std::string_view to_string(CutMethod method);

/// The state of a running search, in the sense of the model's objective.
struct Progress {
  double elapsed = 0;                 ///< Seconds since `solve` was called.
  std::optional<double> incumbent{};  ///< The objective at the best point so far.
  std::optional<double> bound{};
  std::optional<double> gap{};  ///< As in Result.
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
};

enum class Severity { note, warning };

/// Asks running solves to stop. Each returns its best point and a valid bound, with StopReason::interrupted.
class Cancellation {
 public:
  /// Safe to call from any thread and from a signal handler.
  void request() noexcept { requested_.store(true, std::memory_order_relaxed); }
  void reset() noexcept { requested_.store(false, std::memory_order_relaxed); }
  [[nodiscard]] bool requested() const noexcept { return requested_.load(std::memory_order_relaxed); }

 private:
  static_assert(std::atomic<bool>::is_always_lock_free);
  std::atomic<bool> requested_ = false;
};

/// How to solve. Name the fields that you set, in this order: `{.gap = 1e-6, .time_limit = 60s}`.
struct Options {
  std::string method = "auto";  ///< One of `method_table()`.

  /// A point is optimal once |objective - bound| <= max(abs_gap, gap * |objective|).
  double gap = 1e-4;
  double abs_gap = 1e-6;

  /// Absolute, on the constraints as they were written. Bounds on variables hold exactly.
  double feasibility_tolerance = 1e-6;

  std::optional<std::chrono::duration<double>> time_limit{};
  std::optional<std::int64_t> node_limit{};
  std::optional<std::int64_t> evaluation_limit{};
  std::optional<double> memory_limit{};  ///< On the resident memory of the process, in MB of 2^20 bytes.

  int threads = 0;  ///< 0 stands for the cores that the process may use. The answer does not depend on it.
  Device device = Device::automatic;
  std::uint64_t seed = 0;
  LpEngine lp = LpEngine::automatic;
  CutMethod cuts = CutMethod::program;

  /// The callbacks run one at a time, on any thread of the solve. An exception from one passes through `solve`.
  std::function<void(const Progress&)> on_progress{};
  std::function<void(Severity, std::string_view)> on_message{};

  const Cancellation* cancellation = nullptr;  ///< Must outlive the solve.
};

}  // namespace nadir
