#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/job/archive.hpp"
#include "runtime/search_result.hpp"
#include "tree/node_pool.hpp"

namespace nadir::tree {

/// Where a search stands, or one rank's share of it. Each point is in an open node, or no better than `closed_bound`.
struct Summary {
  double objective = infinity;
  double open_bound = infinity;
  double closed_bound = infinity;
  double floor = -infinity;  ///< A bound on the whole problem that a checkpoint has recorded.
  std::int64_t open_nodes = 0;
  Counts counts{};
  bool unbounded = false;
  std::string obstacle{};                     ///< Of the node with the least bound among those given up.
  std::optional<std::int64_t> given_up_at{};  ///< The node count when the first one was.

  [[nodiscard]] double bound() const {
    return std::min(std::max(std::min(open_bound, closed_bound), floor), objective);
  }

  /// Adds the share of another rank.
  void add(const Summary& other);

  [[nodiscard]] SearchResult result(std::vector<double> point, std::optional<StopReason> stopped,
                                    const Options& options) const;

  void transfer(Archive& archive);
};

/// What one process holds of a search.
struct State {
  NodePool pool;
  Incumbent incumbent;
  Summary tally;  ///< Of the work done here. Its figures of the pool and the incumbent are not kept up.
  /// By coordinate of the nodes: whether one was ever split there. It ends after the last.
  std::vector<char> is_split;

  void merge(Expansion expansion);
  void note_split(int coordinate);

  /// The next node whose bound is below the cutoff. Those that it passes over are closed.
  std::optional<Node> take(double cutoff);
  void prune(double cutoff) { tally.closed_bound = std::min(tally.closed_bound, pool.prune(cutoff)); }

  [[nodiscard]] Summary summary() const;
};

}  // namespace nadir::tree
