#include "local/multistart.hpp"

#include <iterator>
#include <utility>

#include "local/minima.hpp"
#include "local/starts.hpp"
#include "runtime/job/job.hpp"

namespace nadir::local {
namespace {

constexpr int batch_size = 32;

/// Relative. Objectives that differ by less count as equal.
constexpr double objective_tie = 1e-5;

class Tally {
 public:
  void add(SearchResult found) {
    ++starts_;
    evaluations_ += found.counts.evaluations;
    if (found.status == Status::locally_optimal)
      list_minimum(minima_, {found.objective, found.point, 1}, objective_tie);
    // A point that passed its test wins a tie, and one that merely uses up the feasibility tolerance is a tie.
    const auto rank = [](const SearchResult& result) {
      return result.objective -
             (result.status == Status::locally_optimal ? objective_tie * size_of(result.objective) : 0);
    };
    if (found.status != Status::unknown && rank(found) < rank(best_)) best_ = std::move(found);
  }

  [[nodiscard]] int starts() const { return starts_; }
  [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }
  [[nodiscard]] double objective() const { return best_.objective; }

  SearchResult finish(StopReason reason) {
    std::ranges::stable_sort(minima_, {}, &LocalMinimum::objective);
    best_.minima = std::move(minima_);
    best_.counts.evaluations = evaluations_;
    best_.stop_reason = reason;
    if (reason != StopReason::converged) best_.message.clear();
    return std::move(best_);
  }

  void transfer(Archive& archive) { archive(starts_, evaluations_, best_, minima_); }

 private:
  SearchResult best_{.message = "no start led to a feasible point"};
  std::vector<LocalMinimum> minima_;
  int starts_ = 0;
  std::int64_t evaluations_ = 0;
};

/// The outcome of some starts, and whatever keeps a rank from going on.
struct Batch {
  std::vector<SearchResult> results;
  std::optional<StopReason> stop;
  bool is_checkpoint_due = false;

  void transfer(Archive& archive) { archive(results, stop, is_checkpoint_due); }
};

class Multistart {
 public:
  Multistart(const Method& method, const Problem& problem, Control& control, Workers& workers)
      : method_(method),
        problem_(problem),
        control_(control),
        options_(control.options()),
        workers_(workers),
        job_(control.job()),
        rank_(job_ != nullptr ? job_->ranks().rank() : 0),
        ranks_(job_ != nullptr ? job_->ranks().size() : 1) {}

  SearchResult run() {
    if (job_ != nullptr && job_->saved_parts() > 0) from_bytes(job_->read_part(0), tally_);
    if (ranks_ > 1) from_bytes(job_->ranks().meet_all(rank_ == 0 ? to_bytes(tally_) : Bytes()).front(), tally_);
    const int starts = options_.starts > 0 ? options_.starts : std::clamp(32 * problem_.variables(), 128, 256);
    while (tally_.starts() < starts) {
      Batch batch = joined(solve_share(starts));
      const bool is_spent = batch.results.size() == 1 && batch.results[0].stop_reason == StopReason::evaluation_limit;
      // Solves that were cut short are repeated by the next run.
      if (job_ != nullptr && (batch.stop || is_spent || batch.is_checkpoint_due)) save();
      for (SearchResult& result : batch.results) tally_.add(std::move(result));
      control_.report(tally_.objective(), -infinity, 0, 0);
      if (batch.stop || is_spent) return tally_.finish(batch.stop.value_or(StopReason::evaluation_limit));
    }
    return tally_.finish(StopReason::converged);
  }

 private:
  Batch solve_share(int starts) {
    // The starts of a batch share what is left in advance. Few get a usable share, rather than many a useless one.
    const std::int64_t left = options_.evaluation_limit.value_or(Task().evaluation_limit) - tally_.evaluations();
    const std::int64_t usable = std::int64_t{200} * (problem_.variables() + 5);
    const std::int64_t count =
        std::clamp<std::int64_t>(left / usable, 1, std::min(batch_size * ranks_, starts - tally_.starts()));
    const auto first_of = [&](int rank) { return tally_.starts() + static_cast<int>(count * rank / ranks_); };

    const Vector center = problem_.start();
    Batch batch{std::vector<SearchResult>(first_of(rank_ + 1) - first_of(rank_)), std::nullopt};
    workers_.for_each(static_cast<int>(batch.results.size()), [&](int item, int) {
      const int number = first_of(rank_) + item;
      const Task task{.start = number == 0 ? center : scattered(center, problem_.bounds, options_.seed, number),
                      .evaluation_limit = left / count};
      batch.results[item] = solve(method_, problem_, task, control_);
    });
    batch.stop = control_.stop_reason();
    if (!batch.stop && control_.exceeds_memory()) batch.stop = StopReason::memory_limit;
    batch.is_checkpoint_due = job_ != nullptr && job_->is_checkpoint_due();
    return batch;
  }

  Batch joined(Batch own) {
    if (ranks_ == 1) return own;
    Batch all;
    for (const Bytes& message : job_->ranks().meet_all(to_bytes(own))) {
      from_bytes(message, own);
      std::ranges::move(own.results, std::back_inserter(all.results));
      if (!all.stop) all.stop = own.stop;
      all.is_checkpoint_due = all.is_checkpoint_due || own.is_checkpoint_due;
    }
    return all;
  }

  /// Every rank knows the whole tally, so the first needs no other.
  void save() {
    if (rank_ != 0) return;
    job_->save(Tally(tally_).finish(StopReason::interrupted), {&rank_, 1},
               [this](const Job::Sink& sink) { sink(to_bytes(tally_)); });
  }

  const Method& method_;
  const Problem& problem_;
  Control& control_;
  const Options& options_;
  Workers& workers_;
  Job* job_;
  int rank_;
  int ranks_;
  Tally tally_;
};

}  // namespace

SearchResult multistart(const Method& method, const Problem& problem, Control& control, Workers& workers) {
  return Multistart(method, problem, control, workers).run();
}

}  // namespace nadir::local
