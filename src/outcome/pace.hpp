#pragma once

#include <algorithm>
#include <cstdint>

namespace nadir::outcome {

/// What a node has learned from its ancestors about where effort pays. Work is counted in simplex steps, not in
/// seconds, so that a search can be repeated.
class Pace {
 public:
  void note_bounding(std::int64_t work) {
    const auto cost = static_cast<float>(work + loading_work);
    node_work_ = node_work_ == 0 ? cost : (node_work_ + cost) / 2;
  }

  /// Whether to tighten ranges at this level. Ask once for each node.
  bool wants_tightening() {
    if (rest_ == 0) return true;
    --rest_;
    return false;
  }

  /// Returns whether the pass was worth its work. A split halves one range for the work of two nodes, but does it for
  /// no other node. After a poor pass, the next few levels do without.
  bool note_tightening(double halvings, std::int64_t work) {
    constexpr double fair_yield = 0.2;
    constexpr double longest_rest = 6;
    const double yield = halvings * node_work_ / static_cast<double>(work + 1);
    if (yield >= fair_yield) return true;
    rest_ = static_cast<std::int16_t>(std::min(fair_yield / (yield + 1e-9), longest_rest));
    return false;
  }

  /// Returns whether splitting has stopped helping: for several levels in a row, only rounding errors were left.
  bool note_progress(bool is_down_to_rounding) {
    constexpr int patience = 6;
    stalls_ = static_cast<std::int16_t>(is_down_to_rounding ? stalls_ + 1 : 0);
    return stalls_ > patience;
  }

 private:
  static constexpr int loading_work = 10;

  float node_work_ = 0;
  std::int16_t rest_ = 0;
  std::int16_t stalls_ = 0;
};

}  // namespace nadir::outcome
