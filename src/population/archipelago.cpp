#include "population/archipelago.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "local/minima.hpp"
#include "population/island.hpp"
#include "runtime/job/job.hpp"

namespace nadir::population {
namespace {

/// How long a rank works before it looks whether another has been stopped, or a checkpoint is due.
constexpr double longest_shift = 0.2;

/// What an island says at a meeting.
struct News {
  bool is_done = false;
  std::int64_t evaluations = 0;
  std::optional<Migrant> emigrant;

  void transfer(Archive& archive) { archive(is_done, evaluations, emigrant); }
};

SearchResult combined(std::vector<SearchResult> results) {
  SearchResult all = *std::ranges::min_element(results, {}, &SearchResult::objective);
  if (results.size() == 1) return all;
  all.counts = {};
  all.minima.clear();
  std::vector<Improvement> history;
  for (SearchResult& result : results) {
    all.counts.evaluations += result.counts.evaluations;
    if (result.stop_reason != StopReason::converged) all.stop_reason = result.stop_reason;
    for (LocalMinimum& minimum : result.minima) local::list_minimum(all.minima, std::move(minimum));
    history.insert(history.end(), result.history.begin(), result.history.end());
  }
  std::ranges::stable_sort(all.minima, {}, &LocalMinimum::objective);

  // The islands go in step, so each evaluation of one stands for as many of all.
  std::ranges::sort(history, {}, [](const Improvement& each) { return std::pair(each.evaluations, each.objective); });
  all.history.clear();
  for (const auto [evaluations, objective] : history) {
    if (!all.history.empty() && objective >= all.history.back().objective) continue;
    all.history.push_back({std::min(evaluations * std::ssize(results), all.counts.evaluations), objective});
  }
  return all;
}

class Archipelago {
 public:
  Archipelago(const local::Problem& problem, const Task& task, Control& control, Workers& workers)
      : job_(*task.job),
        ranks_(job_.ranks()),
        control_(control),
        epoch_(std::max(200L * control.options().population, 2000L * (problem.variables() + 5))),
        next_migration_(epoch_) {
    const int parts = job_.saved_parts();
    count_ = ranks_.size();
    if (parts > 0) from_bytes(job_.read_part(0), count_, next_migration_);
    bool is_resumed = parts > 0;
    from_bytes(ranks_.meet_all(to_bytes(is_resumed, count_, next_migration_)).front(), is_resumed, count_,
               next_migration_);
    for (int island = 0; island < count_; ++island) {
      if (owner(island) == ranks_.rank()) islands_.emplace_back(problem, task_of(island, task), control, workers);
    }
    if (is_resumed) resume();
  }

  SearchResult run() {
    std::optional<StopReason> stop;
    for (bool is_over = false; !is_over;) {
      try {
        work_shift();
      } catch (const Stopped& stopped) {
        stop = stopped.reason;
      }
      bool is_checkpoint_due = job_.is_checkpoint_due();
      is_over = exchange_news(stop, is_checkpoint_due);
      if ((is_over || is_checkpoint_due) && job_.has_checkpoint()) save();
    }
    SearchResult result = gather([](Island& island) { return island.finish(); });
    result.stop_reason = stop.value_or(result.stop_reason);
    return result;
  }

 private:
  /// Each rank has islands that follow one another, so the ranks' order is theirs.
  [[nodiscard]] int owner(int island) const {
    return count_ <= ranks_.size() ? island : static_cast<int>(std::int64_t{island} * ranks_.size() / count_);
  }

  [[nodiscard]] Task task_of(int island, Task task) const {
    if (const auto limit = task.evaluation_limit)
      task.evaluation_limit = *limit / count_ + (island < *limit % count_ ? 1 : 0);
    task.seed += 0x9e3779b97f4a7c15 * static_cast<std::uint64_t>(island);
    task.reports_progress = task.reports_progress && island == 0;
    return task;
  }

