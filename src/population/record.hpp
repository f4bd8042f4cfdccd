#pragma once

#include <cstdint>
#include <vector>

#include "local/problem.hpp"
#include "runtime/job/archive.hpp"
#include "runtime/search_result.hpp"

namespace nadir::population {

/// The feasible points that were the best in their time.
class Record {
 public:
  [[nodiscard]] double objective() const { return entries_.empty() ? infinity : entries_.back().objective; }

  /// Null if there is none.
  [[nodiscard]] const local::Vector* point() const { return entries_.empty() ? nullptr : &entries_.back().x; }

  void offer(const local::Vector& x, double objective, std::int64_t evaluations);

  /// Drops the latest ones until one passes on the model as it was written. The kernels round in their own way, and a
  /// population finds the very points at which that matters.
  void confirm(const ModelData& model, double tolerance);

  /// Gives the result its status, point, objective and history, or else says that there is no point.
  void write(SearchResult& result) const;

  void transfer(Archive& archive) { archive(entries_, history_); }

 private:
  struct Entry {
    local::Vector x;
    double objective = 0;

    void transfer(Archive& archive) { archive(x, objective); }
  };

  std::vector<Entry> entries_;  ///< Ever sparser toward the past.
  std::vector<Improvement> history_;
};

}  // namespace nadir::population
