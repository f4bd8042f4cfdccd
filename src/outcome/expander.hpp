#pragma once

#include <memory>

#include "outcome/oracle.hpp"
#include "outcome/relaxation.hpp"
#include "outcome/tightener.hpp"
#include "tree/node.hpp"

namespace nadir::outcome {

/// The work on one node: bound it, shrink it while that pays, and split it.
class Expander final : public tree::Expander {
 public:
  explicit Expander(Problem& problem);

  tree::Expansion expand(const tree::Node& node, double incumbent, kernels::Backend& backend) override;

 private:
  // These return false if they prove that the node has no point below the cutoff.
  bool shrink_root(kernels::Backend& backend);
  bool bound_and_shrink();
  bool bound();
  bool refine_outline();
  bool polish();

  void split(const tree::Node& node, kernels::Backend& backend, tree::Expansion& expansion);
  void report(ConstBox box, int depth, bool is_closed) const;
  [[nodiscard]] std::int64_t iterations() const;

  Problem& problem_;
  BestPoint best_;
  std::unique_ptr<lp::Engine> region_;

  // If the problem uses an outline, the relaxation is built on that, and only the oracle sees the region.
  Outline outline_;
  std::unique_ptr<lp::Engine> outline_engine_;
  std::unique_ptr<Oracle> oracle_;

  Relaxation relaxation_;
  Tightener tightener_;
  Snapshot parent_;
  Pace pace_;
  double polished_ = infinity;  ///< The objective at which the last local search ended.
  bool unbounded_ = false;
};

}  // namespace nadir::outcome
