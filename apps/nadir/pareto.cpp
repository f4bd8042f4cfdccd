#include <nadir/pareto.hpp>

#include <fmt/core.h>

#include <nadir/communicator.hpp>
#include <nadir/error.hpp>
#include <nadir/solve.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/interrupt.hpp"
#include "apps/nadir/report/report.hpp"
#include "apps/nadir/session.hpp"
#include "apps/nadir/summary.hpp"
#include "io/suggestion.hpp"
#include "runtime/suggest.hpp"

namespace nadir::cli {
namespace {

/// The library knows only solvers as methods, and would suggest no scalarization.
void refuse_misspelled_scalarization(const std::string& method) {
  try {
    validate(Options{.method = method});
  } catch (const InputError&) {
    const auto nearest = nearest_name(method, scalarization_names());
    if (!nearest) return;
    throw InputError(fmt::format("there is no method or scalarization '{}'; did you mean '{}'?", method, *nearest));
  }
}

/// Takes a scalarization that was given as the method, and leaves the work to one process.
Arguments for_pareto(Arguments arguments) {
  if (!arguments.options.checkpoint.empty()) throw InputError("a Pareto front has no checkpoints");
  arguments.options.communicator = nullptr;
  const Scalarization named = find_scalarization(arguments.options.method).value_or(Scalarization::automatic);
  if (named == Scalarization::automatic) {
    refuse_misspelled_scalarization(arguments.options.method);
    return arguments;
  }

  Scalarization& chosen = arguments.pareto.scalarization;
  if (chosen != Scalarization::automatic && chosen != named) {
    throw InputError(
        fmt::format("--method is {} but --scalarization is {}; give one of them", to_string(named), to_string(chosen)));
  }
  chosen = named;
  arguments.options.method = "auto";
  return arguments;
}

int position_of(const std::string& word, const Model& model) {
  const std::vector<std::string> names = objective_names(model);
  for (int k = 0; k < std::ssize(names); ++k) {
    if (word == names[k] || word == std::to_string(k)) return k;
  }
  const std::vector<std::string_view> known(names.begin(), names.end());
  throw InputError(fmt::format("--order takes objectives by name or by position from 0, and there is no '{}'; {}", word,
                               io::suggest(word, known)));
}

JsonObject outline_of(const Front& front) {
  return JsonObject()
      .text("status", to_string(front.status))
      .text("stop_reason", to_string(front.stop_reason))
      .count("points", std::ssize(front.points))
      .number("distance", front.distance)
      .text("scalarization", to_string(front.scalarization))
      .append(work_of(front.seconds, front.counts))
      .text("message", front.message);
}

}  // namespace

ExitStatus run_pareto(const Arguments& arguments) {
  if (const Communicator* ranks = arguments.options.communicator; ranks != nullptr && ranks->rank() != 0) {
    cancel_on_interrupt();  // If a signal killed this rank, the launcher would kill the first.
    return ExitStatus::success;
  }

  const Arguments job = for_pareto(arguments);
  Session session("pareto", job);
  session.run([&](const Model& model, const Options& options) {
    Front front;
    session.attempt([&] {
      ParetoOptions request = job.pareto;
      for (const std::string& word : job.order) request.order.push_back(position_of(word, model));
      front = pareto(model, request, options);
    });
    front.seconds.read = session.reading_seconds();

    session.announce(summarize(front, model), outline_of(front));
    session.write({.json = [&] { return front_to_json(front, model); },
                   .csv = [&] { return front_to_csv(front, model); },
                   .report =
                       [&] {
                         return report::page_of(front, {model, job, session.trace()});
                       }});
  });
  return ExitStatus::success;
}

}  // namespace nadir::cli
