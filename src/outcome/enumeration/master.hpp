#pragma once

#include <optional>
#include <span>
#include <vector>

#include "outcome/enumeration/polytope.hpp"
#include "outcome/enumeration/set_runner.hpp"

namespace nadir::outcome {

/// Minimizes a sum of products and ratios over the unit cube and a growing list of planes, by trying active sets
/// (Ashtiani, 2012). Its answers are in floating point, and prove nothing.
///
/// The members that return a bool return false if the runner gave up, after which the master is of no more use.
class Master {
 public:
  /// No denominator may reach zero within the cube and `planes`.
  Master(int dimension, std::vector<kernels::PairTerm> terms, std::span<const kernels::Affine> planes,
         SetRunner& runner);

  /// Tries every set. From now on only values below the latest `cutoff` count.
  bool start(double cutoff);

  /// Adds a plane, and tries the sets that contain it.
  bool cut(kernels::Affine plane, double cutoff);

  /// None if no point is below the cutoff.
  [[nodiscard]] std::optional<kernels::Candidate> minimizer() const;

 private:
  bool try_faces(std::span<const int> vertices, double cutoff);

  std::vector<kernels::PairTerm> terms_;
  Polytope polytope_;
  SetRunner& runner_;

  /// Of all sets so far. One that was not the best is the next minimizer if a cut spares it and finds nothing lower.
  std::vector<kernels::Candidate> candidates_;
};

}  // namespace nadir::outcome
