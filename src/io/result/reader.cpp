#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include <nadir/io.hpp>

#include "io/json/reader.hpp"
#include "io/result/version.hpp"
#include "io/suggestion.hpp"
#include "model/access.hpp"
#include "model/model_data.hpp"

namespace nadir::io {
namespace {

/// Unknown keys are passed over, since a later release may add some.
class ResultReader {
 public:
  ResultReader(const Source& source, const Model& model) : source_(source), json_(source), model_(model) {}

  Result read() {
    json_.read_document([&](Value& root) {
      json_.for_each_member(root, "a result", [&](std::string_view key, Value& value) {
        if (JsonReader::is_null(value)) return;
        read_answer(key, value);
        read_circumstances(key, value);
      });
    });
    if (!has_status_) source_.fail(0, "a result needs the key 'status'; 'nadir solve --output FILE' writes one");
    if (result_.objective.has_value() != has_variables_) {
      source_.fail(0, "a result needs both 'objective' and 'variables', or neither");
    }
    result_.model_id = Access::data(model_).id;
    return std::move(result_);
  }

 private:
  using Value = JsonReader::Value;

  void read_answer(std::string_view key, Value& value) {
    if (key == "format_version" && json_.index(value, "'format_version'") != result_format_version) {
      json_.fail_expecting(value, "'format_version'", fmt::format("{}", result_format_version));
    }
    if (key == "status") {
      result_.status = read_word(value, "status", Status::unknown);
      has_status_ = true;
    }
    if (key == "stop_reason") result_.stop_reason = read_word(value, "stop reason", StopReason::numerical);
    if (key == "objective") result_.objective = json_.number(value, "'objective'");
    if (key == "bound") result_.bound = json_.number(value, "'bound'");
    if (key == "gap") result_.gap = json_.number(value, "'gap'");
    if (key == "violation") result_.violation = json_.number(value, "'violation'");
    if (key == "variables") read_point(value);
  }

  void read_circumstances(std::string_view key, Value& value) {
    if (key == "method") result_.method = json_.string(value, "'method'");
    if (key == "device") result_.device = read_word(value, "device", Device::cuda);
    if (key == "threads") result_.threads = json_.index(value, "'threads'");
    if (key == "seed") result_.seed = json_.count(value, "'seed'");
    if (key == "seconds") read_seconds(value);
    if (key == "counts") read_counts(value);
    if (key == "message") result_.message = json_.string(value, "'message'");
    if (key == "warnings") {
      json_.for_each_element(value, "'warnings'",
                             [&](Value& entry) { result_.warnings.emplace_back(json_.string(entry, "a warning")); });
    }
  }

  /// The enumerator, from the first to `last`, that the value spells.
  template <class Enum>
  Enum read_word(Value& value, std::string_view what, Enum last) {
    std::vector<std::string_view> words;
    for (int k = 0; k <= static_cast<int>(last); ++k) words.push_back(to_string(static_cast<Enum>(k)));
    const std::string_view word = json_.string(value, fmt::format("the {}", what));
    const auto found = std::ranges::find(words, word);
    if (found != words.end()) return static_cast<Enum>(found - words.begin());
    source_.fail(json_.offset_of(value), fmt::format("unknown {} {}; {}", what, quote(word), suggest(word, words)));
  }

  void read_point(Value& object) {
    std::vector<double>& point = result_.point;
    point.assign(model_.variable_count(), std::numeric_limits<double>::quiet_NaN());
    json_.for_each_member(object, "'variables'", [&](std::string_view name, Value& value) {
      const std::optional<Variable> variable = model_.find_variable(name);
      if (!variable) fail_mismatch(value, fmt::format("the model has no variable {}", quote(name)));
      point[variable->index()] = json_.number(value, "the value of a variable");
    });

    for (const Variable& variable : model_.variables()) {
      if (!std::isnan(point[variable.index()])) continue;
      fail_mismatch(object, fmt::format("there is no value for {}", quote(model_.name(variable))));
    }
    has_variables_ = true;
  }

  void read_seconds(Value& object) {
    json_.for_each_member(object, "'seconds'", [&](std::string_view key, Value& value) {
      if (key == "read") result_.seconds.read = json_.number(value, "'read'");
      if (key == "solve") result_.seconds.solve = json_.number(value, "'solve'");
    });
  }

  void read_counts(Value& object) {
    json_.for_each_member(object, "'counts'", [&](std::string_view key, Value& value) {
      const auto count = [&] { return static_cast<std::int64_t>(json_.count(value, "a count")); };
      if (key == "nodes") result_.counts.nodes = count();
      if (key == "cuts") result_.counts.cuts = count();
      if (key == "lp_iterations") result_.counts.lp_iterations = count();
      if (key == "evaluations") result_.counts.evaluations = count();
    });
  }

  [[noreturn]] void fail_mismatch(Value& value, std::string_view problem) const {
    source_.fail(json_.offset_of(value), fmt::format("{}; is this the result of another model?", problem));
  }

  const Source& source_;
  JsonReader json_;
  const Model& model_;
  Result result_;
  bool has_status_ = false;
  bool has_variables_ = false;
};

}  // namespace
}  // namespace nadir::io

nadir::Result nadir::read_result(const std::filesystem::path& file, const Model& model) {
  const io::Source source = io::Source::from_file(file);
  return io::ResultReader(source, model).read();
}
