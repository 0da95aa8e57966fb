#include <thread>

#include "common/tests/catch.hpp"
#include "snobol/snobol.hpp"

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
