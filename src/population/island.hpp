#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "population/course.hpp"
#include "population/record.hpp"
#include "population/search.hpp"

namespace nadir::population {

/// The best point of one island's run, on its way to another island.
struct Migrant {
  Scored point;
  std::int64_t run_start = 0;  ///< In evaluations of its island.

  void transfer(Archive& archive) { archive(point, run_start); }
};

/// One population after another, each polished at its end, in steps between which all of it can be saved.
class Island {
 public:
  Island(const local::Problem& problem, Task task, Control& control, Workers& workers);

  [[nodiscard]] bool is_done() const { return past_.ending.has_value(); }
  [[nodiscard]] std::int64_t evaluations() const { return past_.evaluations; }

  /// Begins a run, takes it through a generation, or polishes it. At a limit it throws Stopped, and is as it was.
  void step();

  [[nodiscard]] std::optional<Migrant> emigrant() const;

  /// Takes in a migrant whose run is older than this island's by `slack` evaluations at most. The best of a much older
  /// run would undo a restart.
  void receive(Migrant migrant, std::int64_t slack);

  /// Without what the step that was stopped had found. `finish` adds that, after which no step may follow.
  [[nodiscard]] SearchResult result() const;
  SearchResult finish();

  void transfer(Archive& archive);

 private:
  /// All that outlasts a run.
  struct Past {
    int runs = 0;
    int idle_runs = 0;
    double objective_before_run = infinity;
    std::int64_t evaluations = 0;
    std::uint32_t generations = 0;
    bool is_cut_short = false;  ///< Whether the budget ended the latest run.
    Memory memory;
    Record record;
    std::vector<LocalMinimum> minima;
    std::optional<StopReason> ending;

    void transfer(Archive& archive);
  };

  [[nodiscard]] bool wants_gpu() const;
  void open_device();
  void give_up_gpu(const std::exception& error);
  void use_cpu();

  /// The evaluations that are left for populations.
  [[nodiscard]] std::int64_t left() const { return budget_ - polish_share_ - past_.evaluations; }
  void begin_run();
  void open_course(Outset outset);
  void advance();
  void end_run();
  void conclude_run(Scored end, SearchResult polished);
  void confirm(Record& record) const;

  /// Does it now; or if a limit may have cut its work short, leaves it to `finish`.
  void commit(bool may_be_cut_short, std::function<void()> change);

  const local::Problem& problem_;
  Task task_;
  Control& control_;
  const Options& options_;
  Workers& workers_;
  const Recipe& recipe_;
  int n_;
  Code code_;
  std::vector<Interval> bounds_;
  std::int64_t budget_;
  std::int64_t polish_share_;  ///< Of the budget, kept for the last polish.
  std::unique_ptr<kernels::PopulationDevice> device_;

  Past past_;
  std::optional<Course> course_;
  std::optional<Scored> migrant_;
  std::function<void()> uncommitted_;

  /// The latest start of a run up to which a larger budget would have changed nothing. A search that is resumed with
  /// another budget goes on from here, as if it had had that budget all along.
  Past fork_;
  bool has_forked_ = false;
};

}  // namespace nadir::population
