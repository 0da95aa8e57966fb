#include "common/internal/printable.hpp"
#include "common/tests/catch.hpp"
#include "conformance/runner/diff.hpp"
#include "conformance/runner/header.hpp"
#include "conformance/runner/mask.hpp"
#include "conformance/runner/shell_words.hpp"

namespace snobol::conformance {
namespace {

using Strings = std::vector<std::string>;

CaseHeader header_of(std::string_view text) { return parse_header(SourceFile("case", text)); }

TEST_CASE("Words are split and joined as a shell would") {
  CHECK(split_words(R"( a "b c"d '' e\ f "\"\n" ;g)") == Strings{"a", "b cd", "", "e f", "\"\\n", ";g"});
  CHECK_THROWS(split_words("'open"));
  const Strings awkward = {"/I=DATA", "it's", "", "$HOME;x"};
  CHECK(join_words(awkward) == R"(/I=DATA 'it'\''s' '' '$HOME;x')");
  CHECK(split_words(join_words(awkward)) == awkward);
}

TEST_CASE("A header is read up to the first statement") {
  const CaseHeader header = header_of(
      "#!snobol\r\n* Prose: ignored\r\n* section: 1.2\r\n; section: 3\r\n\r\n* options: -u 'a b'\r\n* status: 7\r\n"
      "* file: OUT =  a\\n\\x00\\\\\r\n* file: EMPTY =\r\n X = 1\r\n* status: 9\r\n");
  CHECK(header.has_keys);
  CHECK(header.sections == Strings{"1.2", "3"});
  CHECK(header.options == Strings{"-u", "a b"});
  CHECK(header.status == 7);
  REQUIRE(header.files.size() == 2);
  CHECK(header.files[0].bytes == std::string(" a\n\0\\", 5));
  CHECK(header.files[1].bytes.empty());
  CHECK_FALSE(header_of("* Author: someone\n").has_keys);
  CHECK_FALSE(header_of("").has_keys);
}

TEST_CASE("A faulty header names its line") {
  CHECK_THROWS_WITH(header_of("*\n* status: 256\n"), "line 2 of the header: '256' is not a number from 0 to 255");
  CHECK_THROWS(header_of("* file: NAME\n"));
  CHECK_THROWS(header_of("* file: NAME = \\q\n"));
}

TEST_CASE("Masks remove their matches") {
  CHECK(apply_masks("t = 12, t = 3.5\n", {R"(= [\d.]+)"}) == "t , t \n");
  CHECK(apply_masks("ab\nab\n", {"^a", R"(b\n$)"}) == "b\n");
  CHECK(apply_masks(std::string("1\0x2", 4), {R"(\d*)"}) == std::string("\0x", 2));
  CHECK(apply_masks(std::string(300000, 'x'), {"x+"}).empty());
  CHECK_THROWS(apply_masks("", {"("}));
}

TEST_CASE("A diff has a hunk for each distant change") {
  CHECK(unified_diff("a\n", "a\n", "old", "new").empty());
  CHECK(unified_diff("a\n1\n2\n3\n4\n5\n6\n7\nz\n", "1\n2\n3\n4\n5\n6\n7\nz", "old", "new") ==
        "--- old\n+++ new\n@@ -1,4 +1,3 @@\n-a\n 1\n 2\n 3\n"
        "@@ -6,4 +5,4 @@\n 5\n 6\n 7\n-z\n+z\n\\ No newline at end of file\n");
  CHECK(unified_diff("", "a\r\n", "old", "new") == "--- old\n+++ new\n@@ -0,0 +1,1 @@\n+a\\x0D\n");
  CHECK(unified_diff("a\n", std::string(5000, '\n'), "old", "new").ends_with("(the rest is not shown)\n"));
}

TEST_CASE("Only well-formed, visible characters are printed as they are") {
  CHECK(printable("\té↑😀\n") == "\té↑😀\n");
  CHECK(printable("\x1b\xff\xc0\x80\xed\xa0\x80\xef\xbf\xbf\xe2\x86") ==
        R"(\x1B\xFF\xC0\x80\xED\xA0\x80\xEF\xBF\xBF\xE2\x86)");
}

}  // namespace
}  // namespace snobol::conformance
