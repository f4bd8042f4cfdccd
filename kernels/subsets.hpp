// The subsets of {0, ..., n - 1}, ranked by size and then colexicographically, so that each can be had on its own.

#pragma once

#include "kernels/team.hpp"

namespace nadir::kernels {

NADIR_KERNEL int binomial(int n, int k) {
  int result = 1;
  for (int i = 1; i <= k; ++i) result = result * (n - k + i) / i;
  return k <= n ? result : 0;
}

/// How many subsets have at most `largest` members.
NADIR_KERNEL int count_subsets(int n, int largest) {
  int count = 0;
  for (int size = 0; size <= largest; ++size) count += binomial(n, size);
  return count;
}

/// The subset of this rank, with a bit for each member.
NADIR_KERNEL unsigned unrank_subset(int n, int rank) {
  int size = 0;
  for (; rank >= binomial(n, size); ++size) rank -= binomial(n, size);

  unsigned members = 0;
  for (int element = n - 1; size > 0; --element) {
    const int without = binomial(element, size);
    if (rank < without) continue;
    members |= 1U << element;
    rank -= without;
    --size;
  }
  return members;
}

}  // namespace nadir::kernels
