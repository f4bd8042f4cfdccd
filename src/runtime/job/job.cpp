#include "runtime/job/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include <nadir/error.hpp>

#include "runtime/job/digest.hpp"
#include "runtime/job/record_file.hpp"
#include "runtime/stop_reason.hpp"

namespace nadir {
namespace {

/// A checkpoint that takes longer than this puts the next one off in proportion. So at the default interval, writing
/// takes a hundredth of the time at most.
constexpr double quick_checkpoint = 0.6;

/// What a rank says before each of its parts, and after the last.
enum class Delivery : char { part, complete, broken };

/// Of the options in which the ranks must agree.
std::uint64_t digest_of(const Options& options) {
  const std::vector<OptionValue> shared = values_except(
      options, {"threads", "device", "gpu", "time_limit", "memory_limit", "checkpoint", "progress_interval"});
  Digest digest;
  digest.add(options.checkpoint.empty());
  for (const OptionValue& option : shared) digest.add_text(option.value);
  return digest.value();
}

bool is_lack_of_space(const std::error_code& error) { return error.value() == ENOSPC || error.value() == EDQUOT; }

}  // namespace

Job::Job(Ranks& ranks, Control& control, std::uint64_t fingerprint)
    : ranks_(ranks),
      control_(control),
      options_(control.options()),
      journal_(fingerprint, options_),
      next_checkpoint_(options_.checkpoint_interval.count()) {
  if (ranks.is_first() && has_checkpoint()) open_file();
  agree(fingerprint);
}

Job::~Job() = default;

void Job::open_file() {
  const std::string& path = options_.checkpoint;
  if (std::error_code unknown; std::filesystem::exists(path, unknown)) {
    saved_ = std::make_unique<RecordReader>(path);
    const Journal fresh = std::exchange(journal_, from_bytes<Journal>(saved_->read(0)));
    if (const std::string conflict = journal_.conflict_with(fresh); !conflict.empty()) saved_->refuse(conflict);
    note(fmt::format("resuming from {}", path));
    if (journal_.is_too_coarse_for(options_)) {
      note("the gap is tighter than the checkpoint's, so the search begins anew and keeps only the point and bound");
      journal_.forget_from(0, options_);
    }
    journal_.gap = options_.gap;
    journal_.abs_gap = options_.abs_gap;
  }
  try {
    const AtomicFile trial(path);
  } catch (const std::system_error& error) {
    if (!is_lack_of_space(error.code())) throw InputError(cannot_be_written(path, error.code()));
  }
}

void Job::agree(std::uint64_t fingerprint) {
  if (ranks_.size() == 1) return;
  const Bytes problem = to_bytes(fingerprint, digest_of(options_));
  const std::vector<Bytes> problems = ranks_.meet_all(problem);
  for (int rank = 1; rank < ranks_.size(); ++rank) {
    if (problems[rank] != problems[0])
      throw InputError(fmt::format("ranks 0 and {} were given different models or options", rank));
  }
  from_bytes(ranks_.meet_all(ranks_.is_first() ? to_bytes(journal_) : Bytes()).front(), journal_);
}

std::optional<Attempt> Job::begin(std::string_view method) {
  method_ = method;
  stage_ = 0;
  if (turn_ < journal_.finished.size() && journal_.finished[turn_].method == method) return journal_.finished[turn_++];
  // Another release may try the methods in another order.
  const bool has_diverged =
      turn_ < journal_.finished.size() || (!journal_.running.empty() && journal_.running != method);
  if (has_diverged) journal_.forget_from(turn_, options_);
  if (journal_.running.empty()) saved_.reset();
  return std::nullopt;
}

void Job::share(Attempt& attempt) {
  translation_ = nullptr;
  SearchResult& result = attempt.result;
  absorb(result, journal_.standing, options_);
  // A method that was stopped before it had resumed has counted nothing yet.
  const Counts& before = journal_.standing.counts;
  if (result.counts.nodes < before.nodes || (is_limit(result.stop_reason) && result.counts.evaluations == 0))
    result.counts = before;
  if (ranks_.size() == 1) return;

  ranks_.reunite();
  const std::vector<Bytes> all = ranks_.meet_all(ranks_.is_first() ? to_bytes(attempt) : to_bytes(result.stop_reason));
  from_bytes(all.front(), attempt);
  // A rank that a limit drove out of the search is why the others could not go on.
  for (const Bytes& message : std::span(all).subspan(1)) {
    const auto reason = from_bytes<StopReason>(message);
    if (result.stop_reason == StopReason::numerical && is_limit(reason)) result.stop_reason = reason;
  }
}

void Job::end(const Attempt& attempt, bool is_finished) {
  if (is_finished) {
    journal_.finished.push_back(attempt);
    ++turn_;
    if (!attempt.refusal) journal_.standing = {};
  } else if (journal_.running.empty()) {
    absorb(journal_.standing, attempt.result, options_);
    journal_.standing.counts = attempt.result.counts;
  } else {
    return;  // The method's own state is worth more.
  }
  journal_.running.clear();
  saved_.reset();
  if (ranks_.is_first() && has_checkpoint()) write({}, [](const Sink&) {});
}

bool Job::begin_stage(int stage, Translation to_model) {
  stage_ = stage;
  translation_ = std::move(to_model);
  return journal_.running.empty() || journal_.stage <= stage;
}

int Job::saved_parts() const { return saved_ && journal_.stage == stage_ ? saved_->size() - 1 : 0; }
Bytes Job::read_part(int part) { return saved_->read(part + 1); }

bool Job::is_checkpoint_due() const {
  return ranks_.is_first() && has_checkpoint() && control_.elapsed() >= next_checkpoint_;
}

void Job::save(SearchResult standing, std::span<const int> members,
               const std::function<void(const Sink&)>& write_parts) {
  if (!has_checkpoint()) return;
  if (!ranks_.is_first()) return send_parts(write_parts);
  if (translation_) standing = translation_(std::move(standing));
  absorb(journal_.standing, standing, options_);
  journal_.standing.counts = standing.counts;
  journal_.running = method_;
  journal_.stage = stage_;
  saved_.reset();
  write(members.subspan(1), write_parts);
  control_.begin_phase("search");
}

void Job::send_parts(const std::function<void(const Sink&)>& write_parts) {
  try {
    write_parts([this](std::span<const std::byte> part) {
      ranks_.send(0, to_bytes(Delivery::part));
      ranks_.send(0, part);
    });
  } catch (...) {
    ranks_.send(0, to_bytes(Delivery::broken));
    throw;
  }
  ranks_.send(0, to_bytes(Delivery::complete));
}

// Whatever goes wrong here, the senders are heard to the end, since they wait for that.
void Job::write(std::span<const int> senders, const std::function<void(const Sink&)>& write_parts) {
  const double start = control_.elapsed();
  std::optional<RecordWriter> file;
  std::exception_ptr failure;
  const auto unless_failed = [&failure](const auto& step) {
    try {
      if (!failure) step();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  unless_failed([&] {
    control_.begin_phase("checkpoint");
    file.emplace(options_.checkpoint).add(to_bytes(journal_));
    write_parts([&](std::span<const std::byte> part) { file->add(part); });
  });
  bool is_complete = true;
  for (const int sender : senders) {
    Delivery delivery{};
    while ((delivery = from_bytes<Delivery>(ranks_.receive(sender))) == Delivery::part) {
      const Bytes part = ranks_.receive(sender);
      unless_failed([&] { file->add(part); });
    }
    is_complete = is_complete && delivery == Delivery::complete;
  }
  if (is_complete) unless_failed([&] { file->commit(); });
  file.reset();

  const double now = control_.elapsed();
  next_checkpoint_ = now + options_.checkpoint_interval.count() * std::max(1.0, (now - start) / quick_checkpoint);
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const std::system_error& error) {
    warn(fmt::format("{}: the checkpoint cannot be written, and any earlier one is kept: {}", options_.checkpoint,
                     error.code().message()));
  }
}

}  // namespace nadir
