#include "tree/node.hpp"

#include "runtime/gap.hpp"

namespace nadir::tree {

double cutoff_for(double incumbent, const Options& options) {
  // The rest of the gap is left for the recheck on the model, which rounds differently.
  constexpr double share = 0.95;
  return incumbent == infinity ? infinity : incumbent - share * allowed_gap(incumbent, options);
}

void add_counts(Counts& total, const Counts& more) {
  total.nodes += more.nodes;
  total.cuts += more.cuts;
  total.lp_iterations += more.lp_iterations;
  total.evaluations += more.evaluations;
}

}  // namespace nadir::tree
