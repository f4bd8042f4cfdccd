#include "model/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include <nadir/error.hpp>

namespace nadir {
namespace {

/// The number, if the text is exactly how it would be printed and it is below `end`.
std::optional<int> parse_index(std::string_view text, int end) {
  int index = -1;
  std::from_chars(text.begin(), text.end(), index);
  return index >= 0 && index < end && std::to_string(index) == text ? std::optional(index) : std::nullopt;
}

}  // namespace

void Names::add_one(std::string_view name) {
  if (name.empty()) {
    add_indexed({}, 1);
    return;
  }
  if (find(name)) reject_duplicate(name);
  single_positions_.emplace(name, size_);
  runs_.push_back({std::string(name), size_++, 1, false});
}

void Names::add_indexed(std::string_view stem, std::ptrdiff_t count) {
  const int room = std::numeric_limits<int>::max() - size_;
  if (count < 0 || count > room) {
    throw InputError(fmt::format("the number of {}s to add is {}, but must be from 0 to {}", noun_, count, room));
  }
  if (count == 0) return;

  const Run run{std::string(stem), size_, static_cast<int>(count), true};
  if (indexed_runs_.contains(run.stem)) reject_duplicate(spell(run, size_));
  for (int k = 0; k < run.count && !single_positions_.empty(); ++k) {
    if (const std::string name = spell(run, size_ + k); single_positions_.contains(name)) reject_duplicate(name);
  }

  if (!stem.empty()) indexed_runs_.emplace(stem, runs_.size());
  if (stem.empty() && !runs_.empty() && runs_.back().stem.empty()) {
    runs_.back().count += run.count;
  } else {
    runs_.push_back(run);
  }
  size_ += run.count;
}

std::string Names::at(int position) const {
  if (position < 0 || position >= size_) {
    throw InputError(fmt::format("there is no {} {}: the model has {}, counted from 0", noun_, position, size_));
  }
  return spell(run_of(position), position);
}

std::optional<int> Names::find(std::string_view name) const {
  if (const auto single = single_positions_.find(std::string(name)); single != single_positions_.end()) {
    return single->second;
  }
  if (const std::size_t bracket = name.rfind('['); bracket != std::string_view::npos && name.ends_with(']')) {
    const auto found = indexed_runs_.find(std::string(name.substr(0, bracket)));
    if (found == indexed_runs_.end()) return std::nullopt;
    const Run& run = runs_[found->second];
    const auto index = parse_index(name.substr(bracket + 1, name.size() - bracket - 2), run.count);
    return index ? std::optional(run.first + *index) : std::nullopt;
  }
  if (!name.starts_with(default_stem_)) return std::nullopt;
  const auto position = parse_index(name.substr(default_stem_.size()), size_);
  return position && run_of(*position).stem.empty() ? position : std::nullopt;
}

const Names::Run& Names::run_of(int position) const {
  return *(std::ranges::upper_bound(runs_, position, {}, &Run::first) - 1);
}

std::string Names::spell(const Run& run, int position) const {
  if (run.stem.empty()) return std::string(default_stem_) + std::to_string(position);
  return run.indexed ? fmt::format("{}[{}]", run.stem, position - run.first) : run.stem;
}

void Names::reject_duplicate(std::string_view name) const {
  throw InputError(fmt::format("there is already a {} named '{}'; each needs a name of its own", noun_, name));
}

}  // namespace nadir
