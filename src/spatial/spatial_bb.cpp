#include "spatial/spatial_bb.hpp"

#include "spatial/expander.hpp"
#include "tree/search.hpp"

namespace nadir {

SearchResult solve_spatial_bb(const ModelData& model, Control& control, Workers& workers) {
  const spatial::Problem problem(model);
  tree::Expansion start;
  start.children.push_back(spatial::Expander::root(problem));
  return tree::search(
      std::move(start), [&] { return std::make_unique<spatial::Expander>(problem, control); }, control, workers);
}

}  // namespace nadir
