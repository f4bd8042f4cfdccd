#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <tuple>

#include "tree/node.hpp"

namespace nadir::tree {

/// The open nodes, best bound first. Among equals the newest comes first, so that a plateau is searched in depth.
class NodePool {
 public:
  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] std::int64_t size() const { return std::ssize(heap_); }
  [[nodiscard]] double best_bound() const { return empty() ? infinity : heap_.front().node.bound; }

  void push(Node node) {
    heap_.push_back({std::move(node), pushed_++});
    std::ranges::push_heap(heap_, comes_later);
  }

  Node pop() {
    std::ranges::pop_heap(heap_, comes_later);
    Node node = std::move(heap_.back().node);
    heap_.pop_back();
    return node;
  }

 private:
  struct Entry {
    Node node;
    std::int64_t number;
  };

  static bool comes_later(const Entry& a, const Entry& b) {
    return std::tie(b.node.bound, a.number) < std::tie(a.node.bound, b.number);
  }

  std::deque<Entry> heap_;  ///< Grows without the jump in memory that a vector's doubling would cause.
  std::int64_t pushed_ = 0;
};

}  // namespace nadir::tree