  void resume() {
    auto own = islands_.begin();
    for (int island = 0; island < count_; ++island) {
      Bytes part = ranks_.is_first() ? job_.read_part(1 + island) : Bytes();
      ranks_.meet_all({});
      if (ranks_.is_first() && owner(island) != 0) ranks_.send(owner(island), part);
      if (owner(island) == ranks_.rank()) from_bytes(ranks_.is_first() ? part : ranks_.receive(0), *own++);
    }
  }

  [[nodiscard]] bool is_waiting(bool is_done, std::int64_t evaluations) const {
    return is_done || (count_ > 1 && evaluations >= next_migration_);
  }

  void work_shift() {
    const double end = control_.elapsed() + longest_shift;
    for (Island& island : islands_) {
      while (!is_waiting(island.is_done(), island.evaluations())) {
        island.step();
        if (control_.elapsed() >= end || job_.is_checkpoint_due()) return;
      }
    }
  }

  /// Makes the arguments those of all ranks, and returns whether the search is over.
  bool exchange_news(std::optional<StopReason>& stop, bool& is_checkpoint_due) {
    std::vector<News> own;
    for (const Island& island : islands_) {
      const bool is_there = is_waiting(island.is_done(), island.evaluations());
      own.push_back({island.is_done(), island.evaluations(), is_there ? island.emigrant() : std::nullopt});
    }
    std::vector<News> all;
    std::size_t first_own = 0;
    const std::vector<Bytes> messages =
        ranks_.meet_all(to_bytes(std::exchange(stop, std::nullopt), is_checkpoint_due, own));
    for (int rank = 0; rank < ranks_.size(); ++rank) {
      std::optional<StopReason> their_stop;
      bool is_due = false;
      from_bytes(messages[rank], their_stop, is_due, own);
      if (!stop) stop = their_stop;
      is_checkpoint_due = is_checkpoint_due || is_due;
      if (rank == ranks_.rank()) first_own = all.size();
      all.insert(all.end(), own.begin(), own.end());
    }
    if (std::ranges::all_of(all, &News::is_done)) return true;
    if (std::ranges::all_of(all, [&](const News& news) { return is_waiting(news.is_done, news.evaluations); })) {
      for (std::size_t k = 0; k < islands_.size(); ++k) {
        const News& neighbour = all[(first_own + k + all.size() - 1) % all.size()];
        if (neighbour.emigrant) islands_[k].receive(*neighbour.emigrant, epoch_);
      }
      next_migration_ += epoch_;
    }
    return stop.has_value();
  }

  template <class ResultOf>
  SearchResult gather(ResultOf result_of) {
    std::vector<SearchResult> results;
    results.reserve(count_);
    for (Island& island : islands_) results.push_back(result_of(island));
    for (const Bytes& message : ranks_.meet_all(to_bytes(std::exchange(results, {})))) {
      for (SearchResult& result : from_bytes<std::vector<SearchResult>>(message)) results.push_back(std::move(result));
    }
    return combined(std::move(results));
  }

  void save() {
    SearchResult standing = gather([](const Island& island) { return island.result(); });
    job_.save(std::move(standing), ranks_.present(), [this](const Job::Sink& sink) {
      if (ranks_.is_first()) sink(to_bytes(count_, next_migration_));
      for (Island& island : islands_) sink(to_bytes(island));
    });
  }

  Job& job_;
  Ranks& ranks_;
  Control& control_;
  std::int64_t epoch_;  ///< The evaluations of an island between two migrations.
  std::int64_t next_migration_;
  int count_ = 1;
  std::deque<Island> islands_;  ///< Those of this rank.
};

}  // namespace

SearchResult search_islands(const local::Problem& problem, const Task& task, Control& control, Workers& workers) {
  // The checkpoint stays as it is for a run with a larger limit.
  if (task.evaluation_limit && task.job->standing().counts.evaluations > *task.evaluation_limit)
    throw Stopped(StopReason::evaluation_limit);
  return Archipelago(problem, task, control, workers).run();
}

}  // namespace nadir::population
