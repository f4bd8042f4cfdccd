#include "population/island.hpp"

#include <string>
#include <utility>

#include <nadir/function.hpp>

#include "kernels/cuda_module.hpp"
#include "kernels/host/host_population.hpp"
#include "local/minima.hpp"
#include "population/polish.hpp"
#include "population/region.hpp"

namespace nadir::population {
namespace {

constexpr int most_idle_runs = 8;

}  // namespace

Island::Island(const local::Problem& problem, Task task, Control& control, Workers& workers)
    : problem_(problem),
      task_(std::move(task)),
      control_(control),
      options_(control.options()),
      workers_(workers),
      recipe_(recipe_named(task_.method)),
      n_(problem.variables()),
      code_(compile(problem, options_.feasibility_tolerance)),
      bounds_(bounds_within(problem, task_.box)),
      budget_(task_.evaluation_limit.value_or(std::max<std::int64_t>(
          std::clamp<std::int64_t>(50'000L * n_, 200'000, 5'000'000), 500L * options_.population))),
      polish_share_(options_.polish ? std::min(budget_ / 5, usual_polish(problem)) : 0),
      has_forked_(task_.job == nullptr || (options_.polish && polish_share_ < usual_polish(problem))) {
  open_device();
}

bool Island::wants_gpu() const {
  if (!task_.open_gpu || options_.device == Device::cpu) return false;
  if (options_.device == Device::cuda) return true;
  const auto runs_there = [](const Code::Stage& stage) {
    return stage.function == nullptr || stage.function->on_device;
  };
  return recipe_.stays_on_device && options_.population >= 4096 && std::ranges::all_of(code_.stages, runs_there) &&
         kernels::probe_cuda().usable;
}

void Island::open_device() {
  try {
    if (wants_gpu()) device_ = task_.open_gpu();
  } catch (const std::exception& error) {
    give_up_gpu(error);
  }
  if (!device_) use_cpu();
}

void Island::give_up_gpu(const std::exception& error) {
  control_.warn(std::string("the GPU failed, so the CPU goes on with a new population: ") + error.what());
  course_.reset();
  use_cpu();
}

void Island::use_cpu() {
  device_ = kernels::make_host_population(
      {workers_.count(), [this](int items, const auto& body) { workers_.for_each(items, body); }});
}

void Island::step() {
  control_.throw_if_stopped(0);
  try {
    if (!course_) return begin_run();
    course_->pending() > 0 ? advance() : end_run();
  } catch (const kernels::DeviceFault& fault) {
    give_up_gpu(fault);
    ++past_.runs;
  }
}

void Island::begin_run() {
  if (!has_forked_) fork_ = past_;
  if (left() <= 0) {
    past_.ending = StopReason::evaluation_limit;
    return;
  }
  // A size of the driver's own choice doubles every other run, up to eight times the first.
  const int number = past_.runs;
  const int wanted =
      options_.population > 0 ? options_.population : recipe_.default_size(n_) << std::min(number / 2, 3);
  const int size = std::max(smallest_population, static_cast<int>(std::min<std::int64_t>(wanted, left())));
  control_.throw_if_stopped((code_.table_rows + 3UL * n_ + 16) * Table::stride_for(size) * sizeof(double));

  // Where the polish does the fine work, several short runs find more than one long one. They lengthen, in case it
  // does not.
  const bool is_short = options_.restarts && (options_.polish || recipe_.follows_schedule);
  const std::int64_t span = std::max(size, kernels::widest_tile) * (100 + 50L * n_) * (2 + number) / 2;
  has_forked_ = has_forked_ || !is_short || span + size + polish_share_ >= left();

  // Runs take turns between the start and the best point.
  const Vector* const best = number % 2 == 1 ? past_.record.point() : nullptr;
  Vector center = best != nullptr ? *best : task_.start.empty() ? problem_.start() : task_.start;
  past_.objective_before_run = past_.record.objective();
  open_course({number, size, is_short ? std::min(left(), span) : left(), past_.evaluations, std::move(center)});
  course_->scatter(number == 0 ? task_.start : Vector());
}

void Island::open_course(Outset outset) {
  std::vector<kernels::Axis> axes = axes_for(outset.number, bounds_, problem_.model.integer, outset.center);
  const Course::Setting setting{recipe_,  code_,        *device_,   control_,
                                workers_, past_.memory, task_.seed, past_.generations};
  course_.emplace(setting, std::move(outset), std::move(axes));
}

void Island::commit(bool may_be_cut_short, std::function<void()> change) {
  if (const auto reason = may_be_cut_short ? control_.stop_reason() : std::nullopt) {
    uncommitted_ = std::move(change);
    throw Stopped(*reason);
  }
  change();
}

void Island::advance() {
  const auto count = static_cast<int>(std::min<std::int64_t>(course_->pending(), left()));
  commit(code_.has_calls(), [this, count, leader = course_->evaluate(count)]() mutable {
    past_.is_cut_short = count < course_->pending();
    past_.evaluations += count;
    if (leader && leader->score.violation == 0) past_.record.offer(leader->x, leader->score.objective, evaluations());
    course_->adopt(std::move(leader));
  });
  if (task_.reports_progress && control_.progress_due()) control_.report(past_.record.objective(), -infinity, 0, 0);
  if (!past_.is_cut_short && n_ > 0) course_->go_on(evaluations(), left() > 0, std::exchange(migrant_, std::nullopt));
}

void Island::end_run() {
  Scored end = course_->best();
  SearchResult polished;
  if (polish_share_ > 0 && std::isfinite(end.score.objective)) {
    const std::int64_t allowed = std::min(2 * polish_share_, budget_ - evaluations());
    polished = polish(problem_, {.start = end.x, .bounds = bounds_, .evaluation_limit = allowed}, control_);
  }
  commit(polish_share_ > 0, [this, end, polished] { conclude_run(end, polished); });
}

void Island::conclude_run(Scored end, SearchResult polished) {
  course_.reset();
  migrant_.reset();
  confirm(past_.record);
  if (recipe_.lists_minima) past_.memory.ends.push_back(end.x);
  past_.evaluations += polished.counts.evaluations;
  if (polished.status != Status::unknown && is_better({polished.objective, 0}, end.score, 0)) {
    end = {std::move(polished.point), {polished.objective, 0}};
    past_.record.offer(end.x, end.score.objective, evaluations());
  }
  if (recipe_.lists_minima && end.score.violation == 0)
    local::list_minimum(past_.minima, {end.score.objective, std::move(end.x), 1});

  const double objective = past_.record.objective();
  const bool has_gained = objective + 1e-6 * local::size_of(objective) < past_.objective_before_run;
  past_.idle_runs = has_gained ? 0 : past_.idle_runs + 1;
  ++past_.runs;
  if (!options_.restarts || n_ == 0 || (!task_.evaluation_limit && past_.idle_runs >= most_idle_runs))
    past_.ending = past_.is_cut_short ? StopReason::evaluation_limit : StopReason::converged;
}

/// A caller's function gave the same values that it would give again, and its calls are counted.
void Island::confirm(Record& record) const {
  if (!code_.has_calls()) record.confirm(problem_.model, options_.feasibility_tolerance);
}

std::optional<Migrant> Island::emigrant() const {
  if (!course_ || course_->best().x.empty()) return std::nullopt;
  return Migrant{course_->best(), course_->outset().first};
}

void Island::receive(Migrant migrant, std::int64_t slack) {
  if (course_ && migrant.run_start + slack >= course_->outset().first) migrant_ = std::move(migrant.point);
}

SearchResult Island::result() const {
  SearchResult result{.stop_reason = past_.ending.value_or(StopReason::interrupted),
                      .counts = {.evaluations = evaluations()},
                      .device = device_->is_gpu() ? Device::cuda : Device::cpu,
                      .minima = past_.minima};
  Record record = past_.record;
  confirm(record);
  record.write(result);
  std::ranges::stable_sort(result.minima, {}, &LocalMinimum::objective);
  return result;
}

SearchResult Island::finish() {
  if (uncommitted_) std::exchange(uncommitted_, nullptr)();
  return result();
}

void Island::Past::transfer(Archive& archive) {
  archive(runs, idle_runs, objective_before_run, evaluations, generations, is_cut_short, memory.ends, memory.waiting,
          record, minima, ending);
}

void Island::transfer(Archive& archive) {
  std::optional<std::int64_t> limit = task_.evaluation_limit;
  Past fork = fork_;
  archive(limit, fork);
  if (limit != task_.evaluation_limit) {
    if (fork.evaluations <= left()) past_ = fork_ = std::move(fork);
    return;
  }
  fork_ = std::move(fork);
  std::optional<Outset> outset = course_ ? std::optional(course_->outset()) : std::nullopt;
  archive(has_forked_, past_, migrant_, outset);
  if (outset && !course_) open_course(std::move(*outset));
  if (course_) archive(*course_);
}

}  // namespace nadir::population
