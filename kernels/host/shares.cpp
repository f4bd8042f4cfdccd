#include "kernels/host/shares.hpp"

#include "kernels/host/dispatch.hpp"
#include "kernels/host/simd_team.hpp"

namespace nadir::kernels {
namespace {

InstructionSet widest() {
  static const InstructionSet set = supported_instruction_sets().back();
  return set;
}

double nearest_share(double share) { return larger(smaller(share, 1), -1); }

template <class Term>
double sum_over(std::span<const double> costs, Term term) {
  double sum = 0;
  run(widest(), [&] { sum = SimdTeam{}.sum(static_cast<int>(costs.size()), term); });
  return sum;
}

}  // namespace

void move_shares(std::span<float> shares, std::span<const double> costs, std::span<const double> radii, double inertia,
                 double steepness, std::span<double> moves) {
  run(widest(), [=] {
    SimdTeam{}.for_each(static_cast<int>(shares.size()), [=](int j) {
      const double before = shares[j];
      const auto after = static_cast<float>(nearest_share(inertia * before - steepness * costs[j]));
      shares[j] = after;
      moves[j] = (after - before) * radii[j];
    });
  });
}

double slope_change(std::span<const float> shares, std::span<const double> costs, std::span<const double> changes,
                    double length, double steepness) {
  return sum_over(costs, [=](int j) {
    return changes[j] * (nearest_share(-steepness * (costs[j] + length * changes[j])) - shares[j]);
  });
}

double sum_of_magnitudes(std::span<const double> costs) {
  return sum_over(costs, [=](int j) { return magnitude(costs[j]); });
}

double count_within(std::span<const double> costs, double window) {
  return sum_over(costs, [=](int j) { return magnitude(costs[j]) < window ? 1.0 : 0.0; });
}

}  // namespace nadir::kernels
