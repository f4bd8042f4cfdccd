#pragma once

#include <memory>

#include "outcome/local_search.hpp"
#include "outcome/relaxation.hpp"
#include "outcome/tightener.hpp"
#include "tree/node.hpp"

namespace nadir::outcome {

/// The work on one node: bound it, shrink it while that pays, and split it.
class Expander final : public tree::Expander {
 public:
  explicit Expander(const Problem& problem);

  tree::Expansion expand(const tree::Node& node, double incumbent, kernels::Backend& backend) override;

 private:
  bool bound_and_shrink(int depth);
  bool solve_and_improve();
  void split(const tree::Node& node, kernels::Backend& backend, tree::Expansion& expansion);
  [[nodiscard]] bool is_exact() const;

  const Problem& problem_;
  std::unique_ptr<lp::Engine> engine_;
  BestPoint best_;
  Relaxation relaxation_;
  Tightener tightener_;
  Snapshot parent_;
  double polished_ = infinity;  ///< The objective from which a local search last had nothing to gain.
  bool unbounded_ = false;
};

}  // namespace nadir::outcome
