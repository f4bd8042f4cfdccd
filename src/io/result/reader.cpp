#include "io/result/reader.hpp"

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
  /// What is read besides the outline and, if there is a model, the point.
  enum class Part { none, front, extras };

  ResultReader(const Source& source, const Model* model, Part part)
      : source_(source), json_(source), model_(model), part_(part) {}

  StoredPoints read() {
    json_.read_document([&](Value& root) {
      json_.for_each_member(root, "a result", [&](std::string_view key, Value& value) {
        if (JsonReader::is_null(value)) return;
        read_answer(key, value);
        if (part_ == Part::extras) read_extras(key, value);
        if (part_ == Part::front && key == "front") {
          json_.for_each_element(value, "'front'", [&](Value& entry) { read_front_point(entry); });
        }
        read_circumstances(key, value);
      });
    });
    if (!has_status_) source_.fail(0, "a result needs the key 'status'; 'nadir solve --output FILE' writes one");
    if (result_.objective.has_value() != has_variables_) {
      source_.fail(0, "a result needs both 'objective' and 'variables', or neither");
    }
    if (model_ != nullptr) result_.model_id = Access::data(*model_).id;
    return {std::move(result_), std::move(front_)};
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
    if (key == "variables") {
      if (model_ != nullptr) result_.point = by_variable(value);
      has_variables_ = true;
    }
  }

  void read_extras(std::string_view key, Value& value) {
    const ModelData& data = Access::data(*model_);
    if (key == "kkt_residual") result_.kkt_residual = json_.number(value, "'kkt_residual'");
    if (key == "shadow_prices") result_.shadow_prices = by_name(value, "'shadow_prices'", data.row_names, "constraint");
    if (key == "reduced_costs")
      result_.reduced_costs = by_name(value, "'reduced_costs'", data.variable_names, "variable");
    if (key == "minima") json_.for_each_element(value, "'minima'", [&](Value& entry) { read_minimum(entry); });
    if (key == "history") json_.for_each_element(value, "'history'", [&](Value& entry) { read_improvement(entry); });
  }

  void read_front_point(Value& object) {
    FrontPoint& point = front_.emplace_back();
    json_.for_each_member(object, "a point of the front", [&](std::string_view key, Value& value) {
      if (key == "variables") point.point = by_variable(value);
      if (key != "objectives") return;
      json_.for_each_element(value, "'objectives'",
                             [&](Value& entry) { point.objectives.push_back(json_.number(entry, "an objective")); });
    });
    if (std::ssize(point.point) != model_->variable_count())
      source_.fail(json_.offset_of(object), "a point needs the key 'variables'");
    if (std::ssize(point.objectives) != model_->objective_count()) {
      fail_mismatch(object, fmt::format("this point has {} objectives, and the model {}", point.objectives.size(),
                                        model_->objective_count()));
    }
  }

  void read_minimum(Value& object) {
    LocalMinimum& minimum = result_.minima.emplace_back();
    json_.for_each_member(object, "a minimum", [&](std::string_view key, Value& value) {
      if (key == "objective") minimum.objective = json_.number(value, "'objective'");
      if (key == "hits") minimum.hits = json_.index(value, "'hits'");
      if (key == "variables") minimum.point = by_variable(value);
    });
  }

  void read_improvement(Value& object) {
    Improvement& improvement = result_.history.emplace_back();
    json_.for_each_member(object, "an entry of 'history'", [&](std::string_view key, Value& value) {
      if (key == "objective") improvement.objective = json_.number(value, "'objective'");
      if (key == "evaluations") improvement.evaluations = static_cast<std::int64_t>(json_.count(value, "a count"));
    });
  }

  void read_circumstances(std::string_view key, Value& value) {
    if (key == "method") result_.method = json_.string(value, "'method'");
    if (key == "device") result_.device = read_word(value, "device", Device::cuda);
    if (key == "threads") result_.threads = json_.index(value, "'threads'");
    if (key == "ranks") result_.ranks = json_.index(value, "'ranks'");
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

  std::vector<double> by_variable(Value& object) {
    return by_name(object, "'variables'", Access::data(*model_).variable_names, "variable");
  }

  /// An object with a number for each of the names, in their order.
  std::vector<double> by_name(Value& object, std::string_view what, const Names& names, std::string_view noun) {
    std::vector<double> values(names.size(), std::numeric_limits<double>::quiet_NaN());
    const std::string value_of = fmt::format("the value of a {}", noun);
    json_.for_each_member(object, what, [&](std::string_view name, Value& value) {
      const std::optional<int> position = names.find(name);
      if (!position) fail_mismatch(value, fmt::format("the model has no {} {}", noun, quote(name)));
      values[*position] = json_.number(value, value_of);
    });

    for (int k = 0; k < names.size(); ++k) {
      if (std::isnan(values[k])) fail_mismatch(object, fmt::format("there is no value for {}", quote(names.at(k))));
    }
    return values;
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
  const Model* model_;
  Part part_;
  Result result_;
  std::vector<FrontPoint> front_;
  bool has_status_ = false;
  bool has_variables_ = false;
};

}  // namespace

Result read_result_outline(const Source& source) {
  return ResultReader(source, nullptr, ResultReader::Part::none).read().result;
}

StoredPoints read_points(const Source& source, const Model& model) {
  return ResultReader(source, &model, ResultReader::Part::front).read();
}

}  // namespace nadir::io

nadir::Result nadir::read_result(const std::filesystem::path& file, const Model& model) {
  const io::Source source = io::Source::from_file(file);
  return io::ResultReader(source, &model, io::ResultReader::Part::extras).read().result;
}
