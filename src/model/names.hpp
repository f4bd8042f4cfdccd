#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace nadir {

/// The distinct names of a model's variables or constraints. A run such as x[0], x[1], ... is stored as its stem.
class Names {
 public:
  /// `noun` is for messages. An item without a name of its own is called `default_stem` followed by its position.
  Names(std::string_view noun, std::string_view default_stem) : noun_(noun), default_stem_(default_stem) {}

  /// These throw, and add nothing, if a name is taken. An empty one asks for the default.
  void add_one(std::string_view name);
  void add_indexed(std::string_view stem, std::ptrdiff_t count);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::string at(int position) const;
  [[nodiscard]] std::optional<int> find(std::string_view name) const;

 private:
  struct Run {
    std::string stem;  ///< Empty for default names.
    int first;
    int count;
    bool indexed;
  };

  [[nodiscard]] const Run& run_of(int position) const;
  [[nodiscard]] std::string spell(const Run& run, int position) const;
  [[noreturn]] void reject_duplicate(std::string_view name) const;

  std::string_view noun_;
  std::string_view default_stem_;
  int size_ = 0;
  std::vector<Run> runs_;
  std::unordered_map<std::string, int> single_positions_;
  std::unordered_map<std::string, std::size_t> indexed_runs_;
};

}  // namespace nadir
