// Tabulates the values from the last stage back to the first, and then follows the best moves from the start.

#include <fmt/format.h>

#include <utility>

#include <nadir/error.hpp>

#include "dynamic/stages/chooser.hpp"
#include "runtime/job/placement.hpp"
#include "runtime/option_table.hpp"
#include "runtime/workers.hpp"
#include "solve/recheck.hpp"

namespace nadir {
namespace dynamic {
namespace {

void check(const DynamicProgram& program) {
  if (program.stages < 1) {
    throw InputError(fmt::format("a dynamic program has {} stages, but needs at least 1", program.stages));
  }
  if (!program.move) throw InputError("a dynamic program has no move; give it the function that makes one");
  if (!(program.discount > 0 && std::isfinite(program.discount))) {
    throw InputError(fmt::format("the discount is {}, but must be positive and finite", program.discount));
  }
  if (program.refinements < 0 || program.refinements > 60) {
    throw InputError(fmt::format("refinements is {}, but must be 0 to 60", program.refinements));
  }
}

class Recursion {
 public:
  Recursion(const DynamicProgram& program, const Control& control)
      : program_(program),
        control_(control),
        tables_(std::make_shared<StageTables>(
            StageTables{Lattice(program.states, "state"), Lattice(program.decisions, "decision")})),
        start_(program.start),
        workers_(control.options().threads) {
    if (tables_->cell_of(start_, "the start").empty()) {
      throw InputError(fmt::format("the start ({}) is outside the range of the state axes", fmt::join(start_, ", ")));
    }
  }

  DynamicResult run() {
    DynamicResult result;
    try {
      tabulate();
      result.policy = Policy(tables_);
      follow_path(result);
    } catch (const Stopped& stop) {
      result.stop_reason = stop.reason;
    } catch (const std::bad_alloc&) {
      result.stop_reason = StopReason::memory_limit;
    }
    if (result.stop_reason != StopReason::converged) result.message = describe(result.stop_reason);
    result.evaluations = evaluations_;
    return result;
  }

 private:
  /// Stops ahead of work that might pass the limit, so that the threads have no say in where.
  void reserve_evaluations(int states) const {
    const std::optional<std::int64_t> limit = control_.options().evaluation_limit;
    const std::int64_t each = Chooser(program_, *tables_, control_).most_evaluations_per_state();
    if (limit && states > (*limit - evaluations_) / each) throw Stopped(StopReason::evaluation_limit);
  }

  /// Calls `visit(chooser, index, state)` for every state. A block of states has scratch memory of its own, so that
  /// threads share no cache lines.
  template <class Visit>
  void for_each_state(Visit visit) {
    constexpr int blocks_per_worker = 8;
    const std::int64_t states = tables_->states.size();
    const std::int64_t blocks = std::min(states, std::int64_t{blocks_per_worker} * workers_.count());
    workers_.for_each(static_cast<int>(blocks), [&](int block, int) {
      control_.throw_if_stopped(0);
      Chooser chooser(program_, *tables_, control_);
      Vector state(start_.size());
      for (std::int64_t index = states * block / blocks; index < states * (block + 1) / blocks; ++index) {
        tables_->states.point_at(static_cast<int>(index), state);
        visit(chooser, index, state);
      }
      evaluations_ += chooser.evaluations();
    });
  }

  void tabulate() {
    const int states = tables_->states.size();
    const std::size_t width = tables_->decisions.dimension();
    const double bytes = (program_.stages + 1.0) * states * (1.0 + width) * sizeof(double);
    control_.throw_if_stopped(static_cast<std::size_t>(std::min(bytes, 0x1p62)));
    tables_->values.resize(std::size_t{1} + program_.stages);
    tables_->choices.resize(program_.stages);

    tables_->values.back().resize(states);
    for_each_state([this](const Chooser& chooser, std::size_t index, View state) {
      tables_->values.back()[index] = chooser.terminal_cost(state);
    });
    for (int stage = program_.stages - 1; stage >= 0; --stage) {
      reserve_evaluations(states);
      Vector& values = tables_->values[stage] = Vector(states);
      Vector& choices = tables_->choices[stage] = Vector(states * width);
      for_each_state([&](Chooser& chooser, std::size_t index, View state) {
        const Chooser::Choice& best = chooser.choose(stage, state);
        values[index] = best.total;
        if (!std::isnan(best.total)) std::ranges::copy(best.decision, &choices[index * width]);
      });
    }
  }

  /// Chooses anew at each state, which may lie between the levels.
  void follow_path(DynamicResult& result) {
    const bool is_exact = tables_->states.continuous_axes() + tables_->decisions.continuous_axes() == 0;
    reserve_evaluations(program_.stages);
    Chooser chooser(program_, *tables_, control_);
    std::vector<Chooser::Choice> path;
    for (int stage = 0; stage < program_.stages; ++stage) {
      path.push_back(chooser.choose(stage, stage == 0 ? start_ : path.back().next));
      if (std::isnan(path.back().total)) break;
    }
    evaluations_ += chooser.evaluations();
    if (std::isnan(path.back().total)) {
      const bool is_proved = is_exact && path.size() == 1;
      result.status = is_proved ? Status::infeasible : Status::unknown;
      result.message = is_proved
                           ? "no sequence of allowed moves leads from the start to an allowed final state"
                           : fmt::format("the grid shows no way on from stage {}; a finer one may", path.size() - 1);
      return;
    }

    double total = chooser.terminal_cost(path.back().next);
    for (std::size_t stage = path.size(); stage-- > 0;) total = path[stage].cost + program_.discount * total;
    result.objective = total;
    result.status = is_exact ? Status::optimal : Status::feasible;
    if (!is_exact) result.message = "a grid only samples a continuous axis, so a better path may exist";
    result.states = {start_};
    for (Chooser::Choice& choice : path) {
      result.states.push_back(std::move(choice.next));
      result.decisions.push_back(std::move(choice.decision));
      result.costs.push_back(choice.cost);
    }
  }

  const DynamicProgram& program_;
  const Control& control_;
  std::shared_ptr<StageTables> tables_;
  Vector start_;
  Workers workers_;
  std::atomic<std::int64_t> evaluations_ = 0;
};

}  // namespace
}  // namespace dynamic

DynamicResult solve(const DynamicProgram& program, const Options& options) {
  const Control control(with_memory_limit(options), program.sense);
  check_ranges(options);
  dynamic::check(program);
  DynamicResult result = dynamic::Recursion(program, control).run();
  result.seconds = control.elapsed();
  return result;
}

}  // namespace nadir
