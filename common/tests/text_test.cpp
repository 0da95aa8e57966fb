#include "common/source/damage.hpp"
#include "common/source/diagnostic.hpp"
#include "common/tests/catch.hpp"
#include "common/text/encoding.hpp"

using namespace snobol;
using namespace std::string_view_literals;

TEST_CASE("every line end and mark gives the same text") {
  for (const auto saved :
       {"A\n\xC3\xA9\n"sv, "A\r\n\xC3\xA9\r\n"sv, "A\r\xC3\xA9\r"sv, "\xEF\xBB\xBF\x41\n\xC3\xA9\n"sv,
        "\xFF\xFE\x41\0\r\0\n\0\xE9\0\n\0"sv, "\xFE\xFF\0A\0\n\0\xE9\0\n"sv}) {
    CHECK(normalize_text(saved) == "A\n\xC3\xA9\n");
  }
}

TEST_CASE("UTF-16 pairs survive being split between blocks") {
  Utf16Decoder decoder(Encoding::utf16_little);
  std::string text;
  for (const char byte : "\x3D\xD8\x00\xDE"sv) text += decoder.decode({&byte, 1});
  CHECK(text == "\xF0\x9F\x98\x80");
  CHECK(decoder.decode("\x3D\xD8").empty());
  CHECK(decoder.finish() == "\xEF\xBF\xBD");
}

TEST_CASE("a source file drops what only the medium put there") {
  const SourceFile file("f", "#!/usr/bin/env snobol\r\n\fONE\r\nTWO\r\n\x1A\x1A\0"sv);
  CHECK(file.last_line() == 3);
  CHECK(file.line(1).empty());
  CHECK(file.line(2) == "ONE");
  CHECK(file.from_line(3) == "TWO\n");
  CHECK(SourceFile("empty", "").last_line() == 0);
}

TEST_CASE("the caret stands under the column, past tabs and accents") {
  const SourceFiles files = {std::make_shared<SourceFile>("f.sno", "\t'\xC3\xA9' ?\n")};
  CHECK(render({.position = {0, 1, 7}, .message = "words", .hint = "advice"}, files) ==
        "f.sno:1:7: error: words\n\t'\xC3\xA9' ?\n\t    ^\nhint: advice\n");
}

TEST_CASE("pasted characters are found outside literals only") {
  CHECK(find_damage(" X = \xE2\x80\x9C"
                    "A",
                    "'\"")
            ->offset == 5);
  CHECK(find_damage(" L\xD8\xD8P", "'")->offset == 2);
  CHECK_FALSE(find_damage(" X = '\xE2\x80\x9C\xC3\x98'", "'"));
  CHECK_FALSE(find_damage(" X\xC3\xA0 = 1", "'"));
}
