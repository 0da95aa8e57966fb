// What alc gives the translator: its two files, the Teletype as a file, and its way of reading lines.
#include "tools/translate/tests/old_dialects.hpp"

namespace snobol::translation::tests {
namespace {

std::string lister(const std::string& path) {
  return " .OPIN \"" + path + "\" /F(DONE)\nNEXT: .READ L /F(DONE)\n .TYPE \"<\" L \">\" /(NEXT)\nDONE: .END\n";
}

}  // namespace

TEST_CASE("the Teletype may be the input file, by a written name or a computed one") {
  KnownProgram("alc", lister("tty:"), {.input = "A\n00010\tB\n"}).prints("<A>\n<B>\n");
  const std::string chooser = " .ACCEPT F\n .OPIN F\n .READ L\n .TYPE L\n .ACCEPT L\n .TYPE L\n .END\n";
  KnownProgram("alc", chooser, {.input = "Tty:\nA\nB\n"}).prints("A\nB\n");
  KnownProgram("alc", chooser, {.input = "F\nA\n", .files = {{"F", "FILED\n"}}}).prints("FILED\nA\n");
}

TEST_CASE("a file that is opened for output goes on being read in its old text") {
  const KnownProgram program("alc", R"( .OPIN "F"
 .READ L
 .OPOUT "F"
NEXT: .READ L /F(DONE)
 .WRITE L L /(NEXT)
DONE: .END
)",
                             {.files = {{"F", "A\nB\nC\n"}}});
  program.prints("", exact_writers);
  CHECK(program.original().files.at("F") == "BB\nCC\n");
}

TEST_CASE("null characters in the input are fill") {
  using namespace std::string_literals;
  const KnownProgram program("alc", lister("F"), {.files = {{"F", "A\0B\n\0C\n\0\0"s}}});
  program.prints("<AB>\n<C>\n", exact_writers);
  CHECK(ranges::count(program.into("snobol3").translation.assumptions, "characters", &Diagnostic::kind) != 0);
}

TEST_CASE("lines lose their sequence numbers, and end at form feeds") {
  KnownProgram("alc", lister("F"), {.files = {{"F", "00010\n00020\tA\fB\n"}}}).prints("<>\n<A\f>\n<B>\n");
  KnownProgram("alc", lister("F"), {.files = {{"F", "12345\nA\vB\n"}}}).prints("<12345>\n<A\v>\n<B>\n");
  KnownProgram("alc", " .OPIN \"F\"\n .READ A\n .SNIN\n .READ B\n .TYPE A B\n .END\n",
               {.files = {{"F", "00010\tA\n00020\tB\n"}}})
      .prints("A00020\tB\n");
}

TEST_CASE("where the text shows what is open, commands use it directly") {
  const KnownProgram program("alc", " .OPOUT \"F\" /F(DONE)\n .WRITE \"A\"\n .CLOUT\nDONE: .END\n");
  program.prints("", exact_writers);
  CHECK(program.original().files.at("F") == "A\n");
  CHECK(!program.says("snobol4", "WRITING"));
  CHECK(!program.says("snobol4", "$('#"));
}

TEST_CASE("a subroutine may close a file, and an opening that fails leaves one open") {
  KnownProgram("alc", R"( .OPIN "F" /F(DONE)
 .OPIN "ABSENT"
 .READ L
 .TYPE L
 .PUSHJ SHUT
 .READ L /S(DONE)
 .TYPE "CLOSED" /(DONE)
SHUT: .CLIN
 .POPJ
DONE: .END
)",
               {.files = {{"F", "A\nB\n"}}})
      .prints("A\nCLOSED\n", exact_writers);
}

TEST_CASE("files are added to, renamed and deleted") {
  const KnownProgram program("alc", R"( .APOUT "F"
 .NWRITE "B"
 .WRITE "C"
 .ROUT "G"
 .OPIN "H"
 .RIN ""
 .OPOUT "TTY:"
 .WRITE "DONE"
 .END
)",
                             {.files = {{"F", "A\n"}, {"H", "OLD\n"}}});
  program.prints("DONE\n", {"snobol4"});
  CHECK(program.original().files == std::map<std::string, std::string>{{"G", "A\nBC\n"}});
}

TEST_CASE("reading a file that is still being written is warned of") {
  CHECK(KnownProgram("alc", " .OPOUT \"F\" /F(DONE)\n .WRITE \"A\"\n .OPIN \"F\"\nDONE: .END\n")
            .warns_of("sds930", "files"));
}

}  // namespace snobol::translation::tests
