#include "outcome/enumeration/master.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/subsets.hpp"

namespace nadir::outcome {
namespace {

using kernels::Affine;
using kernels::Candidate;
using kernels::PairTerm;

double steepness(const Affine& affine) {
  return std::abs(std::ranges::max(affine.slope, {}, [](double slope) { return std::abs(slope); }));
}

Affine normalized(Affine plane) {
  const double divisor = steepness(plane);
  if (divisor == 0) return plane;
  for (double& slope : plane.slope) slope /= divisor;
  plane.constant /= divisor;
  return plane;
}

/// Some minimizer lies on a face of at most this dimension. One equation for each product or ratio makes the objective
/// linear, which puts a minimizer at a vertex of the slice; a last ratio that stands alone needs none.
int largest_face(std::span<const PairTerm> terms) {
  const auto curved = std::ranges::count_if(terms, [](const PairTerm& term) { return steepness(term.right) > 0; });
  const bool only_ratios = !terms.empty() && std::ranges::all_of(terms, &PairTerm::divides);
  return static_cast<int>(only_ratios ? std::min(curved, std::ssize(terms) - 1) : curved);
}

}  // namespace

Master::Master(int dimension, std::vector<PairTerm> terms, std::span<const Affine> planes, SetRunner& runner)
    : terms_(std::move(terms)), polytope_(dimension), runner_(runner) {
  for (const Affine& plane : planes) polytope_.cut(normalized(plane));
}

bool Master::start(double cutoff) { return try_faces(polytope_.vertices(), cutoff); }

bool Master::cut(Affine plane, double cutoff) {
  plane = normalized(plane);
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    return candidate.value >= cutoff || plane.at(candidate.point, polytope_.dimension()) < -kernels::plane_tolerance;
  });
  return try_faces(polytope_.cut(plane), cutoff);
}

std::optional<Candidate> Master::minimizer() const {
  if (candidates_.empty()) return std::nullopt;
  return *std::ranges::min_element(candidates_, {}, &Candidate::value);
}

bool Master::try_faces(std::span<const int> vertices, double cutoff) {
  const int most_released = std::min(polytope_.dimension(), largest_face(terms_));
  std::vector<kernels::Corner> corners = polytope_.corners(vertices);
  std::int64_t sets = 0;
  for (kernels::Corner& corner : corners) {
    corner.first_rank = sets;
    sets += kernels::count_subsets(corner.loose, most_released);
  }
  const kernels::EnumerationTask task{.dimension = polytope_.dimension(),
                                      .cutoff = cutoff,
                                      .terms = terms_.data(),
                                      .term_count = static_cast<int>(terms_.size()),
                                      .planes = polytope_.planes().data(),
                                      .plane_count = static_cast<int>(polytope_.planes().size()),
                                      .corners = corners.data(),
                                      .corner_count = static_cast<int>(corners.size())};
  return runner_.run(task, sets, candidates_);
}

}  // namespace nadir::outcome
