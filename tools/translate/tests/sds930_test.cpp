// What sds930 gives the translator: its media, its carriage returns and its order of characters.
#include "tools/translate/tests/old_dialects.hpp"

namespace snobol::translation::tests {

TEST_CASE("where the text shows the medium, statements use it directly") {
  const KnownProgram program("sds930", R"( .INPUT('OLD') /F(END)
 .OUTPUT('NEW') /F(END)
NEXT LOUT=LIN '!' /S(NEXT)
 .OUTPUT()
 .INPUT()
 LOUT='DONE ' LIN
)",
                             {.input = "NOW\n", .files = {{"OLD", "A\nB\n"}}});
  program.prints("DONE NOW\n", exact_writers);
  CHECK(program.original().files.at("NEW") == "A!\nB!\n");
  CHECK(!program.says("snobol4", "MEDIUM"));
  CHECK(!program.says("snobol4", "$('#"));
}

TEST_CASE("a medium that can't be opened leaves the present one") {
  KnownProgram("sds930", R"( .INPUT('ABSENT')
 LOUT=LIN
 .INPUT('ONE')
 LOUT=LIN
 .INPUT('ABSENT')
 LOUT=LIN
)",
               {.input = "TYPED\n", .files = {{"ONE", "A\nB\n"}}})
      .prints("TYPED\nA\nB\n", exact_writers);
}

TEST_CASE("a function may change the medium") {
  KnownProgram("sds930", R"($SCF DIVERT():DIVERT
 DIVERT()
 LOUT='FILED'
 .OUTPUT()
 LOUT='TYPED' /(END)
DIVERT .OUTPUT('NEW') /(RETURN)
)")
      .prints("TYPED\n", exact_writers);
}

TEST_CASE("the console keeps the rest of its line while a file is read by the character") {
  KnownProgram("sds930", R"( LOUT=CIN
 .INPUT('ONE')
 LOUT=CIN
 .INPUT()
 LOUT=LIN
)",
               {.input = "XYZ\n", .files = {{"ONE", "AB\n"}}})
      .prints("X\nA\nYZ\n");
}

TEST_CASE("a carriage return ends a line, with or without a line feed") {
  KnownProgram("sds930", " SOUT='A' CR\n SOUT=LF 'B' CR\n LOUT='C'\n").prints("A\nB\nC\n");
  KnownProgram("sds930", " LOUT='A' CR 'B'\n LOUT=LIN\n", {.input = "X\x1FY\n"}).prints("A\nB\nX\x1FY\n", {"alc"});
}

TEST_CASE("a tab and the bytes beyond ASCII come after the letters") {
  const std::string program = "NEXT X=LIN /F(END)\n LOUT=.GRTR(X,'Mz') 'AFTER' /S(NEXT)\n LOUT='NOT' /(NEXT)\n";
  KnownProgram("sds930", program, {.input = "\t\n\xC3\xA9\nM\nMz\nMzz\nA\n"})
      .prints("AFTER\nAFTER\nNOT\nNOT\nAFTER\nNOT\n");
}

TEST_CASE("a number may have more digits than an integer") {
  KnownProgram("sds930", "NEXT X=LIN /F(END)\n LOUT=.NUM(X) X /(NEXT)\n", {.input = "-123456789012345678901\n1A\n+\n"})
      .prints("-123456789012345678901\n");
}

}  // namespace snobol::translation::tests
