// A kernel body is a template over a team: a thread block on a GPU, one thread's vector lanes on a CPU.
//
// Every member of a team runs the whole body and takes the same branches. Work is shared only through these calls,
// each of which ends with a barrier:
//
//   for_each(n, f)                     f(i) for every i below n, in any order
//   for_each_entry(m, n, wanted, g)    g(i)(j) for every j below n, in each row i below m that is wanted(i)
//   sum(n, f), max(n, f)               a reduction of f(i), returned to every member; max is at least 0
//   sum_rows(m, n, wanted, f, g)       g(i, the sum of f(i, j) over j), for each row i that is wanted(i)
//   sum_columns(m, n, g, h)            h(j, the sum of g(i)(j) over i), for each column j
//   find(n, f)                         the first i for which f(i) holds, or n
//   once(f)                            f(), by one member
//   sync()                             the barrier alone: needed between reading a value and a call that overwrites it

#pragma once

#include <limits>

#ifdef __CUDACC__
#define NADIR_KERNEL __host__ __device__ inline
#else
#define NADIR_KERNEL inline
#endif

namespace nadir::kernels {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

// Written as selections, which compile to one vector instruction and need no device overload.
NADIR_KERNEL double larger(double a, double b) { return a > b ? a : b; }
NADIR_KERNEL double smaller(double a, double b) { return a < b ? a : b; }
NADIR_KERNEL double magnitude(double a) { return __builtin_fabs(a); }

/// The first index of the largest positive score, or -1.
template <class Team>
NADIR_KERNEL int best_of(const Team& team, const double* scores, int count) {
  const double best = team.max(count, [=](int i) { return scores[i]; });
  return best > 0 ? team.find(count, [=](int i) { return scores[i] == best; }) : -1;
}

}  // namespace nadir::kernels
