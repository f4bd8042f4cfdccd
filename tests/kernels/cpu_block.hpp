// A GPU's thread block, played by CPU threads.

#pragma once

#include <barrier>
#include <cmath>
#include <deque>
#include <thread>
#include <vector>

#include "kernels/cuda/block_team.hpp"

namespace nadir::kernels::testing {

struct BlockShape {
  int warps = 1;
  int warp_size = 1;
};

class CpuBlock {
 public:
  /// What cuda::BlockTeam asks of a thread.
  class Thread {
   public:
    Thread(CpuBlock& block, int rank) : block_(&block), rank_(rank) {}

    [[nodiscard]] int rank() const { return rank_; }
    [[nodiscard]] int block_size() const { return block_->size_; }
    [[nodiscard]] int warp_size() const { return block_->warp_size_; }
    [[nodiscard]] double* partials() const { return block_->partials_.data(); }

    void sync() const {
      if (block_size() > 1) block_->barrier_.arrive_and_wait();
    }

    [[nodiscard]] double exchange(double value, int mask) const {
      std::barrier<>& warp = block_->warp_barriers_[rank_ / warp_size()];
      block_->offers_[rank_] = value;
      warp.arrive_and_wait();
      const double offer = block_->offers_[rank_ ^ mask];
      warp.arrive_and_wait();
      return offer;
    }

   private:
    CpuBlock* block_;
    int rank_;
  };

  using Team = cuda::BlockTeam<Thread>;

  explicit CpuBlock(BlockShape shape)
      : size_(shape.warps * shape.warp_size),
        warp_size_(shape.warp_size),
        barrier_(size_),
        partials_(shape.warps),
        offers_(size_) {
    for (int warp = 0; warp < shape.warps; ++warp) warp_barriers_.emplace_back(warp_size_);
  }

  /// Runs block number `index` of a kernel. Its shared memory starts as garbage, as a GPU's does.
  template <class Kernel>
  void run(const Kernel& kernel, int index = 0, std::size_t shared_size = 0) {
    std::vector<double> shared(shared_size, std::nan(""));
    const auto play = [&](int rank) { kernel(Team(Thread(*this, rank)), index, shared.data()); };
    std::vector<std::jthread> others;
    for (int rank = 1; rank < size_; ++rank) others.emplace_back(play, rank);
    play(0);
  }

 private:
  int size_;
  int warp_size_;
  std::barrier<> barrier_;
  std::deque<std::barrier<>> warp_barriers_;
  std::vector<double> partials_;
  std::vector<double> offers_;
};

}  // namespace nadir::kernels::testing
