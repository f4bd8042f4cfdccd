#include <gmock/gmock.h>

#include <vector>

#include <nadir/nadir.hpp>

#include "tests/io/scratch_folder.hpp"
#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

const std::string byte_order_mark = "\xEF\xBB\xBF";

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : u"\uFEFF" + std::u16string(text)) {
    const auto high = static_cast<char>(unit >> 8U);
    const auto low = static_cast<char>(unit);
    bytes += {big_endian ? high : low, big_endian ? low : high};
  }
  return bytes;
}

class Files : public testing::Test, protected ScratchFolder {};

TEST_F(Files, MayComeFromWindows) {
  for (const auto& file : {
           write("A.MOD", byte_order_mark + "var x; # caf\xE9\r\nminimize f: 2*x;\r\n"),
           write("a.json", byte_order_mark + "{\"sense\": \"min\",\r\n\"terms\": [{\"factors\": [{\"c\": [2]}]}]}\r\n"),
       }) {
    EXPECT_EQ(evaluate(read_model(file), std::vector{4.0}).objective, 8) << file;
  }
}

TEST_F(Files, MayBeInUtf16) {
  for (const bool big_endian : {false, true}) {
    const auto* text = uR"({"sense": "min", "names": ["größe"], "terms": [{"factors": [{"c": [2]}]}]})";
    EXPECT_TRUE(read_model(write("m.json", utf16(text, big_endian))).find_variable("größe"));
  }
  EXPECT_INPUT_ERROR(read_model(write("m.mod", utf16(u"var x;", false) + "\n")), "save it as UTF-8");
}

TEST_F(Files, MarksAndCarriageReturnsDoNotShiftPositions) {
  EXPECT_INPUT_ERROR(read_model(write("m.mod", byte_order_mark + "var ?")), "m.mod:1:5: ");
  EXPECT_INPUT_ERROR(read_model(write("m.mod", "var x;\r\n\r\nvar ?")), "m.mod:3:5: ");
}

TEST_F(Files, ThatCannotBeReadSayWhy) {
  EXPECT_INPUT_ERROR(read_model(path() / "none.mod"), "none.mod: cannot be read: No such file");
  create_directory(path() / "folder.mod");
  EXPECT_INPUT_ERROR(read_model(path() / "folder.mod"), "folder.mod: cannot be read: Is a directory");
  EXPECT_INPUT_ERROR(read_model(write("m.txt", "var x;")), "must end in .json (matrix JSON) or .mod (AMPL)");
}

}  // namespace
}  // namespace nadir
