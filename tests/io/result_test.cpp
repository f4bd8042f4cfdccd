#include <gmock/gmock.h>

#include <limits>
#include <nlohmann/json.hpp>

#include <nadir/nadir.hpp>

#include "tests/io/scratch_folder.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

class ResultJson : public testing::Test {
 protected:
  ResultJson() {
    model.add_variable("z");
    model.add_variable("a \"b\"");
  }

  [[nodiscard]] Result read(std::string_view text) const { return read_result(folder.write("r.json", text), model); }

  ScratchFolder folder;
  Model model;
};

const std::string complete = R"({
    "format_version": 1, "status": "feasible", "stop_reason": "node_limit",
    "objective": 0.30000000000000004, "bound": -1.7976931348623157e308, "gap": 1e22, "violation": 5e-324,
    "variables": {"z": 0.3333333333333333, "a \"b\"": 123456789012345680},
    "method": "outcome-bb", "device": "cuda", "threads": 2, "seed": 18446744073709551615,
    "seconds": {"read": 0.25, "solve": 0.5},
    "counts": {"nodes": 5000000000, "cuts": 2, "lp_iterations": 3, "evaluations": 4},
    "message": "why", "warnings": ["one", "two\n"]})";

TEST_F(ResultJson, IsReadIntoTheRightMembers) {
  const Result result = read(complete);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_EQ(result.objective, 0.1 + 0.2);
  EXPECT_EQ(result.bound, std::numeric_limits<double>::lowest());
  EXPECT_EQ(result.value(model.variables()[0]), 1.0 / 3);
  EXPECT_THAT(result.seconds, testing::FieldsAre(0.25, 0.5));
  EXPECT_THAT(result.counts, testing::FieldsAre(5'000'000'000, 2, 3, 4));
}

TEST_F(ResultJson, IsWrittenBackExactlyAndInOrder) {
  EXPECT_EQ(nlohmann::ordered_json::parse(to_json(read(complete), model)), nlohmann::ordered_json::parse(complete));
}

TEST_F(ResultJson, HasNullForWhatIsMissing) {
  const std::string text = to_json({.status = Status::infeasible}, model);
  const auto json = nlohmann::ordered_json::parse(text);
  for (const char* key : {"objective", "bound", "gap", "violation", "variables"})
    EXPECT_TRUE(json.at(key).is_null()) << key;
  EXPECT_EQ(read(text).status, Status::infeasible);
  EXPECT_FALSE(read(text).has_point());
}

TEST_F(ResultJson, MatchesVariablesByNameAndPassesOverNewKeys) {
  const Result result =
      read(R"({"new": [{"status": 1}], "status": "optimal", "objective": 0, "variables": {"a \"b\"": 2, "z": 1}})");
  EXPECT_THAT(result.point, testing::ElementsAre(1, 2));
}

TEST_F(ResultJson, ErrorsSayWhereAndWhat) {
  EXPECT_INPUT_ERROR(read("{}"), "r.json:1:1: a result needs the key 'status'");
  EXPECT_INPUT_ERROR(read(R"({"status": "optimum"})"), "1:12: unknown status 'optimum'; did you mean 'optimal'?");
  EXPECT_INPUT_ERROR(read(R"({"format_version": 2})"), "1:20: 'format_version' must be 1, not '2'");
  EXPECT_INPUT_ERROR(read(R"({"status": "optimal", "objective": 1})"), "both 'objective' and 'variables'");
  EXPECT_INPUT_ERROR(read(R"({"variables": {"y": 1}})"), "1:21: the model has no variable 'y'");
  EXPECT_INPUT_ERROR(read(R"({"variables": {"z": 1}})"), "1:15: there is no value for 'a \"b\"'");
}

}  // namespace
}  // namespace nadir
