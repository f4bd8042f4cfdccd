#include <nadir/io.hpp>
#include <nadir/solve.hpp>

#include "apps/nadir/commands.hpp"
#include "apps/nadir/report/report.hpp"
#include "apps/nadir/session.hpp"
#include "apps/nadir/summary.hpp"
#include "runtime/stop_reason.hpp"

namespace nadir::cli {

ExitStatus run_solve(const Arguments& arguments) {
  Session session("solve", arguments);
  session.run([&](const Model& model, const Options& options) {
    Result result;
    session.attempt([&] { result = solve(model, options); });
    result.seconds.read = session.reading_seconds();
    const Progress last{result.seconds.solve, result.objective, result.bound, result.gap, result.counts.nodes};
    session.trace().add(last);
    if (result.status == Status::optimal) session.show(last);  // The table's last row shows the closed gap.
    if (!options.checkpoint.empty() && is_limit(result.stop_reason))
      options.on_message(Severity::note, "the same command continues from " + options.checkpoint);

    session.announce(summarize(result, model), outline_of(result));
    session.write({.json = [&] { return to_json(result, model); },
                   .report =
                       [&] {
                         return report::page_of(result, {model, arguments, session.trace()});
                       }});
  });
  return ExitStatus::success;
}

}  // namespace nadir::cli
