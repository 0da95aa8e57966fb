#include "dialects/snobol4_family/syntax/reader.hpp"

#include <map>

#include "common/source/damage.hpp"
#include "common/tests/catch.hpp"
#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace {

std::string listed_error(std::string_view /*file*/, std::uint32_t line, std::uint32_t column, std::string_view words) {
  return snobol::format("{},{} {}", line, column, words);
}

constexpr ReaderOptions plain_reader = {.listing = {.describe_error = listed_error},
                                        .runs_with_errors = true,
                                        .last_column = 120,
                                        .missing_end_message = "no end"};
constexpr ReaderOptions extended_reader = {.syntax = {.eight_bit_letters = true},
                                           .numbers_blank_lines = true,
                                           .extended_controls = true,
                                           .refuses_lookalikes = true};

Parsed read(std::string_view text, const ReaderOptions& dialect = plain_reader, const ParseOptions& options = {}) {
  return read_program(std::make_shared<SourceFile>("main", text), options, dialect);
}

ParseOptions with_files(std::map<std::string, std::string> files) {
  return {.read_file = [files = std::move(files)](const std::string& path) -> std::optional<std::string> {
    const auto found = files.find(path);
    return found == files.end() ? std::nullopt : std::optional(found->second);
  }};
}

std::vector<std::uint32_t> numbers(const Parsed& parsed) {
  std::vector<std::uint32_t> found;
  for (const core::Statement& statement : parsed.program.statements) found.push_back(statement.number);
  found.push_back(parsed.program.end.number);
  return found;
}

std::string places(const Parsed& parsed) {
  std::string text;
  for (const auto& [severity, position, words, hint] : parsed.diagnostics) {
    text += snobol::format("{}:{}:{} {}\n", parsed.program.files[position.file]->name(), position.line, position.column,
                           words);
  }
  return text;
}

TEST_CASE("continuations join lines and semicolons split them") {
  const Parsed parsed = read(" A = 'x;'\n* between\n+'y';L' B = 1;* why\n.\t:(L)\nend\nrest\n");
  CHECK(core::describe(parsed.program) == "A = (concatenate \"x;\" \"y\")\nL': B = 1\ngoto L\n");
  CHECK(parsed.program.statements[0].comments == std::vector<core::CommentLine>{" between"});
  CHECK(parsed.program.statements[1].trailing_comment == " why");
  CHECK(parsed.data == "rest\n");
}

TEST_CASE("a literal does not run on into a continuation") {
  CHECK(places(read(" A = 'x\n+ y'\nEND")) == "main:1:6 Unclosed literal\n");
}

TEST_CASE("empty statements are numbered, and blank lines only where the dialect says so") {
  constexpr std::string_view text = " A = 1;; B = 2;\n\nL\nEND";
  CHECK(numbers(read(text)) == std::vector<std::uint32_t>{1, 3, 5, 6});
  CHECK(numbers(read(text, extended_reader)) == std::vector<std::uint32_t>{1, 3, 6, 7});
  CHECK_FALSE(read(text).program.statements[2].counted);
}

TEST_CASE("every error is reported at its own line and column") {
  const Parsed parsed = read("L X = 1\n Y = 2\n+ (3\nL\n Z = 1+1; = 2\nEND");
  CHECK(places(parsed) ==
        "main:3:5 Erroneous or missing break character\nmain:4:1 Previously defined label\n"
        "main:5:7 Illegal character in element\nmain:5:11 Erroneous subject\n");
  CHECK(parsed.runnable);
  CHECK(parsed.program.statements[1].erroneous);
  CHECK_FALSE(read(" = 2\nEND", extended_reader).runnable);
}

TEST_CASE("END is needed, except in a fragment, where labels may also repeat") {
  CHECK(places(read(" X = 1")) == "main:1:1 no end\n");
  CHECK_FALSE(read("").runnable);
  CHECK(places(read("L X = 1\nL X = 2", plain_reader, {.fragment = true})).empty());
  CHECK(read("go\nend go").program.start == "GO");
  CHECK(places(read("END go")) == "main:1:5 Erroneous END statement\n");
}

