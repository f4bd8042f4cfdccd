#pragma once

#include <optional>
#include <vector>

#include "kernels/enumeration_task.hpp"
#include "outcome/problem.hpp"

namespace nadir::outcome {

/// Coordinates for the affine hull of the factors' values. Some factors are its axes, with their ranges mapped to
/// [0, 1], and the others are affine functions of those.
struct Chart {
  std::vector<int> axes;
  std::vector<kernels::Affine> factors;

  [[nodiscard]] int dimension() const { return static_cast<int>(axes.size()); }
  [[nodiscard]] std::vector<double> factors_at(const double* point) const;
  [[nodiscard]] kernels::Affine plane_of(const lp::Support& support) const;

  /// The ends of the ranges that the unit cube does not stand for.
  [[nodiscard]] std::vector<kernels::Affine> planes_of(ConstBox box) const;

  /// The sum without its constant. Each term must be a pair.
  [[nodiscard]] std::vector<kernels::PairTerm> terms_of(const TermSum& sum) const;
};

/// Whether a term is one or two factors, multiplied or divided.
bool is_pair(const Term& term);

/// Finds the hull by two LPs for each factor, and so also sees the equations that the region only implies. The engine
/// holds the region within the bounded `box`. None if an LP fails, or there are more dimensions than the kernel takes.
std::optional<Chart> find_chart(const Problem& problem, lp::Engine& engine, ConstBox box);

}  // namespace nadir::outcome
