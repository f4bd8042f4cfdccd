#include <fmt/format.h>

#include <nadir/io.hpp>

#include "io/json/text.hpp"
#include "io/result/version.hpp"

namespace nadir {
namespace {

using io::json_number;
using io::json_string;

std::string number_or_null(std::optional<double> number) { return number ? json_number(*number) : "null"; }

std::string variables_json(const Result& result, const Model& model) {
  if (!result.has_point()) return "null";
  const std::vector<double> values = result.values(model.variables());
  std::string out = "{";
  for (const Variable& variable : model.variables()) {
    out += fmt::format("{}\n    {}: {}", variable.index() == 0 ? "" : ",", json_string(model.name(variable)),
                       json_number(values[variable.index()]));
  }
  return out + "\n  }";
}

std::string warnings_json(const Result& result) {
  std::vector<std::string> quoted;
  quoted.reserve(result.warnings.size());
  for (const std::string& warning : result.warnings) quoted.push_back(json_string(warning));
  return fmt::format("[{}]", fmt::join(quoted, ", "));
}

}  // namespace

std::string to_json(const Result& result, const Model& model) {
  std::string out = fmt::format("{{\n  \"format_version\": {}", io::result_format_version);
  const auto add = [&out](std::string_view key, std::string_view value) {
    out += fmt::format(",\n  \"{}\": {}", key, value);
  };
  const auto& [nodes, cuts, lp_iterations, evaluations] = result.counts;

  add("status", json_string(to_string(result.status)));
  add("stop_reason", json_string(to_string(result.stop_reason)));
  add("objective", number_or_null(result.objective));
  add("bound", number_or_null(result.bound));
  add("gap", number_or_null(result.gap));
  add("violation", number_or_null(result.violation));
  add("variables", variables_json(result, model));
  add("method", json_string(result.method));
  add("device", json_string(to_string(result.device)));
  add("threads", fmt::to_string(result.threads));
  add("seed", fmt::to_string(result.seed));
  add("seconds", fmt::format(R"({{"read": {}, "solve": {}}})", result.seconds.read, result.seconds.solve));
  add("counts", fmt::format(R"({{"nodes": {}, "cuts": {}, "lp_iterations": {}, "evaluations": {}}})", nodes, cuts,
                            lp_iterations, evaluations));
  add("message", result.message.empty() ? "null" : json_string(result.message));
  add("warnings", warnings_json(result));
  return out + "\n}\n";
}

}  // namespace nadir