TEST_CASE("-CASE takes effect from the next statement") {
  CHECK(core::describe(read(" a = 1\n-case 0\n a = 2\n-CASE 1\n a = 3\nend").program) == "A = 1\na = 2\nA = 3\n");
}

TEST_CASE("an included file is found in the include folders, once, and names its own errors") {
  ParseOptions options = with_files({{"lib/part", " P = 1\n = 2\n"}, {"first", " F = 1\n"}});
  options.invocation.include_folders = {"lib"};
  options.invocation.preloads = {"first"};
  const Parsed parsed = read("-INCLUDE 'part'\n-copy \"part\"\n M = 1\nEND", extended_reader, options);
  CHECK(core::describe(parsed.program) == "F = 1\nP = 1\nerroneous\nM = 1\n");
  CHECK(places(parsed) == "part:2:2 Erroneous subject\n");
  CHECK(places(read("-INCLUDE 'part'\nEND")).empty());
}

TEST_CASE("an include loop is refused") {
  const Parsed parsed = read("-INCLUDE 'a'\nEND", extended_reader, with_files({{"a", "-INCLUDE 'a '\n"}}));
  CHECK(places(parsed) == "a:1:1 Erroneous INCLUDE statement\n");
  CHECK_FALSE(parsed.runnable);
}

TEST_CASE("-LINE renames the lines that follow") {
  const Parsed parsed = read("-LINE 40 'other'\n X = 1\n = 2\nEND", extended_reader);
  REQUIRE(places(parsed) == "other:41:2 Erroneous subject\n");
  CHECK(parsed.program.files.back()->line(41) == " = 2");
}

TEST_CASE("sequence numbers are dropped from a numbered deck, but a lone one is an operand") {
  const auto card = [](std::string_view text, std::string_view field) {
    return snobol::format("{:72}{}\n", text, field);
  };
  CHECK(core::describe(read(card(" X = 1", "00000010") + card("END", "00000020")).program) == "X = 1\n");
  CHECK(core::describe(read(card(" X = 1", "00000010") + "END").program) == "X = (concatenate 1 10)\n");
}

TEST_CASE("damaged text gets a hint that names the damage") {
  const auto hint = [](std::string_view line, const ReaderOptions& dialect) {
    return read(std::string(line) + "\nEND", dialect).diagnostics.at(0).hint;
  };
  for (const ReaderOptions& dialect : {plain_reader, extended_reader}) {
    CHECK(hint(" X = \xE2\x80\x9Chi\xE2\x80\x9D", dialect).find("curly quote") != std::string::npos);
    CHECK(hint(" X\xC2\xA0= 1", dialect).find("no-break space") != std::string::npos);
    CHECK(hint(" \xC3\x98UTPUT = 1", dialect).find("slashed") != std::string::npos);
    CHECK(hint("OUTPUT = 1", dialect) == lost_blank_hint);
    CHECK(hint("&TRIM = 1", dialect) == lost_blank_hint);
    CHECK(read(" X = '\xE2\x80\x9C'\n* \xC3\x98\nEND", dialect).diagnostics.empty());
  }
}

TEST_CASE("text past the last column is compiled, with a warning on request") {
  const std::string text = " X = '" + std::string(120, 'x') + "'\nEND";
  CHECK(places(read(text)).empty());
  CHECK(places(read(text, plain_reader, {.pedantic = true})) == "main:1:121 text past column 120\n");
}

TEST_CASE("the listing numbers statements and shows errors") {
  const Parsed parsed =
      read("* c\n X = 1; Y = 2\n+ 3\n-UNLIST\n Z = 1\n-LIST\n = 4\nEND", plain_reader, {.listing = true});
  CHECK(parsed.listing ==
        "        * c\n1        X = 1; Y = 2\n2       + 3\n        -LIST\n4        = 4\n"
        "4        = 4\n         ^\n7,2 Erroneous subject\n\n5       END\n");
}

}  // namespace
}  // namespace snobol::snobol4_family
