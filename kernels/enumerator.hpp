#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "kernels/enumeration_task.hpp"

namespace nadir::kernels {

/// Tries active sets on a device. The task points to host memory, and a call that fails throws a std::exception.
class Enumerator {
 public:
  virtual ~Enumerator() = default;

  /// The candidates of the `count` sets from rank `first` on, in the order of their ranks.
  virtual std::vector<Candidate> try_sets(const EnumerationTask& task, std::int64_t first, int count) = 0;
};

/// Makes one, or throws a std::exception that says why it cannot.
using EnumeratorFactory = std::function<std::unique_ptr<Enumerator>()>;

}  // namespace nadir::kernels
