#include "io/matrix/writer.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

#include "io/json/text.hpp"
#include "io/matrix/triplets.hpp"

namespace nadir::io {
namespace {

template <class Range, class Format>
void append_list(std::string& out, const Range& items, Format format, std::string_view separator = ",") {
  out += '[';
  std::string_view before;
  for (const auto& item : items) {
    out += before;
    out += format(item);
    before = separator;
  }
  out += ']';
}

std::string numbers(std::span<const double> values) {
  std::string out;
  append_list(out, values, json_number);
  return out;
}

std::string factor_json(const MatrixProblem::Factor& factor) {
  return fmt::format(R"({{"c": {}, "c0": {}, "power": {}}})", numbers(factor.c), factor.c0, factor.power);
}

std::string term_json(const MatrixProblem::Term& term) {
  std::string out = term.weight == 1 ? R"({"factors": )" : fmt::format(R"({{"weight": {}, "factors": )", term.weight);
  append_list(out, term.factors, factor_json, ",\n  ");
  return out + '}';
}

void append_matrix(std::string& out, const Matrix& matrix) {
  out += ",\n\"A\": ";
  if (matrix.is_sparse()) {
    const Triplets triplets = triplets_of(matrix);
    out += fmt::format(R"({{"shape": [{}, {}], "rows": [{}], "columns": [{}], "values": {}}})", matrix.rows,
                       matrix.columns, fmt::join(triplets.rows, ","), fmt::join(triplets.columns, ","),
                       numbers(triplets.values));
  } else {
    std::vector<int> rows(matrix.rows);
    std::iota(rows.begin(), rows.end(), 0);
    const auto row_json = [&](int row) { return numbers(matrix.row_values(row)); };
    append_list(out, rows, row_json, ",\n  ");
  }
}

void append_bounds(std::string& out, std::string_view key, const MatrixProblem::Bounds& bounds) {
  const double* all = std::get_if<double>(&bounds);
  if (all && std::isinf(*all)) return;
  out += fmt::format(",\n\"{}\": {}", key, all ? json_number(*all) : numbers(std::get<std::vector<double>>(bounds)));
}

}  // namespace

std::string to_matrix_json(const MatrixProblem& problem) {
  constexpr std::array combine_names = {"sum", "max", "min"};
  std::string out =
      fmt::format("{{\"sense\": \"{}\",\n\"combine\": \"{}\",\n\"terms\": ", problem.maximize ? "max" : "min",
                  combine_names.at(static_cast<std::size_t>(problem.combine)));
  append_list(out, problem.terms, term_json, ",\n  ");
  append_matrix(out, problem.matrix);
  append_bounds(out, "row_lower", problem.row_lower);
  append_bounds(out, "row_upper", problem.row_upper);
  append_bounds(out, "lower", problem.lower);
  append_bounds(out, "upper", problem.upper);
  if (!problem.integer.empty()) out += fmt::format(",\n\"integer\": [{}]", fmt::join(problem.integer, ","));
  if (!problem.names.empty()) {
    out += ",\n\"names\": ";
    append_list(out, problem.names, json_string);
  }
  out += "}\n";
  return out;
}

}  // namespace nadir::io
