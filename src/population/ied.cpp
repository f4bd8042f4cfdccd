#include "population/ied.hpp"

#include <utility>

#include <nadir/function.hpp>

#include "local/nonsmooth/ied.hpp"
#include "model/access.hpp"
#include "population/polish.hpp"
#include "population/record.hpp"
#include "population/search.hpp"

namespace nadir::population {
namespace {

class GeneticIed {
 public:
  GeneticIed(const local::Problem& problem, Control& control)
      : problem_(problem),
        control_(control),
        task_{.evaluation_limit = control.options().evaluation_limit.value_or(local::Task().evaluation_limit),
              .reports_progress = true},
        evaluator_(problem, task_, control) {}

  SearchResult run() {
    SearchResult result;
    local::Point start{.x = problem_.start()};
    for (int j = 0; j < problem_.variables(); ++j) {
      if (problem_.model.integer[j]) start.x[j] = std::round(start.x[j]);
    }
    try {
      evaluator_.evaluate(start);
      note(start);
      if (!start.x.empty()) {
        local::solve_ied_with(evaluator_, std::move(start),
                              [this](local::Surface& surface, const local::Sample&) { return minimize(surface); });
      }
    } catch (const Stopped& stop) {
      result.stop_reason = stop.reason;
    }
    record_.write(result);
    result.counts.evaluations = evaluator_.evaluations();
    return result;
  }

 private:
  [[nodiscard]] std::int64_t left() const { return task_.evaluation_limit - evaluator_.evaluations(); }

  /// The evaluator's own best point will not do, since the outer loop may try points that are not whole.
  void note(const local::Point& point) {
    if (evaluator_.is_feasible(point)) record_.offer(point.x, point.objective, evaluator_.evaluations());
  }

  /// The Lagrangian over the problem's variables, with no rows.
  Model model_of(local::Surface& surface) {
    const auto lagrangian = [this, &surface](local::View points, std::span<double> values) {
      const std::size_t n = problem_.variables();
      for (std::size_t i = 0; i < values.size(); ++i) {
        const local::View x = points.subspan(i * n, n);
        const local::Sample sample = surface.within({x.begin(), x.end()});
        note(sample.point);
        values[i] = sample.value;
      }
    };
    Model model;
    const local::Vector center = problem_.start();
    for (int j = 0; j < problem_.variables(); ++j) {
      model.add_variable("",
                         {problem_.bounds[j].lower, problem_.bounds[j].upper, problem_.model.integer[j], center[j]});
    }
    model.minimize(call({.batch = lagrangian}, model.variables()));
    return model;
  }

  local::Settled minimize(local::Surface& surface) {
    const Options& options = control_.options();
    const std::int64_t usual = std::max({30'000L, 3000L * problem_.variables(), 100L * options.population});
    const Model model = model_of(surface);
    Control inner({.population = options.population, .polish = false, .selection = options.selection});
    const Task task{.method = "ga",
                    .evaluation_limit = std::max<std::int64_t>(1, std::min(usual, left() / 3)),
                    .seed = options.seed ^ ++rounds_ << 32U};
    SearchResult found = search(local::Problem(Access::data(model)), task, inner);
    if (found.point.empty()) {
      evaluator_.spend(1);  // Throws if a limit was the cause.
      return {};
    }
    if (options.polish) polish_from(found.point);
    return {surface.within(std::move(found.point))};
  }

  void polish_from(const local::Vector& x) {
    const std::int64_t allowed = std::min(left() / 2, 2 * usual_polish(problem_));
    const SearchResult polished =
        polish(problem_, {.start = x, .bounds = problem_.bounds, .evaluation_limit = allowed}, control_);
    record_.offer(polished.point, polished.objective, evaluator_.evaluations() + polished.counts.evaluations);
    evaluator_.spend(polished.counts.evaluations);
  }

  const local::Problem& problem_;
  Control& control_;
  local::Task task_;
  local::Evaluator evaluator_;
  Record record_;
  std::uint64_t rounds_ = 0;
};

}  // namespace

SearchResult solve_genetic_ied(const local::Problem& problem, Control& control) {
  if (std::ranges::any_of(problem.bounds, &Interval::is_empty))
    return {.message = "the bounds of a variable leave no value"};
  return GeneticIed(problem, control).run();
}

}  // namespace nadir::population
