#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include <nadir/nadir.hpp>

namespace nadir {
namespace {

struct Problem {
  std::filesystem::path file;
  std::string status;
  double objective = 0;
  bool may_stay_open = false;
};

void PrintTo(const Problem& problem, std::ostream* out) { *out << problem.file; }

std::vector<Problem> problems_in(std::string_view place, std::string_view answers = "expected.json") {
  const std::filesystem::path folder = std::filesystem::path(NADIR_SOURCE_DIR) / place;
  const auto expected = nlohmann::json::parse(std::ifstream(folder / answers));
  std::vector<Problem> problems;
  for (const auto& [name, entry] : expected.items()) {
    std::filesystem::path file = folder / (name + ".mod");
    if (!exists(file)) file.replace_extension(".json");
    problems.push_back({file, entry.at("status"), entry.value("objective", 0.0), entry.value("may_stay_open", false)});
  }
  return problems;
}

std::string name_of(const testing::TestParamInfo<Problem>& info) { return info.param.file.stem(); }

void expect_known_answer(const Problem& problem, const std::string& method, CutMethod cuts = CutMethod::program) {
  SCOPED_TRACE(method);
  const Model model = read_model(problem.file);
  const Result result = solve(model, {.method = method, .gap = 1e-6, .node_limit = 200'000, .cuts = cuts});

  if (!problem.may_stay_open) {
    ASSERT_EQ(to_string(result.status), problem.status) << result.message;
  }
  if (problem.status != "optimal") return;

  ASSERT_TRUE(result.has_point()) << result.message;
  EXPECT_TRUE(evaluate(model, result.point).is_feasible(1e-6));

  const double scale = std::max(1.0, std::abs(problem.objective));
  EXPECT_NEAR(*result.objective, problem.objective, (problem.may_stay_open ? 2e-4 : 2e-6) * scale);
  const double sign = model.sense() == Sense::maximize ? -1 : 1;
  if (result.bound) {
    EXPECT_LE(sign * *result.bound, sign * problem.objective + 1e-8 * scale) << "the bound cuts off the optimum";
  }
}

class KnownAnswer : public testing::TestWithParam<Problem> {};

TEST_P(KnownAnswer, IsFound) { expect_known_answer(GetParam(), "auto"); }

TEST_P(KnownAnswer, IsFoundByCutsAndByEnumeration) {
  expect_known_answer(GetParam(), "outcome-cuts");
  expect_known_answer(GetParam(), "outcome-cuts", CutMethod::minmax);
  expect_known_answer(GetParam(), "outcome-enum");
}

INSTANTIATE_TEST_SUITE_P(Examples, KnownAnswer,
                         testing::ValuesIn(problems_in("examples", "../tests/problems/examples.json")), name_of);
INSTANTIATE_TEST_SUITE_P(Multiplicative, KnownAnswer, testing::ValuesIn(problems_in("tests/problems/multiplicative")),
                         name_of);
INSTANTIATE_TEST_SUITE_P(Pitfalls, KnownAnswer, testing::ValuesIn(problems_in("tests/problems/pitfalls")), name_of);

}  // namespace
}  // namespace nadir
