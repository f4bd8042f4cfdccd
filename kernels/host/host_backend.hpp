#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "kernels/backend.hpp"

namespace nadir::kernels {

enum class InstructionSet { baseline, avx2, avx512 };

/// Those that this CPU can run, the widest last.
std::vector<InstructionSet> supported_instruction_sets();
std::string_view name_of(InstructionSet set);

/// A row of numbers and the weight it is added with.
struct WeightedRow {
  const double* row;
  double weight;
};

/// The kernels on the calling thread. It has no state of its own, so threads may share one.
class HostBackend final : public Backend {
 public:
  explicit HostBackend(InstructionSet set = supported_instruction_sets().back());

  void solve(SimplexTask& task) override;
  void price(const PricingColumns& columns, PricingTask& task) override;

  void pivot(const Tableau& tableau, int row, int column) const;

  /// target += the sum of weight * row. No row may overlap the target.
  void add_rows(std::span<double> target, std::span<const WeightedRow> rows) const;

 private:
  InstructionSet set_;
};

}  // namespace nadir::kernels
