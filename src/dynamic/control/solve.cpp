#include <fmt/core.h>

#include <array>

#include <nadir/error.hpp>
#include <nadir/solve.hpp>

#include "dynamic/control/direct.hpp"
#include "dynamic/control/guess.hpp"
#include "dynamic/control/indirect.hpp"
#include "runtime/job/placement.hpp"
#include "solve/recheck.hpp"

namespace nadir {
namespace {

using dynamic::Form;

std::shared_ptr<const Form> form_of(const ControlProblem& problem) {
  return std::make_shared<const Form>(dynamic::Statement::of(problem));
}

Transcription resolved(Transcription transcription, const Form& form, std::string_view solver) {
  if (transcription.method == ControlMethod::automatic) {
    const bool is_searched = form.has_integers() || dynamic::is_population_method(solver);
    transcription.method = is_searched ? ControlMethod::single_shooting : ControlMethod::collocation;
  }
  return transcription;
}

dynamic::Transcript first_transcript(const std::shared_ptr<const Form>& form, const Transcription& transcription) {
  if (transcription.method == ControlMethod::indirect) {
    throw InputError("the indirect method has no model to hand out; choose collocation or shooting");
  }
  const dynamic::Mesh mesh(*form, transcription);
  return {form, mesh, dynamic::Guesses(form, mesh, transcription).paths.front(), transcription};
}

}  // namespace

std::string_view to_string(ControlMethod method) {
  constexpr std::array words{"auto", "collocation", "single-shooting", "multiple-shooting", "indirect"};
  return words.at(static_cast<std::size_t>(method));
}

ControlResult solve(const ControlProblem& problem, const Transcription& transcription, const Options& options) {
  Control control(with_memory_limit(options));
  validate(options);
  const auto form = form_of(problem);
  const Transcription chosen = resolved(transcription, *form, options.method);
  dynamic::Solves solves(control, chosen);
  ControlResult result = chosen.method == ControlMethod::indirect ? solve_indirectly(form, chosen, solves)
                                                                  : solve_directly(form, chosen, solves).result;
  if (const auto reason = solves.stop_reason(); reason && result.stop_reason == StopReason::numerical) {
    result.stop_reason = *reason;
    result.message = fmt::format("{}; {}", describe(*reason), result.message);
  }
  for (const std::string& warning : result.warnings) control.warn(warning);
  result.warnings = control.warnings();
  result.method = chosen.method;
  result.evaluations = solves.evaluations();
  result.seconds = control.elapsed();
  return result;
}

ControlResult simulate(const ControlProblem& problem, const Transcription& transcription) {
  const Control control({});
  const auto form = form_of(problem);
  const dynamic::Mesh mesh(*form, transcription);
  const dynamic::Path guess = plain_guess(*form, transcription.guess);
  const dynamic::Tolerances tolerances{infinity, control.options().feasibility_tolerance};
  const dynamic::Candidate candidate = candidate_of(form, mesh, guess, transcription.integration_tolerance);
  const dynamic::Audit audit{replay(*form, candidate, dynamic::Restart::never)};
  ControlResult result = report(*form, audit, tolerances, {.message = "nothing was optimized"});
  result.error.reset();
  result.method = ControlMethod::single_shooting;
  result.seconds = control.elapsed();
  return result;
}

Model transcribe(const ControlProblem& problem, const Transcription& transcription) {
  const auto form = form_of(problem);
  return std::move(first_transcript(form, resolved(transcription, *form, {})).model());
}

ControlResult interpret(const ControlProblem& problem, const Transcription& transcription, const Result& result,
                        const Options& options) {
  const Control control(options);
  validate(options);
  const auto form = form_of(problem);
  const Transcription chosen = resolved(transcription, *form, {});
  const dynamic::Transcript transcript = first_transcript(form, chosen);
  ControlResult read = dynamic::report_no_point(result);
  if (result.has_point()) {
    if (std::ssize(result.point) < transcript.model().variable_count()) {
      throw InputError(fmt::format("the result has {} variables, but the model of this transcription has {}",
                                   result.point.size(), transcript.model().variable_count()));
    }
    const dynamic::Tolerances tolerances{chosen.tolerance, options.feasibility_tolerance};
    read = report(*form, audit_of(*form, transcript.read(result.point), tolerances), tolerances, result);
  }
  read.method = chosen.method;
  read.evaluations = result.counts.evaluations;
  read.seconds = result.seconds.solve + control.elapsed();
  return read;
}

}  // namespace nadir
