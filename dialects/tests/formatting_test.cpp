// The formatter with each built-in dialect's splitter.
#include <filesystem>
#include <fstream>
#include <sstream>

#include "common/formatting/formatter.hpp"
#include "common/formatting/splitter.hpp"
#include "common/tests/catch.hpp"
#include "common/tests/front_end.hpp"
#include "common/text/characters.hpp"
#include "common/text/encoding.hpp"
#include "dialects/built_in.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::formatting {
namespace {

using namespace std::string_literals;

Formatted attempt(const Dialect& dialect, std::string_view bytes) {
  return format_program(dialect, "test", bytes, {.policies = dialect.policies()});
}

// Also checks that a second pass changes nothing.
std::string formatted(std::string_view name, std::string_view bytes) {
  const Dialect& dialect = built_in_dialects().named(name);
  const Formatted first = attempt(dialect, bytes);
  if (!first.bytes) return "refused: " + first.refusal;
  CHECK(attempt(dialect, *first.bytes).bytes.value_or("refused") == *first.bytes);
  return *first.bytes;
}

// The text, and then `rest` after that many columns.
std::string at(std::string text, std::size_t columns, std::string_view rest) {
  text.resize(columns, ' ');
  return text.append(rest);
}

std::string literal_of_size(std::size_t size) { return '"' + std::string(size - 2, 'Q') + '"'; }

TEST_CASE("labels, bodies, gotos and remarks line up") {
  CHECK(formatted("snobol4", "top x = (a  ':')\t:s(top)  \n :(e) ;* on\n y = 1;* two\ne\n*  c \n-eject\nend\n  d\n") ==
        at("top     x = (a  ':')", 40, ":s(top)\n") + at("", 40, ":(e)  ;* on\n") +
            at("        y = 1", 46, ";* two\n") + "e\n*  c \n-eject\nend\n  d\n");
}

TEST_CASE("the columns suit the file") {
  CHECK(formatted("snobol4", "LONGLABEL X = 1\n Y = 2\nEND\n") == "LONGLABEL   X = 1\n            Y = 2\nEND\n");
  const std::string body = "X = " + literal_of_size(30);
  CHECK(formatted("snobol4", ' ' + body + " :(END)\n :(END)\nEND\n") ==
        "        " + body + "  :(END)\n" + at("", 44, ":(END)\nEND\n"));
}

TEST_CASE("a continuation keeps its place under the first line") {
  CHECK(formatted("vanilla", "  P = 'a'\n+   | 'b'\n* c\n.| 'c'\n+ :S(END)\n+ F(END)\nEND\n") ==
        "        P = 'a'\n+         | 'b'\n* c\n.       | 'c'\n" + at("+", 40, ":S(END)\n") +
            at("+", 40, "F(END)\nEND\n"));
}

TEST_CASE("tabs become blanks, except in literals and among statements that share a line") {
  CHECK(formatted("snobol4", "\tAB\t= '\t'\n A\t= 1;L'X B = 2 :(END);\nEND\n") ==
        "        AB      = '\t'\n" + at("        A\t= 1;L'X B = 2", 34, ":(END);\nEND\n"));
}

TEST_CASE("data starts after the line that the reader takes for the end") {
  CHECK(formatted("snobol4", "-CASE 0\nend\n X = 1\nEND\n Y = 1\n") == "-CASE 0\nend\n        X = 1\nEND\n Y = 1\n");
  CHECK(formatted("vanilla", " X = 1;END\n Y = 1\n") == " X = 1;END\n Y = 1\n");
  CHECK(formatted("snobol3", " X = Y\nEND\n Y = X\n") == "        X = Y\nEND\n Y = X\n");
  CHECK(formatted("alc", " .END\n Y = X\n") == "        .END\n Y = X\n");
}

TEST_CASE("no text crosses the last column, either way") {
  for (const auto& [name, last] : {std::pair("snobol3", 72U), {"vanilla", 120U}, {"snobol4", 1024U}}) {
    const std::string body = "X = " + literal_of_size(last - 7);
    CHECK(formatted(name, ' ' + body + "\nEND\n") == "   " + body + "\nEND\n");
    const std::string over = at(" X = Y", last, "Z\nEND\n");
    CHECK(formatted(name, over) == over);
  }
}

TEST_CASE("sequence numbers stay in their columns") {
  for (const char* name : {"snobol3", "sds930", "alc", "vanilla", "snobol4"}) {
    CHECK(formatted(name, at(" X = Y", 72, "DECK0010\n") + at("  Y = X", 72, "DECK0020\n")) ==
          at("        X = Y", 72, "DECK0010\n") + at("        Y = X", 72, "DECK0020\n"));
    CHECK(formatted(name, "00010\t X = Y\n00020\n") == "00010\t        X = Y\n00020\n");
  }
  const std::string body = "X = " + literal_of_size(64);
  CHECK(formatted("snobol3", at(' ' + body, 72, "A1\n")) == "   " + body + " A1\n");
}

TEST_CASE("a file stays as it was saved") {
  CHECK(formatted("snobol4", "\xEF\xBB\xBF#!x\r\n\f X = 1\f\r Y = 2\nEND\x1A") ==
        "\xEF\xBB\xBF#!x\r\n\f        X = 1\f\r        Y = 2\nEND\x1A");
  const auto wide = [](std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
      for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8}) bytes += static_cast<char>(unit >> shift);
    }
    return bytes;
  };
  for (const bool big_endian : {false, true}) {
    CHECK(formatted("snobol4", wide(u"\uFEFF X = '\u00E9\u2020\U0001F600'\r\n", big_endian)) ==
          wide(u"\uFEFF        X = '\u00E9\u2020\U0001F600'\r\n", big_endian));
  }
  CHECK(formatted("snobol4", "\xFF\xFE*\0\0\xD8"s) == "refused: it has half of a UTF-16 character");
}

