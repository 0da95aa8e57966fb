// Scripted sessions with the REPL, the executive and the debugger.
#include "common/tests/catch.hpp"
#include "dialects/built_in.hpp"
#include "engine/public/memory_host.hpp"
#include "tools/shell/input/completion.hpp"
#include "tools/shell/shell.hpp"

namespace snobol::shell {
namespace {

using FileTexts = std::map<std::string, std::string>;

// A console on which Ctrl-C is pressed once, when it has been looked for often enough.
struct ScriptHost : engine::MemoryHost {
  using MemoryHost::MemoryHost;
  bool take_interrupt() override { return --looks_before_interrupt == 0; }
  bool rename(const std::string& from, const std::string& to) override {
    return to != "locked" && MemoryHost::rename(from, to);
  }
  int looks_before_interrupt = 0;
};

// Passes for a terminal, and shows each draft among the errors.
class PretendTerminal final : public LineInput {
 public:
  explicit PretendTerminal(engine::Machine& machine) : machine_(machine), lines_(open_console(machine)) {}
  bool is_terminal() const override { return true; }

  Typed read(std::string_view prompt, std::string_view draft) override {
    if (!draft.empty()) machine_.files().errors()->write_line("draft: " + std::string(draft));
    const Typed typed = lines_->read(prompt, draft);
    return typed.text == "\x03" ? Typed{Typed::Kind::interrupt} : typed;
  }

 private:
  engine::Machine& machine_;
  std::unique_ptr<LineInput> lines_;
};

struct Setting {
  FileTexts files = {};
  std::string debugged = {};
  bool terminal = false;
  int interrupt = 0;
};

struct Result {
  std::string output;
  std::string errors;
  FileTexts files;
  int status;

