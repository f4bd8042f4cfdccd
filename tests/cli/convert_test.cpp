#include <gmock/gmock.h>

#include "tests/cli/terminal.hpp"

namespace nadir {
namespace {

using testing::ContainsRegex;
using testing::FieldsAre;
using testing::HasSubstr;

class Files : public testing::Test, protected Terminal {
 protected:
  Files() {
    write("m.mod", "param most; var x >= 0, <= most; maximize f: x * (x + 1);");
    write("m.dat", "param most := 3;");
  }
};

TEST_F(Files, EveryCommandTakesDataFormatsAndStandardInput) {
  for (const std::string command : {
           "nadir solve m.mod m.dat",
           "nadir solve - m.dat --format mod <m.mod",
           "nadir solve m.mod m.dat -o r.json >/dev/null && nadir check m.mod r.json --data m.dat",
           "nadir convert m.mod m.dat a.nl && nadir convert a.nl b.json && nadir solve b.json",
           "nadir convert m.mod m.dat --to nl | nadir convert - --to json | nadir solve -",
           "nadir convert m.mod m.dat any.txt --to mod && nadir solve any.txt --format mod",
       }) {
    EXPECT_THAT(run(command), FieldsAre(0, ContainsRegex("objective +12\n"), testing::_)) << command;
  }
  EXPECT_EQ(read("a.col"), "x\n");
  EXPECT_THAT(run("nadir inspect m.mod m.dat").out, ContainsRegex("variables +1 "));
}

TEST_F(Files, NamesAreFoundBesideAGzippedFileInAnyCase) {
  EXPECT_THAT(run("nadir convert m.mod m.dat a.nl && gzip <a.nl >a.NL.GZ && nadir solve a.NL.GZ").out,
              ContainsRegex("\nx +3\n"));
}

TEST_F(Files, ANumberMayUnderflowWithoutAnExponent) {
  const std::string tiny = "0." + std::string(400, '0') + '1';
  EXPECT_THAT(run("nadir convert m.mod m.dat --to nl | sed 's/^0 0 3$/1 " + tiny + "/' | nadir convert - --to mod").out,
              HasSubstr("var x0 <= 0;"));
}

TEST_F(Files, InputsAreNeverOverwritten) {
  ASSERT_EQ(run("nadir convert m.mod m.dat a.nl && cp a.nl a.txt && ln -s m.mod link.mod && md5sum ?.* >sums").status,
            0);
  const std::pair<std::string, std::string> cases[] = {
      {"convert m.mod m.dat ./m.mod", "would overwrite the model"},
      {"convert m.mod m.dat link.mod", "would overwrite the model"},
      {"convert m.mod m.dat m.dat --to mod", "would overwrite the model"},
      {"convert - a.nl <a.nl", "would overwrite the model"},
      {"solve m.mod m.dat --output m.dat", "would overwrite the model"},
      {"convert a.txt a.nl --format nl", "a.col: the names would overwrite the model's own names"},
      {"convert a.nl m.dat", "must end in .mod, .nl or .json"},
      {"convert a.nl", "give --to"},
      {"convert a.nl --to mps", "choose mod, nl or json"},
  };
  for (const auto& [arguments, message] : cases) {
    EXPECT_THAT(run("nadir " + arguments), FieldsAre(2, "", HasSubstr(message))) << arguments;
  }
  EXPECT_EQ(run("md5sum --check sums").status, 0);
}

}  // namespace
}  // namespace nadir
