#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/job/archive.hpp"
#include "runtime/option_table.hpp"
#include "runtime/search_result.hpp"

namespace nadir {

inline void transfer(Archive& archive, OptionValue& option) { archive(option.name, option.value); }

/// What came of running one method.
struct Attempt {
  std::string method{};
  std::optional<std::string> refusal{};  ///< Why it gave up on the model, if it did.
  SearchResult result{};

  void transfer(Archive& archive) { archive(method, refusal, result); }
};

/// The first record of a checkpoint: all that can be understood without the method that was at work.
struct Journal {
  Journal() = default;
  Journal(std::uint64_t model_fingerprint, const Options& options);

  std::uint64_t fingerprint = 0;
  std::vector<OptionValue> settings;  ///< The options that a resumed run must share.
  double gap = 0;
  double abs_gap = 0;

  std::vector<Attempt> finished;
  std::string running;    ///< The method whose state the other records hold; empty if there are none.
  int stage = 0;          ///< Which of its searches that is, if it has several.
  SearchResult standing;  ///< The best point and bound since the finished attempts, in the model's own terms.

  void transfer(Archive& archive) { archive(fingerprint, settings, gap, abs_gap, finished, running, stage, standing); }

  /// Why a solve that begins with `fresh` cannot go on from this; empty if it can.
  [[nodiscard]] std::string conflict_with(const Journal& fresh) const;

  /// Whether it has set parts of the region aside that these options want searched.
  [[nodiscard]] bool is_too_coarse_for(const Options& options) const;

  /// Keeps only the point and the bound of the attempts from this one on, and of the running one.
  void forget_from(std::size_t attempt, const Options& options);
};

/// Gives a result the point and the bound of an earlier one where they are better.
void absorb(SearchResult& result, const SearchResult& earlier, const Options& options);

}  // namespace nadir
