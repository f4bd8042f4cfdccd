#pragma once

#include <functional>
#include <memory>

namespace nadir {

/// The threads of one solve. None is started before there is work for two, so that tiny solves pay nothing.
class Workers {
 public:
  /// 0 stands for the cores that the process may use.
  explicit Workers(int threads);
  ~Workers();

  [[nodiscard]] int count() const { return count_; }

  /// Calls `body(item, worker)` for each item in [0, items), handing the items out in order to whichever worker is
  /// free. Calls that overlap in time have different workers, in [0, count()). The first exception cancels the items
  /// that have not begun and is rethrown here. A body must not call `for_each`.
  void for_each(int items, const std::function<void(int item, int worker)>& body);

 private:
  struct Arena;

  int count_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace nadir
