#include <thread>

#include "common/tests/catch.hpp"
#include "snobol/snobol.hpp"

using snobol::RunError;
using snobol::Script;
using snobol::engine::MemoryHost;

TEST_CASE("a script reads and sets variables, and may run again") {
  MemoryHost host("one\ntwo\n");
  Script script(host, "snobol4", " N = N + 1; OUTPUT = PREFIX INPUT\nEND\n");
  script.set("prefix", "> ");
  script.set("N", 40);
  CHECK(script.run() == 0);
  CHECK(script.run() == 0);
  CHECK(script.get("N") == "42");
  CHECK(host.output() == "> one\n> two\n");
}

TEST_CASE("a C++ function gives a value, fails or raises an error") {
  MemoryHost host;
  Script script(host, "snobol3", " SYSPOT = SIZE(\"A\")\n SIZE(\"\") /S(END)\n SIZE(\"!\")\nEND\n");
  script.define("SIZE", 1, [](const std::vector<std::string>& given) -> std::optional<std::string> {
    if (given[0] == "!") throw std::invalid_argument("no shouting");
    return given[0].empty() ? std::nullopt : std::optional(given[0] + given[0]);
  });
  CHECK(script.run() == 1);
  CHECK(host.output() == "AA\n");
  CHECK(host.errors().find("script:3:") != std::string::npos);
  CHECK(host.errors().find("no shouting") != std::string::npos);
}

TEST_CASE("a second run starts outside the calls that the first ended in, and under the same limit") {
  MemoryHost host;
  Script script(host, "snobol4",
                " OUTPUT = &FNCLEVEL; DEFINE('F()'); F()\nF DUPL('X',9000000); OUTPUT = 'no limit'\nEND\n",
                {.limits = {.memory = 4 << 20}});
  CHECK(script.run() == 1);
  CHECK(script.run() == 1);
  CHECK(host.output() == "0\n0\n");
}

TEST_CASE("a script refuses what it can't run") {
  MemoryHost host;
  CHECK_THROWS_AS(Script(host, "snobol4", " X = (\nEND\n"), snobol::CompileError);
  CHECK_THROWS_AS(Script(host, "cobol", ""), snobol::UsageError);
  CHECK_THROWS_AS(Script(host, "vanilla", "END\n").set("X", std::string(5001, 'x')), std::length_error);
}

TEST_CASE("two machines run on two threads") {
  const auto work = [](const char* dialect, std::int64_t rounds, std::string& output) {
    MemoryHost host;
    Script script(host, dialect, R"(        DEFINE('WRAP(S)'); T = TABLE()  :(NEXT)
WRAP    WRAP = '(' S ')'  :(RETURN)
NEXT    I = LT(I,ROUNDS) I + 1  :F(DONE)
        WRAP(DUPL('x',500) I) BREAK('123456789') LEN(1) . D
        T<D> = EVAL('T<D> + 1')  :(NEXT)
DONE    OUTPUT = T<'1'>
END
)");
    script.set("ROUNDS", rounds);
    script.run();
    output = host.output();
  };
  std::string first;
  std::string second;
  std::thread one(work, "snobol4", 9999, std::ref(first));
  std::thread other(work, "vanilla", 1499, std::ref(second));
  one.join();
  other.join();
  CHECK(first == "1111\n");  // Of the numbers up to 9999, those that start with 1.
  CHECK(second == "611\n");
}

namespace {

constexpr std::string_view functions = R"( DEFINE('HALF(N)'); DEFINE('QUIT()') :(END)
HALF OUTPUT = 'halving ' N; HALF = EQ(REMDR(N, 2), 0) N / 2 :S(RETURN)F(FRETURN)
QUIT :(END)
END
)";

}  // namespace

TEST_CASE("a program's function is called with arguments, and gives a value or fails") {
  MemoryHost host;
  Script script(host, "snobol4", functions);
  REQUIRE(script.run() == 0);
  script.set("N", "kept");
  CHECK(script.call("half", {"84"}) == "42");
  CHECK(script.call("HALF", {"7"}) == std::nullopt);
  CHECK(script.call("DUPL", {"ab", "2"}) == "abab");
  CHECK(script.get("N") == "kept");
  CHECK(host.output() == "halving 84\nhalving 7\n");
}

TEST_CASE("an error in a call is thrown with its place, and leaves the script usable") {
  MemoryHost host;
  Script script(host, "snobol4", functions);
  CHECK_THROWS_WITH(script.call("HALF"), "Undefined function or operation: HALF has not been defined");
  script.run();
  try {
    script.call("HALF", {"pear"});
    FAIL("there was no error");
  } catch (const RunError& error) {
    CHECK(error.number == 1);
    CHECK(error.file == "script");
    CHECK(error.line == 2);
  }
  CHECK_THROWS_WITH(script.call("QUIT"), "script:3: the program ended before the function returned");
  CHECK(script.get("N").empty());
  CHECK(script.call("HALF", {"2"}) == "1");
}

TEST_CASE("a function declared in a 1960s dialect is called") {
  MemoryHost host;
  Script script(host, "sds930", "$SCF TWICE(TEXT):BODY\n /(END)\nBODY TWICE=TEXT TEXT /(RETURN)\n");
  CHECK(script.call("TWICE", {"AB"}) == "ABAB");
}

TEST_CASE("an error is told from a status of 1") {
  MemoryHost host;
  Script script(host, "snobol4", " &CODE = 1 / DIVISOR\nEND\n");
  CHECK(script.run() == 1);
  REQUIRE(script.error());
  CHECK(script.error()->number == 2);
  CHECK(script.error()->hint == "division by zero");
  script.set("DIVISOR", 1);
  CHECK(script.run() == 1);
  CHECK(!script.error());
}

TEST_CASE("a script can't be entered from its own function") {
  MemoryHost host;
  Script script(host, "snobol4", " AGAIN()\nEND\n");
  script.define("AGAIN", 0, [&](const std::vector<std::string>& /*given*/) { return script.call("SIZE", {"a"}); });
  CHECK(script.run() == 1);
  CHECK(host.errors().find("from its own function") != std::string::npos);
}

TEST_CASE("the machine's errors are standard exceptions") {
  MemoryHost host;
  Script script(host, "snobol4", "END\n");
  snobol::engine::Machine& machine = script.machine();
  CHECK_THROWS_AS(machine.integer(machine.make_string("pear")), std::exception);
  CHECK_THROWS_AS(machine.fetch({}), snobol::engine::Error);
}