  bool says(std::string_view words) const { return errors.find(words) != std::string::npos; }
};

Result converse(std::string_view dialect_name, std::string script, const Setting& setting = {}) {
  const Dialect& dialect = built_in_dialects().named(dialect_name);
  ScriptHost host(std::move(script));
  host.looks_before_interrupt = setting.interrupt;
  for (const auto& [path, text] : setting.files) host.put_file(path, text);
  const ParseOptions options{.policies = dialect.policies()};
  const auto machine =
      engine::Machine::create(host, options.policies, {}, {.steps = 100'000, .stress_collector = true});
  const auto input =
      setting.terminal ? std::make_unique<PretendTerminal>(*machine) : open_terminal_or_console(*machine);
  const int status = setting.debugged.empty()
                         ? run_shell(dialect, *machine, options, *input)
                         : run_debugger(dialect, *machine, options, *input,
                                        dialect.parse(std::make_shared<SourceFile>("p", setting.debugged), options));
  return {host.output(), host.errors(), host.files(), status};
}

// The output of a session that must make no complaint.
std::string answers(std::string_view dialect, std::string script, const Setting& setting = {}) {
  const Result result = converse(dialect, std::move(script), setting);
  CHECK(result.errors.empty());
  return result.output + result.errors;
}

TEST_CASE("the SNOBOL4 shells answer each statement, and show values") {
  for (const char* dialect : {"snobol4", "vanilla"}) {
    CHECK(answers(dialect, " X = 6\n= X * 7\n X 'A'\n* A COMMENT\n\n=LT(2,1)\n= ARRAY(2)\nEND\n= 1\n") ==
          "Success\n42\nSuccess\nFailure\nFailure\nARRAY('2')\nSuccess\n");
    CHECK(answers(dialect, " OUTPUT = TRIM(INPUT)\nDATA\n OUTPUT = INPUT\n") == "DATA\nSuccess\nFailure\n");
  }
  CHECK(converse("snobol4", " &CODE = 3 :(END)\n= 1\n").status == 3);
  CHECK(answers("snobol4", ":quit\n= 1\n").empty());
  CHECK(converse("snobol4", ":help\n").says(":load FILE"));
}

TEST_CASE("the REPL survives errors and interrupts") {
  const Result result = converse("snobol4", " X = 'A\n= 1 + NONE()\n :(NOWHERE)\n= (1\n= 1 :(L)\n:what\n= 2\n");
  CHECK(result.output == "2\nSuccess\n");
  CHECK(result.says("-:2:7: error: Error 5"));
  CHECK(result.says("-:4:"));
  CHECK(result.says("one expression is needed"));
  CHECK(result.says("no such command"));
  CHECK(result.status == 0);
  CHECK(answers("snobol4", " DEFINE('F(X)')\nF F = X :(RETURN)\n X = 1\n= F(2) X\n").ends_with("21\nSuccess\n"));
  CHECK(converse("snobol4", " DEFINE('F(X)')\nF NONE() :(RETURN)\n X = 1\n F(2)\n= X\n")
            .output.ends_with("\n1\nSuccess\n"));
  CHECK(converse("snobol4", "L N = N + 1 :(L)\n= GT(N,9) 'STOPPED'\n", {.interrupt = 200}).output ==
        "STOPPED\nSuccess\n");
  CHECK(converse("snobol4", "\x03\n= 1\n", {.terminal = true}).output == "1\nSuccess\n");
}

TEST_CASE("control flows from a label on into the lines typed after it") {
  CHECK(answers("snobol3", "L N = N + '1'\n SYSPOT = N\n .LT(N,'3') /S(L)\n") == "1\n2\n3\n");
  CHECK(answers("snobol3", "L SYSPOT = 'AT ' N\n N = '2' /(L)\n SYSPOT = 'DONE'\n") == "AT \nAT 2\nDONE\n");
  CHECK(answers("snobol4", "L N = LT(N,3) N + 1 :F(END)\n OUTPUT = N :(L)\n") == "Success\n1\n2\n3\nSuccess\n");
  CHECK(answers("snobol4", "L OUTPUT = 'OLD'\nL OUTPUT = 'NEW'\n :(L)\n") ==
        "OLD\nSuccess\nNEW\nSuccess\nNEW\nSuccess\n");
}

TEST_CASE("a function's body is stored line by line") {
  CHECK(answers("snobol4",
                " DEFINE('FACT(N)') :(DONE)\nFACT GT(N,1) :S(MORE)\n FACT = 1 :(RETURN)\n"
                "MORE FACT = N * FACT(N - 1)\n :(RETURN)\nDONE\n= FACT(5)\n") == "Success\nSuccess\n120\nSuccess\n");
  CHECK(answers("snobol3", " DEFINE('TWO(X)','BODY')\nBODY TWO = X\n TWO = TWO X /(RETURN)\n SYSPOT = TWO('AB')\n") ==
        "ABAB\n");
  CHECK(answers("vanilla", "G G = 1 :(RETURN)\n DEFINE('G()')\nG G = 2 :S(RETURN)\n\n= G()\n") ==
        "Success\n2\nSuccess\n");
  CHECK(converse("snobol4", " DEFINE('F()')\n F()\nF F = 1\n").says("has not been typed"));
  CHECK(converse("snobol4", " DEFINE('F()')\nF F = 1\n").says("which no goto or empty line ended"));
}

TEST_CASE("the REPL loads files") {
  const Setting setting{{{"f.sno", " DEFINE('F(X)') :(SKIP)\nF F = X X :(RETURN)\nSKIP OUTPUT = 'LOADED'\nEND\n"},
                         {"self.sno", " SLOAD('self.sno')\n"},
                         {"bad.sno", " OUTPUT = 'RAN'\n X = (\n"}}};
  CHECK(answers("snobol4", ":load f.sno\n= F('A')\n", setting) == "LOADED\nSuccess\nAA\nSuccess\n");
  CHECK(answers("vanilla", " SLOAD('F.SNO')\n= F('A')\n", setting) == "LOADED\nSuccess\nAA\nSuccess\n");
  const Result result = converse("snobol4", " SLOAD('none')\n:load bad.sno\n:load self.sno\n", setting);
  CHECK(result.output == "Failure\n");
  CHECK(result.says("cannot read 'none'"));
  CHECK(result.says("bad.sno:2:"));
  CHECK(result.says("without end"));
}

TEST_CASE("the alc shell keeps the test accumulator and the push-down list between lines") {
  const Setting setting{{{"subs", "/(OUT)\nA: .PUSHJ B\n.TYPE \"A\"\n.POPJ\nB: .TYPE \"B\"\n.POPJ\nOUT:\n"}}};
  CHECK(answers("alc", ":load subs\n.PUSHJ A\n.TYPE \"C\"\n:print \"1\" + \"2\"\n .END\n.TYPE \"NO\"\n", setting) ==
        "B\nA\nC\n3\n");
  CHECK(answers("alc", "L: N = N + \"1\"\nN < \"3\"\n.TYPE N\n/S(L)\n") == "1\n2\n3\n");
}

TEST_CASE("Tab completes names, and is a tab elsewhere") {
  engine::MemoryHost host;
  const Dialect& dialect = built_in_dialects().named("snobol4");
  const auto machine = engine::Machine::create(host, dialect.policies());
  machine->start(dialect, {});
  machine->set("COUNT_ONE", engine::Value::integer(1));
  machine->set("COUNT_TWO", engine::Value::integer(2));
  CHECK(complete(*machine, " X = COU").insertion == "NT_");
  CHECK(complete(*machine, " X = COUNT_").choices == std::vector<std::string>{"COUNT_ONE", "COUNT_TWO"});
  CHECK(complete(*machine, " outp").insertion == "ut");
  CHECK(complete(*machine, " &ANC").insertion == "HOR");
  CHECK(complete(*machine, "COU").insertion == "\t");
  CHECK(complete(*machine, " X = ").insertion == "\t");
  CHECK(complete(*machine, " QQQ").choices.empty());
}

constexpr const char* four_lines = "INSERT.\nA X='1'\n X='2'\nB X='3'\n X='4'\n.\n";

// What the commands print, with only the digit of each line.
std::string digits(const std::string& commands) {
  std::string output = answers("sds930", four_lines + commands);
  std::erase_if(output, [](char character) { return character < '0' || character > '9'; });
  return output;
}

TEST_CASE("the executive's addresses") {
  CHECK(digits("1,$PRINT.\nPRINT.\n.P.\n") == "123444");
  CHECK(digits(":A:,.-1p.\n:b:+1/\n:A: 2/\n1:A:/\n$-3/\n+1/\n-1:B:/\n") == "123432122");
  CHECK(digits("[X=]/\n[X=]/\n:B:[X]/\n2\n/\n:B:=\n1 1 1/\n") == "124233");
  CHECK(digits("1/\n\n\n^\n↑\n") == "12321");
  for (const char* wrong :
       {"5P.", "0P.", "3,2P.", ":C:P.", "[Y]P.", ":A", "[X", "1,P.", "1+P.", "1,2,3P.", "PRINT", "PRINT X.", "XYZZY.",
        "1QUICK.", "1,2INSERT.", "READ FROM.", "", "1\n^", "99999999999999999999P."}) {
    const Result result = converse("sds930", std::string(four_lines) + wrong + '\n');
    CHECK((result.output.empty() && result.errors.starts_with("? ")));
  }
  CHECK(converse("sds930", "P.\n").says("the program is empty"));
}

TEST_CASE("the executive's editing commands") {
  CHECK(digits("2INSERT.\n X='5'\n X='6'\n\x04/\n1,$/\n") == "6156234");
  CHECK(digits("A.\n X='5'\n\x04\n1APPEND.\n X='6'\x04"
               "1,$/\n") == "162345");
  CHECK(digits("2,3DELETE.\n/\n1,$/\n1,$D.\nI.\n X='7'\n.\n1,$/\n") == "1147");
  CHECK(digits("2,3CHANGE.\nB X='5'\n.\n/\n1,$/\n") == "5154");
  CHECK(digits("1,2EDIT.\nA X='5'\n X='6'\n3MODIFY.\nB X='7'\n4M.\n.\n1,$/\n") == "125674");
  CHECK(answers("sds930", "I.\n LOUT='A\\\nB'\n LOUT='C'\n.\n1/\nGO.\n LOUT='D'\\\n'E'\nFINISHED.\n LOUT='F'\n") ==
        " LOUT='A\\\nB'\nAB\nC\nDE\n");
  CHECK(converse("sds930", "HELP.\n").says("KILL BREAK"));
}

TEST_CASE("a wrong line is refused, and offered for correction") {
  const Result result =
      converse("sds930", "I.\nA X='1\nA X='1'\nA X='2'\n.\n1M.\nB X='3'\n1C.\n\x03\n1,$/\n", {.terminal = true});
  CHECK(result.output == "B X='3'\n");
  CHECK(result.says("program:1:"));
  CHECK(result.says("draft: A X='1\n"));
  CHECK(result.says("line 1 has the label A already"));
  CHECK(result.says("draft: A X='1'\n"));
}

TEST_CASE("VERBOSE spells out a short command, and QUICK doesn't") {
  const Result result = converse("sds930", std::string(four_lines) + "1P.\nQUICK.\n2P.\nV.\nK.\n", {.terminal = true});
  CHECK(result.errors.ends_with("\n1PRINT.\nKILL BREAK.\n"));
}

TEST_CASE("the executive reads and writes files") {
  const Result result =
      converse("sds930", "READ FROM a.sds.\n1R /b/.\nWRITE ON a.sds.\n2W 'one'.\nW locked.\nR none.\n",
               {{{"a.sds", "* A\n X=(\n X='1'\n"}, {"b", " X='0'"}, {"locked", "OLD"}}});
  CHECK(result.files ==
        FileTexts{{"a.sds", " X='0'\n* A\n X='1'\n"}, {"b", " X='0'"}, {"locked", "OLD"}, {"one", "* A\n"}});
  CHECK(result.says("a.sds:2:"));
  CHECK(result.says("cannot write 'locked'"));
  CHECK(result.says("cannot read 'none'"));
}

TEST_CASE("CODE lists the bytecode until NO CODE") {
  CHECK(answers("sds930", "CODE.\n X=Y\nI.\nL Y=Z\n.\nNO CODE.\n Z=X\n1CO.\n") ==
        "line 1:\n     0  X = move Y\nline 1, L:\n     0  Y = move Z\nline 1, L:\n     0  Y = move Z\n");
}

constexpr const char* counting = "I.\nTOP N=N+'1'\n LOUT=N\n .LT(N,'3') /S(TOP)\n.\n";

TEST_CASE("the executive stops at breakpoints, and goes on after edits") {
  const auto session = [](const std::string& commands) { return answers("sds930", counting + commands); };
  CHECK(session(" /(TOP)\n LOUT=N\nGO.\n2GO.\n") == "1\n2\n3\n3\n4\n4\n");
  CHECK(session("2BREAK.\n /(TOP)\n LOUT='N=' N\nGO.\nKILL BREAK.\nG.\n") ==
        "BREAK AT 2 (:TOP:+1)\nN=1\n1\nBREAK AT 2 (:TOP:+1)\n2\n3\n");
  CHECK(session("2B.\nGO.\n1I.\n* NEW\n.\n3C.\n LOUT='*' N\n.\nGO.\n") == "BREAK AT 2 (:TOP:+1)\n*1\n*2\n*3\n");
  CHECK(session("1,2B.\n1KILL BREAK.\nGO.\nD.\nGO.\n LOUT=N\n") == "BREAK AT 2 (:TOP:+1)\n3\n");
  CHECK(converse("sds930", std::string(counting) + "2B.\nGO.\n NONE()\n /(NONE)\nK.\nGO.\n")
            .output.ends_with(")\n1\n2\n3\n"));
  CHECK(converse("sds930", "I.\n* A\n.\nB.\n").says("only a statement"));
  CHECK(answers("sds930", "I.\nL N=.LT(N,'99') N+'1' /S(L)\n LOUT=N\n.\nGO.\nGO.\n", {.interrupt = 50}) ==
        "INTERRUPT AT 1 (:L:)\n99\n");
}

TEST_CASE("a run that is stopped inside a call returns into the edited program") {
  const std::string stopped =
      "I.\n$SCF F(X):F\n LOUT=F('A')\n LOUT='OLD' X /(END)\nF F=X X\n /(RETURN)\n.\n X='!'\n:F:+1B.\nGO.\n";
  CHECK(answers("sds930", stopped + "I.\n F='LOST'\n.\n3C.\n LOUT='ONE'\n LOUT='TWO' X /(END)\n.\n LOUT=X\nGO.\n") ==
        "BREAK AT 5 (:F:+1)\nA\nAA\nONE\nTWO!\n");
  CHECK(answers("sds930", stopped + " LOUT=F('B')\nGO.\n LOUT=X\nGO.\n") ==
        "BREAK AT 5 (:F:+1)\nBREAK AT 5 (:F:+1)\nBB\nA\nBB\nOLD!\n");
}

constexpr const char* factorial =
    " DEFINE('F(N)') :(MAIN)\nF F = LE(N,1) 1 :S(RETURN)\n F = N * F(N - 1) :(RETURN)\n"
    "MAIN\n X = F(3)\n* THE RESULT\n OUTPUT = X\nEND\n";

// The lines at which it stopped.
std::string stops(const std::string& commands) {
  const std::string errors = converse("snobol4", commands + "quit\n", {.debugged = factorial}).errors;
  std::string lines;
  for (std::size_t at = 0; (at = errors.find("at p:", at)) != std::string::npos; at += 5) {
    if (!errors.substr(0, at).ends_with("stop ")) lines += errors[at + 5];
  }
  return lines;
}

TEST_CASE("the debugger breaks and steps") {
  CHECK(stops("step\n\ns\nstep 2\n") == "15233");
  CHECK(stops("next\nnext\n") == "157");
  CHECK(stops("break f\ncontinue\nc\ndelete F\nbreak 6\nc\n") == "1227");
  CHECK(stops("b MAIN\nb p:3\nc\nc\ndelete\nfinish\n") == "1537");
  const Result result = converse("snobol4", "b NONE\nb 99\nb F\nb\ndelete 3\nstep x\nfinish\nwhat\nlist\nhelp\nquit\n",
                                 {.debugged = factorial});
  for (const char* words : {"NONE is neither", "99 is neither", "\nF\n", "no breakpoint at p:3", "whole number",
                            "no call is under", "no such command", "    1>  DEFINE", "continue"}) {
    CHECK(result.says(words));
  }
  CHECK(result.output.empty());
}

TEST_CASE("the debugger prints values and calls, and changes nothing by that") {
  const Result result = converse("snobol4",
                                 "b F\nc\nc\ncalls\nprint n\np F(4) 'X'\np LT(2,1)\np INPUT\np NONE()\nprint\n"
                                 "delete\nb 7\nc\ndo X = X + 1\ndo :(F)\n",
                                 {.debugged = factorial});
  CHECK(result.says(
      "F(N = 2) called at p:3\nF(N = 3) called at p:5\nn = 2\nF(4) 'X' = \"24X\"\nit failed\nINPUT = \"\"\n"));
  CHECK(result.says("\nN = 2\n"));
  CHECK(result.says("may not transfer"));
  CHECK(result.output == "7\n");
  CHECK(converse("snobol4", "b END\nc\np X\n", {.debugged = factorial}).says("the program has ended\nX = 6\n"));
}

TEST_CASE("the debugger stops at an error and at Ctrl-C") {
  const Result result =
      converse("vanilla", "c\ncalls\np A\nc\n", {.debugged = " DEFINE('F(A)')\n F('X')\nF F = A + 1\nEND\n"});
  CHECK(result.says("stopped by an error"));
  CHECK(result.says("F(A = \"X\") called at p:2\nA = \"X\"\n"));
  CHECK(result.status == 1);
  const Result looping =
      converse("snobol4", "c\nc\n", {.debugged = "L N = LT(N,99) N + 1 :S(L)\n OUTPUT = N\nEND\n", .interrupt = 50});
  CHECK(looping.says("interrupted at p:1"));
  CHECK(looping.output == "99\n");
}

TEST_CASE("Ctrl-C stops a run whose watches and conditions never do") {
  for (const char* command : {"watch X", "watch X X", "break L if LT(2,1)"}) {
    for (const int moment : {200, 201, 202, 203}) {
      const Result result = converse("snobol4", std::string(command) + "\nc\nquit\n",
                                     {.debugged = "L N = N + 1 :(L)\nEND\n", .interrupt = moment});
      CHECK((result.says("interrupted at p:1") || result.says("User interrupt")));
    }
  }
}

TEST_CASE("every dialect has the debugger") {
  CHECK(converse("snobol3", "b 2\nc\np X X\n", {.debugged = " X = 'A'\n X = 'B'\nEND\n"}).says("X X = \"AA\""));
  CHECK(converse("sds930", "b L\nc\np X\n", {.debugged = " X='A'\nL X='B'\n"}).says("X = \"A\""));
  CHECK(converse("alc", "b L\nc\np X\ns\ns\n", {.debugged = "X = \"A\"\nL: X \"A\"\n^SETZ 1,\n/S(M)\nM: .END\n"})
            .says("breakpoint at p:2\n    2  L: X \"A\"\nX = \"A\"\nat p:3\n    3  ^SETZ 1,\nat p:4\n"));
}

}  // namespace
}  // namespace snobol::shell
