#include <nadir/solve.hpp>

#include <fmt/core.h>

#include <nadir/error.hpp>

#include "kernels/cuda_module.hpp"
#include "model/access.hpp"
#include "runtime/option_table.hpp"
#include "solve/recheck.hpp"
#include "solve/selection.hpp"

namespace nadir {

void validate(const Options& options) {
  check_ranges(options);
  methods_named(options.method);
  if (options.device != Device::cuda) return;
  if (const kernels::CudaStatus cuda = kernels::probe_cuda(); !cuda.usable) {
    throw InputError(
        fmt::format("option device is 'cuda', but no GPU is usable: {}; use auto or cpu", cuda.description));
  }
}

Result solve(const Model& model, const Options& options) {
  Control control(options, model.sense());
  validate(options);
  const Selection selection = select_method(Access::data(model), options.method);
  if (selection.method.empty()) throw InputError(selection.refusal);
  if (model.objective_count() > 1) {
    control.warn(fmt::format("the model has {} objectives; only the first is optimized", model.objective_count()));
  }
  control.note(fmt::format("{}: {}", selection.method, selection.plan.structure));

  Workers workers(options.threads);
  Result result = recheck(model, selection.plan.run(control, workers), options);
  result.method = selection.method;
  result.threads = workers.count();
  result.seed = options.seed;
  result.warnings = control.warnings();
  result.seconds.solve = control.elapsed();
  return result;
}

}  // namespace nadir
