#include "kernels/host/host_backend.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/host/dispatch.hpp"
#include "kernels/host/simd_team.hpp"
#include "kernels/simplex.hpp"

namespace nadir::kernels {
namespace {

constexpr int lanes = 8;

/// Adds the rows' entries from `first` on, with the sums in registers all the way down.
template <int groups>
void accumulate_strip(double* target, int first, std::span<const WeightedRow> rows) {
  double sums[groups * lanes];
  SimdTeam{}.for_each(groups * lanes, [&](int j) { sums[j] = target[j]; });
  for (const WeightedRow term : rows) {
    const double* const entries = term.row + first;
#pragma GCC unroll 4
    for (int group = 0; group < groups * lanes; group += lanes) {
      SimdTeam{}.for_each(lanes, [&](int lane) { sums[group + lane] += term.weight * entries[group + lane]; });
    }
  }
  SimdTeam{}.for_each(groups * lanes, [&](int j) { target[j] = sums[j]; });
}

void accumulate_strips(double* target, int width, std::span<const WeightedRow> rows) {
  int first = 0;
  for (; first + 4 * lanes <= width; first += 4 * lanes) accumulate_strip<4>(target + first, first, rows);
  const int groups = (width - first) / lanes;
  if (groups == 3) accumulate_strip<3>(target + first, first, rows);
  if (groups == 2) accumulate_strip<2>(target + first, first, rows);
  if (groups == 1) accumulate_strip<1>(target + first, first, rows);

  const int rest = width % lanes;
  if (rest == 0) return;
  std::array<double, lanes> last{};
  if (width > lanes) {
    accumulate_strip<1>(last.data(), width - lanes, rows);
    for (int j = 1; j <= rest; ++j) target[width - j] += last[lanes - j];
    return;
  }
  for (const WeightedRow term : rows) {
    for (int j = 0; j < width; ++j) target[j] += term.weight * term.row[j];
  }
}

/// Long rows are taken a few at a time, since the processor can fetch ahead in only so many.
void accumulate(double* target, int width, std::span<const WeightedRow> rows) {
  const std::size_t batch = width > 256 ? 16 : rows.size();
  for (std::size_t first = 0; first < rows.size(); first += batch)
    accumulate_strips(target, width, rows.subspan(first, std::min(batch, rows.size() - first)));
}

void combine_dense_rows(const PricingColumns& columns, const PricingTask& task) {
  std::array<WeightedRow, 16> group{};
  for (int first = 0; first < task.count; first += group.size()) {
    const int size = std::min<int>(group.size(), task.count - first);
    for (int k = 0; k < size; ++k) {
      group[k] = {columns.values + static_cast<std::size_t>(task.rows[first + k]) * columns.columns,
                  task.weights[first + k]};
    }
    accumulate(task.reduced_costs, columns.columns, std::span(group).first(size));
  }
}

void combine_sparse_rows(const PricingColumns& columns, const PricingTask& task) {
  for (int k = 0; k < task.count; ++k) {
    for (std::size_t entry = columns.starts[task.rows[k]]; entry < columns.starts[task.rows[k] + 1]; ++entry) {
      task.reduced_costs[columns.indices[entry]] += task.weights[k] * columns.values[entry];
    }
  }
}

}  // namespace

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::baseline};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(InstructionSet::avx2);
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
      sets.push_back(InstructionSet::avx512);
  }
#endif
  return sets;
}

std::string_view name_of(InstructionSet set) {
  constexpr std::array<std::string_view, 3> names{"baseline", "AVX2", "AVX-512"};
  return names[static_cast<int>(set)];
}

HostBackend::HostBackend(InstructionSet set) : set_(set) {}

void HostBackend::solve(SimplexTask& task) {
  run(set_, [&] { run_simplex(SimdTeam{}, task); });
}

void HostBackend::price(const PricingColumns& columns, PricingTask& task) {
  run(set_, [&] {
    std::fill_n(task.reduced_costs, columns.columns, 0.0);
    if (columns.starts == nullptr) {
      combine_dense_rows(columns, task);
    } else {
      combine_sparse_rows(columns, task);
    }
    const double total_weight = SimdTeam{}.sum(task.count, [&](int k) { return std::abs(task.weights[k]); });
    task.least = least_value(SimdTeam{}, columns, task.reduced_costs, task.count, total_weight);
  });
}

void HostBackend::pivot(const Tableau& tableau, int row, int column) const {
  run(set_, [&] { kernels::pivot(SimdTeam{}, tableau, row, column); });
}

void HostBackend::add_rows(std::span<double> target, std::span<const WeightedRow> rows) const {
  run(set_, [&] { accumulate(target.data(), static_cast<int>(target.size()), rows); });
}

}  // namespace nadir::kernels
