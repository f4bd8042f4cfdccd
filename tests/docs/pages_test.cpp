// Works through each page of the manual as a reader would, top to bottom in one folder.
//
//     mod, json   A model is saved as model.mod or model.json and must solve to optimality.
//                 A result must pass `nadir check` on the latest model.
//     sh          Each command that starts Nadir must succeed. Those that build, test or measure cannot run inside a
//                 test; if they name a script of the project, it must exist.
//     console     As sh, for the lines after "$ ". The lines of output shown must be printed, except those that
//                 vary from run to run.
//     cpp         See CMakeLists.txt.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include "tests/cli/terminal.hpp"

namespace nadir {
namespace {

using testing::HasSubstr;

const std::filesystem::path root = NADIR_SOURCE_DIR;

struct Block {
  std::string language;
  std::string text;
};

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    if (!lines.empty() && lines.back().ends_with('\\')) {
      lines.back() += '\n' + line;
    } else {
      lines.push_back(line);
    }
  }
  return lines;
}

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string first_word(const std::string& line) { return line.substr(0, line.find(' ')); }

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::vector<Block> blocks_of(const std::string& page) {
  std::vector<Block> blocks;
  bool inside = false;
  for (const std::string& line : lines_of(page)) {
    if (line.starts_with("```")) {
      inside = !inside;
      if (inside) blocks.push_back({line.substr(3), {}});
    } else if (inside) {
      blocks.back().text += line + '\n';
    }
  }
  return blocks;
}

/// An objective may move within the default gap, and figures of work, time and the point are free.
void expect_shown(const std::string& shown, const std::string& printed) {
  const std::vector<std::string> words = words_of(shown);
  if (words.size() < 2) return;
  if (words[0] == "objective" && !is_one_of(words[1], {"minimize", "maximize"})) {
    const std::size_t line = printed.find("\nobjective ");
    ASSERT_NE(line, std::string::npos) << printed;
    const double value = std::stod(words[1]);
    EXPECT_NEAR(std::stod(words_of(printed.substr(line)).at(1)), value, 2e-4 * std::max(1.0, std::abs(value)));
  } else if (is_one_of(words[0],
                       {"status", "objective", "verdict", "variables", "constraints", "nonzeros", "structure"})) {
    EXPECT_THAT(printed, HasSubstr(shown + '\n'));
  }
}

class Page : public testing::TestWithParam<std::string>, protected Terminal {
 protected:
  void follow(const Block& block) {
    if (block.language == "json" && block.text.find("\"status\"") != std::string::npos) {
      write("shown.json", block.text);
      EXPECT_THAT(follow_command("nadir check " + model_ + " shown.json"), HasSubstr("confirmed"));
    } else if (is_one_of(block.language, {"json", "mod", "ampl"})) {
      model_ = block.language == "json" ? "model.json" : "model.mod";
      write(model_, block.text);
      EXPECT_THAT(follow_command("nadir solve " + model_), testing::ContainsRegex("status +optimal"));
    } else if (is_one_of(block.language, {"sh", "bash", "shell"})) {
      for (const std::string& line : lines_of(block.text)) follow_command(line);
    } else if (block.language == "console") {
      follow_transcript(block.text);
    }
  }

 private:
  void follow_transcript(const std::string& text) {
    std::string printed;
    for (const std::string& line : lines_of(text)) {
      if (line.starts_with("$ ")) {
        printed = follow_command(line.substr(2));
      } else {
        expect_shown(line, printed);
      }
    }
  }

  /// Returns what the command printed.
  std::string follow_command(const std::string& command) {
    const std::string program = first_word(command);
    if (!is_one_of(program, {"nadir", "scripts/run", "build/bin/nadir"})) {
      if (is_one_of(program.substr(0, program.find('/')), {"scripts", ".ci", "benchmarks"})) {
        EXPECT_TRUE(exists(root / program)) << command;
      }
      return {};
    }
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
    return outcome.err + outcome.out;
  }

  std::string model_;
};

TEST_P(Page, ExamplesWork) {
  const std::string page = contents_of(root / GetParam());
  ASSERT_FALSE(page.empty());
  for (const Block& block : blocks_of(page)) {
    SCOPED_TRACE(block.text);
    follow(block);
  }
}

TEST_P(Page, LinksLeadToFiles) {
  const std::filesystem::path file = root / GetParam();
  std::string prose = contents_of(file);
  for (const Block& block : blocks_of(prose)) prose.erase(prose.find(block.text), block.text.size());

  for (std::size_t at = prose.find("]("); at != std::string::npos; at = prose.find("](", at + 2)) {
    const std::string target = prose.substr(at + 2, prose.find_first_of("#)", at) - at - 2);
    EXPECT_TRUE(target.starts_with("http") || exists(file.parent_path() / target)) << target;
  }
}

std::string name_of(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Manual, Page, testing::ValuesIn(words_of(NADIR_PAGES)), name_of);

}  // namespace
}  // namespace nadir
