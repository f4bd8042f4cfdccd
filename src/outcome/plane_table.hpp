#pragma once

#include <span>
#include <vector>

#include "lp/engine.hpp"

namespace nadir::outcome {

/// Supports stored factor by factor, so that the vector units can hold a point against thousands of them.
class PlaneTable {
 public:
  [[nodiscard]] std::size_t size() const { return sides_.size(); }

  void add(const lp::Support& support) {
    sides_.push_back(support.side);
    for (std::vector<double>& weights : weights_) weights.push_back(0);
    for (const auto [factor, weight] : support.weights) {
      if (factor >= std::ssize(weights_)) weights_.resize(factor + 1, std::vector<double>(size()));
      weights_[factor].back() += weight;
    }
  }

  /// By support: side - weights . z. Valid until the next call.
  std::span<const double> violations(std::span<const double> z) {
    terms_.clear();
    for (std::size_t f = 0; f < weights_.size(); ++f) terms_.push_back({weights_[f].data(), -z[f]});
    violations_ = sides_;
    host_.add_rows(violations_, terms_);
    return violations_;
  }

 private:
  kernels::HostBackend host_;
  std::vector<double> sides_;
  std::vector<std::vector<double>> weights_;
  std::vector<kernels::WeightedRow> terms_;
  std::vector<double> violations_;
};

}  // namespace nadir::outcome
