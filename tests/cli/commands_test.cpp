#include <gmock/gmock.h>

#include <algorithm>

#include "tests/cli/terminal.hpp"

namespace nadir {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Commands : public testing::Test, protected Terminal {};

TEST_F(Commands, AMistakeGetsOneLineAndStatus2) {
  write("bad.mod", "var x;\nminimize f: x +;");
  write("nan.json", R"({"sense": "min", "terms": [{"factors": [{"c": [NaN]}]}]})");
  write("sine.mod", "var x; minimize f: sin(x);");
  const std::pair<std::string, std::string> cases[] = {
      {"", "a subcommand is needed"},
      {"slove sine.mod", "unknown subcommand 'slove'; did you mean 'solve'?"},
      {"sine.mod", "as in 'nadir solve sine.mod'"},
      {"solve sine.mod --data sine.dat", "the data follows the model"},
      {"check sine.mod sine.dat nan.json", "name a model's data with --data"},
      {"solve", "MODEL is required; see 'nadir solve --help'"},
      {"solve sine.mod sine.dat bad.mod", "unexpected argument 'bad.mod'"},
      {"solve sine.mod --time-limt=3", "unknown option '--time-limt'; did you mean '--time-limit'?"},
      {"--quiet solve sine.mod", "options go after 'nadir solve'"},
      {"solve sine.mod --gap nan", "option gap is 'nan', but must be a number >= 0"},
      {"solve sine.mod --set gap", "--set takes KEY=VALUE"},
      {"solve sine.mod --set sed=1", "unknown option 'sed'; did you mean 'seed'?"},
      {"solve missing.mod --method outcome", "there is no method 'outcome'"},
      {"solve sine.mod --output ./sine.mod", "the result would overwrite the model"},
      {"solve sine.mod --method outcome-bb", "sine.mod: outcome-bb cannot solve this model"},
      {"solve missing.mod", "missing.mod: cannot be read"},
      {"solve bad.mod", "bad.mod:2:16: expected a number, a name or '(', but found ';'"},
      {"inspect nan.json", "nan.json:1:48: an entry of 'c' must be a finite number, not 'NaN'"},
      {"check sine.mod nan.json", "nan.json:1:1: a result needs the key 'status'"},
      {"generate ratios", "expected FAMILY-TERMS-ROWSxCOLUMNS-SEED"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = run("nadir " + arguments);
    EXPECT_THAT(outcome, testing::FieldsAre(2, "", HasSubstr(message))) << arguments << ": " << outcome.err;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
  }
}

TEST_F(Commands, HelpPutsTheCommonOptionsFirst) {
  EXPECT_EQ(run("nadir help").out, run("nadir --help").out);
  const std::string help = run("nadir help solve").out;
  EXPECT_THAT(help, HasSubstr("--device auto|cpu|cuda"));
  EXPECT_LT(help.find("--checkpoint "), help.find("Options of particular methods"));
  EXPECT_GT(help.find("--tree-cuts"), help.find("Options of particular methods"));
}

TEST_F(Commands, CheckConfirmsOrRefutes) {
  write("m.mod", "var x >= 0; maximize f: 1/x; subject to least: x >= 0.5;");
  struct Case {
    std::string claims;
    int status;
    std::string verdict;
  };
  const Case cases[] = {
      {R"("optimal", "objective": 2, "bound": 2, "variables": {"x": 0.5})", 0, "confirmed"},
      {R"("feasible", "objective": 2, "variables": {"x": 0.5}, "shadow_prices": {"renamed": -4})", 0, "confirmed"},
      {R"("unknown")", 0, "there is no point to check"},
      {R"("optimal")", 3, "refuted: this status needs a point"},
      {R"("feasible", "objective": 2, "variables": {"x": 1})", 3, "refuted: the result states the objective 2"},
      {R"("feasible", "objective": 4, "variables": {"x": 0.25})", 3, "refuted: 'least' is violated"},
      {R"("feasible", "objective": -1, "variables": {"x": -1})", 3, "refuted: a variable is outside its bounds"},
      {R"("feasible", "objective": 0, "variables": {"x": 0})", 3, "refuted: the objective is undefined"},
      {R"("feasible", "objective": 2, "bound": 1, "variables": {"x": 0.5})", 3, "better than the bound 1"},
      {R"("infeasible", "objective": 2, "variables": {"x": 0.5})", 3, "but the point is feasible"},
  };
  for (const auto& [claims, status, verdict] : cases) {
    write("r.json", R"({"status": )" + claims + "}");
    EXPECT_THAT(run("nadir check m.mod r.json"), testing::FieldsAre(status, HasSubstr(verdict), "")) << claims;
  }

  write("r.json", R"({"status": "feasible", "objective": 4, "variables": {"x": 0.25}})");
  EXPECT_EQ(run("nadir check m.mod r.json --feasibility-tolerance 0.3").status, 0);
}

TEST_F(Commands, InspectDescribesWhatGenerateWrote) {
  EXPECT_EQ(run("nadir generate ratios-max-3-4x5-1 --output m.json && nadir inspect m.json").out,
            "variables    5 (0 integer)\n"
            "constraints  4 (0 nonlinear)\n"
            "nonzeros     20\n"
            "objective    maximize\n"
            "structure    sum of 3 ratios\n"
            "method       outcome-bb\n");
  EXPECT_EQ(run("nadir generate ratios-max-3-4x5-1").out, read("m.json"));
}

TEST_F(Commands, InspectFindsAMethodForAnyFormula) {
  std::string many;
  for (int j = 0; j < 20; ++j) many += "var y" + std::to_string(j) + ";";
  write("m.mod", many + "var x; minimize f: sin(x);");
  EXPECT_THAT(run("nadir inspect m.mod"), testing::FieldsAre(0, ContainsRegex("method +spatial-bb"), ""));
}

TEST_F(Commands, ListWhatExists) {
  const std::pair<std::string, std::string> cases[] = {
      {"methods", "\noutcome-bb +branch and bound"},
      {"options", "\nabs_gap +1e-06 +a number >= 0"},
      {"devices", "^cpu +usable .*\ncuda +(not )?usable"},
      {"--version", "^nadir [0-9]+\\.[0-9]+\\.[0-9]+\n$"},
      {"-v", "^nadir [0-9]+\\.[0-9]+\\.[0-9]+\n$"},
      {"-=", "\ntime_limit +none"},
      {"'-?'", "nadir STUB -AMPL"},
      {"--help", "\n +inspect "},
      {"solve --help", "\n +--time-limit "},
  };
  for (const auto& [arguments, pattern] : cases) {
    EXPECT_THAT(run("nadir " + arguments), testing::FieldsAre(0, ContainsRegex(pattern), "")) << arguments;
  }
}

TEST_F(Commands, CudaWithoutAGpuIsAnError) {
  const Outcome outcome = run("CUDA_VISIBLE_DEVICES=-1 nadir solve examples/portfolio.mod --device cuda");
  EXPECT_THAT(outcome, testing::FieldsAre(2, "", HasSubstr("no GPU is usable")));
}

TEST_F(Commands, LostOutputIsAFailure) {
  EXPECT_THAT(run("nadir methods >/dev/full"), testing::FieldsAre(1, "", HasSubstr("cannot write to standard output")));
}

}  // namespace
}  // namespace nadir