TEST_CASE("a slash starts a goto only where the dialect says so") {
  CHECK(formatted("snobol3", " X */(N)* \"/(A)\" /F(END)\n X = Y / (Z)\nEND\n") ==
        at("        X */(N)* \"/(A)\"", 40, "/F(END)\n        X = Y / (Z)\nEND\n"));
  CHECK(formatted("sds930", "$SCF F(X):F\nF X=X/(Y)\n X=X /(F)\n") ==
        "$SCF F(X):F\nF       X=X/(Y)\n" + at("        X=X", 40, "/(F)\n"));
  CHECK(formatted("alc", "  A:B:X=\"\"\"/(A);go\n") == at("A:B:    X=\"\"\"", 40, "/(A)  ;go\n"));
}

TEST_CASE("literals that run over lines, and assembly code, stay") {
  CHECK(formatted("sds930", " X='A\tB \\\n  C /(D)\\\n* E'\n X=Y\\\nZ\n") ==
        "        X='A\tB \\\n  C /(D)\\\n* E'\n        X=Y\\\n        Z\n");
  const std::string kept = " X = \"A \n Y = Z\n \"\n^ ASCIZ /A\n Y = Z\n/\n";
  CHECK(formatted("alc", kept + " .MACRO\n MOVEI 1,2\n^ X = Y\n .SNOBOL\n X = Y\n") ==
        kept + "        .MACRO\n MOVEI 1,2\n^ X = Y\n        .SNOBOL\n        X = Y\n");
}

TEST_CASE("a syntax error is refused, but a missing end or included file is not") {
  for (const char* name : {"snobol3", "sds930", "alc", "vanilla", "snobol4"}) {
    CHECK(formatted(name, " X = (Y\n") == "refused: it has syntax errors");
  }
  CHECK(formatted("snobol4", "-INCLUDE 'gone'\n X = 1\n") == "-INCLUDE 'gone'\n        X = 1\n");
  CHECK(formatted("snobol3", "-SOURCE GONE\n X = Y\n") == "-SOURCE GONE\n        X = Y\n");
}

// Takes a line's first word for its label, wherever it starts.
class FaultySplitter final : public Splitter {
  SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& /*options*/,
                     const Parsed& /*parsed*/) const override {
    const std::string_view text = source->line(1);
    return {.lines = {{.line = 1, .text = text, .label = trim(text)}}};
  }
};

struct Borrower final : Dialect {
  std::string_view name() const override { return "borrower"; }
  std::string_view description() const override { return {}; }
  std::vector<std::string_view> extensions() const override { return {}; }
  Policies policies() const override { return lender.policies(); }
  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return lender.parse(source, options);
  }
  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return lender.start(machine, parsed);
  }
  const Splitter* splitter() const override { return own != nullptr ? own : Dialect::splitter(); }

  const Dialect& lender = built_in_dialects().named("snobol4");
  const Splitter* own = nullptr;
};

TEST_CASE("a dialect with no splitter, or a faulty one, is refused") {
  Borrower dialect;
  CHECK(attempt(dialect, " X\nEND\n").refusal == "the dialect borrower has no formatter");
  const FaultySplitter faulty;
  dialect.own = &faulty;
  CHECK(attempt(dialect, " X\nEND\n").refusal == "moving its fields would change what it means");
}

std::string without_blanks(std::string text) {
  std::erase_if(text, is_blank);
  return text;
}

TEST_CASE("every conformance case without an error is formatted, and only its blanks change", "[sweep]") {
  namespace files = std::filesystem;
  const DialectRegistry dialects = built_in_dialects();
  for (const Dialect* dialect : dialects.all()) {
    const tests::FrontEnd front_end(*dialect);
    int changed = 0;
    for (const auto& entry : files::recursive_directory_iterator(files::path(SNOBOL_CASES) / dialect->name())) {
      const files::path& path = entry.path();
      if (!entry.is_regular_file() || path.extension() == ".ref" || path.extension() == ".in") continue;
      std::ostringstream stream;
      stream << std::ifstream(path, std::ios::binary).rdbuf();
      const std::string before = stream.str();
      if (has_errors(front_end.parse(before).diagnostics)) continue;
      INFO(path);
      const std::string after = formatted(dialect->name(), before);
      CHECK(without_blanks(normalize_text(after)) == without_blanks(normalize_text(before)));
      CHECK(core::describe(front_end.parse(after).program) == core::describe(front_end.parse(before).program));
      changed += after != before ? 1 : 0;
    }
    CHECK(changed > 0);
  }
}

}  // namespace
}  // namespace snobol::formatting
