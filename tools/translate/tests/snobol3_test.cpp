// What snobol3 gives the translator: its tapes, computed calls, modes and traces.
#include "tools/translate/tests/old_dialects.hpp"

namespace snobol::translation::tests {
namespace {

const std::string copier = R"deck(        READ("IN","OLD")
        PRINT("OUT","NEW")
NEXT    LINE = IN /F(END)
        OUT = LINE "!" /(NEXT)
END
)deck";

}  // namespace

TEST_CASE("tapes that are plain in the text are read and written through plain variables") {
  const KnownProgram program("snobol3", copier, {.files = {{"OLD", "AB\n" + std::string(90, 'X') + '\n'}}});
  program.prints("");
  CHECK(program.original().files.at("NEW") == "AB!   \n" + std::string(84, 'X') + "\nXXXXXX!     \n");
  CHECK(program.says("snobol4", "LINE = IN "));
  CHECK(!program.says("snobol4", "$('#"));
  CHECK(!program.says("vanilla", "$('#"));
  CHECK(program.lines_in("snobol4") < 45);
}

TEST_CASE("a tape is opened only when it is used") {
  const KnownProgram empty("snobol3", copier, {.files = {{"OLD", ""}, {"NEW", "KEPT\n"}}});
  empty.prints("");
  CHECK(empty.original().files.at("NEW") == "KEPT\n");
  KnownProgram("snobol3", " READ(\"IN\",\"ABSENT\")\n SYSPOT = \"FIRST\"\n X = IN\n SYSPOT = \"NEVER\"\nEND\n")
      .prints("FIRST\n");
}

TEST_CASE("a plain tape can be rewound, and has nothing to read while it is written") {
  const KnownProgram program("snobol3", R"deck(        PUNCH("W","WORK")
        READ("R","WORK")
        W = "ONE"
        W =
        W = "TWO"
        SYSPOT = R /S(END)
AGAIN   REWIND("R")
NEXT    SYSPOT = R "." /S(NEXT)
        TWICE = EQUALS(TWICE,"") "1" /S(AGAIN)
END
)deck");
  program.prints("ONE   .\nTWO   .\nONE   .\nTWO   .\n", {"sds930", "alc", "snobol4"});
  CHECK(program.warns_of("vanilla", "input-records"));
  CHECK(!program.says("snobol4", "TIE."));
}

TEST_CASE("a tape that is written after it is read keeps what lies before its place") {
  const KnownProgram program("snobol3", R"deck(        DEFINE("SKIP()","SKIP")
        READ("R","WORK")
        PRINT("W","WORK")
        SKIP()
        W = "THIRD"
        BSREC("W")
        SYSPOT = R /(END)
SKIP    SKIP = R /(RETURN)
END
)deck",
                             {.files = {{"WORK", "FIRST\nSECOND\n"}}});
  program.prints("THIRD \n", {"sds930", "alc", "snobol4"});
  CHECK(program.warns_of("vanilla", "input-records"));
  CHECK(program.original().files.at("WORK") == "FIRST\nTHIRD \n");
  KnownProgram("snobol3", R"deck(        DEFINE("SKIP()","SKIP")
        READ("R","WORK")
        PRINT("W","WORK")
        SKIP()
        W = "THIRD" /(END)
SKIP    SKIP = R /(RETURN)
END
)deck",
               {.files = {{"WORK", "FIRST\nSECOND\n"}}})
      .prints("");
}

TEST_CASE("a name is a plain variable before it is tied and after it is detached") {
  KnownProgram("snobol3", R"deck(        OUT = "EARLY"
        PRINT("OUT")
        OUT = "SHOWN"
        DETACH("OUT")
        OUT = "LATE"
END
)deck")
      .prints("SHOWN\n");
}

TEST_CASE("a name that is read from a tape may be tied in its turn") {
  KnownProgram("snobol3", R"deck(        READ("LIST","NAMES")
        NAME = LIST
        PRINT(NAME)
        LOG = "TIED"
END
)deck",
               {.files = {{"NAMES", "LOG\n"}}})
      .prints("TIED\n");
}

TEST_CASE("a computed call, a computed mode and a trace are carried") {
  KnownProgram("snobol3", R"deck(        DEFINE("SWAP(A,B)","SWAP")
        X = "L"
        Y = "R"
        TRACE("SWAP")
        SYSPOT = CALL(TRIM(SYSPIT))
        MODE(SYSPIT)
        "AB" "B" /S(END)
        SYSPOT = "ANCHORED" /(END)
SWAP    SWAP = B A /(RETURN)
END
)deck",
               {.input = "SWAP(X,Y)\nANCHOR\n"})
      .prints("0 LEVEL CALL OF SWAP(\"L\",\"R\")\n0 LEVEL RETURN OF SWAP = \"RL\"\nRL\nANCHORED\n");
}

TEST_CASE("snobol3's cards are assumed to do, and what is sure to differ is warned of") {
  const Translation reader = KnownProgram("sds930", " X=LIN\n").into("snobol3").translation;
  CHECK(reader.diagnostics.empty());
  CHECK(ranges::count(reader.assumptions, "input-records", &Diagnostic::kind) == 1);
  CHECK(KnownProgram("sds930", " .OUTPUT('F')\n LOUT='A'\n").warns_of("snobol3", "output-records"));
  CHECK(KnownProgram("snobol3", " MODE(\"DUMP\")\nEND\n").warns_of("snobol4", "traces"));
}

}  // namespace snobol::translation::tests
