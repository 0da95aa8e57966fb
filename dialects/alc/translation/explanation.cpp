// The dot commands in the translator's neutral verbs. File 1 is the input file, and file 2 the output file.
#include <algorithm>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/analysis/values.hpp"
#include "dialects/alc/names.hpp"
#include "dialects/alc/translation/lines.hpp"
#include "dialects/alc/translation/support.hpp"

namespace snobol::alc {
namespace explanation {

using namespace translation;

constexpr std::string_view vertical_motion = "the ending of lines at form feeds and vertical tabs";

// The routine, what holds the rest of a line, and the statement that reads one into that.
constexpr std::string_view splitting_routine = R"notation(
* The next line; a form feed or a vertical tab ends one too, and stays on it.
function {0}() A B
        equal({1}_LEFT, 1) :S(SPLIT)
        {2}
SPLIT   {0} = {1}
        {1} =
        {1}_LEFT = 0
        {0} ? position(0) (shortest . A) '\f' (rest . {1}) :F(TAB)
        {0} = A '\f'
        {1}_LEFT = 1
TAB     {0} ? position(0) (shortest . A) '\v' (rest . B) :F(RETURN)
        {0} = A '\v'
        {1} = B {1}
        {1}_LEFT = 1 :(RETURN)
)notation";

constexpr std::string_view command_routines = R"notation(
* Succeeds if a string ends with a form feed or a vertical tab, after which no line end is written.
function FEEDS(A)
        (A '\v\f\v') ? position(0) shortest '\f\v\f\v' :S(RETURN)
        (A '\v\f\v') ? position(0) shortest '\v\v\f\v' :S(RETURN)F(FRETURN)
* Types a line.
function TYPE(A)
        FEEDS(A) WRITE(A) :S(RETURN)
        WRITE_LINE(A) :(RETURN)

* Opens the input file. One that is open stays so if this one can't be.
function OPIN(A)
        equal(READING, 1) :F(OPEN)
        OPEN_INPUT(3, A) :F(FRETURN)
        CLOSE(3)
OPEN    CLIN()
        OPEN_INPUT(1, A) :F(FRETURN)
        INPUT_NAME = A
        READING = 1 :(RETURN)
* Closes the input file.
function CLIN()
        equal(READING, 1) CLOSE(1)
        READING = 0
        NUMBERED = 0
        AHEAD_LEFT = 0
        FILED_LEFT = 0 :(RETURN)
* The input file's next line, which may have been looked at already.
function FILE_LINE()
        FILE_LINE = equal(AHEAD_LEFT, 1) AHEAD :F(READ)
        AHEAD_LEFT = 0 :(RETURN)
READ    FILE_LINE = GET_FILE_LINE(1) :S(RETURN)F(FRETURN)
* Succeeds if a line starts with five digits and a tab.
function SEQUENCED(A)
        A ? position(0) (length(5) . A) '\t' :F(FRETURN)
        text_equal(replace(A, '123456789', '000000000'), '00000') :S(RETURN)F(FRETURN)
* The next line of the input file, less any sequence number.
function READ()
        READ = equal(READING, 1) FILE_PART() :F(FRETURN)
        equal(KEEPS_NUMBERS, 0) SEQUENCED(READ '\t') :F(RETURN)
        equal(NUMBERED, 0) equal(size(READ), 5) :F(STRIP)
        AHEAD = FILE_LINE() :F(RETURN)
        AHEAD_LEFT = 1
        SEQUENCED(AHEAD) :F(RETURN)
STRIP   NUMBERED = 1
        READ ? position(0) length(5) =
        READ ? position(0) '\t' = :(RETURN)
command SNIN() KEEPS_NUMBERS = 1
command NSNIN() KEEPS_NUMBERS = 0

* Opens the output file afresh. A file of that name that is being read goes on in its old text.
function OPOUT(A)
        {1}
        {0}
        equal(WRITING, 1) :F(OPEN)
        OPEN_OUTPUT(3, A) :F(FRETURN)
        CLOSE(3)
OPEN    CLOUT()
        OUTPUT_NAME = A
        WRITING = OPEN_OUTPUT(2, A) 1 :S(RETURN)F(FRETURN)
* Opens the output file at its end.
function APOUT(A)
        {1}
        equal(WRITING, 1) :F(OPEN)
        OPEN_APPEND(3, A) :F(FRETURN)
        CLOSE(3)
OPEN    CLOUT()
        OUTPUT_NAME = A
        WRITING = OPEN_APPEND(2, A) 1 :S(RETURN)F(FRETURN)
* Makes the console the output file, if that is what the name means.
function OPEN_TTY(A)
        text_equal(replace(A, 'ty', 'TY'), 'TTY:') CLOUT() :F(FRETURN)
        WRITING = 2 :(RETURN)
* Closes the output file.
function CLOUT()
        equal(WRITING, 1) CLOSE(2)
        WRITING = 0 :(RETURN)
* Writes on the output file, with no line end.
function NWRITE(A)
        {2}
        equal(WRITING, 1) :F($'?NO OUTPUT FILE OPEN')
        PUT_FILE(2, A) :(RETURN)
* Writes a line on the output file.
function FILE_WRITE(A)
        {3}
        equal(WRITING, 1) :F($'?NO OUTPUT FILE OPEN')
        FEEDS(A) PUT_FILE(2, A) :S(RETURN)
        PUT_FILE_LINE(2, A) :(RETURN)

* Gives a file a new name; the null name deletes it.
function RENAME(A,B)
        text_equal(B, '') DELETE_FILE(A) :S(RETURN)
        text_not_equal(B, '') RENAME_FILE(A, B) :(RETURN)
* Closes the input file and renames it.
function RIN(A)
        equal(READING, 1) CLIN() :F(RETURN)
        text_equal(A, '') equal(WRITING, 1) SAME_NAME(INPUT_NAME, OUTPUT_NAME) :S(RETURN)
        RENAME(INPUT_NAME, A) :(RETURN)
* Closes the output file and renames it.
function ROUT(A)
        WRITING = equal(WRITING, 2) 0
        equal(WRITING, 1) CLOUT() RENAME(OUTPUT_NAME, A) :(RETURN)
)notation";

bool may_end_in_motion(const Values& values, const Expression& text) {
  const std::vector<Expression> parts = parts_of(text);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const Possible value =
        values.of(part->kind == Kind::string ? core::string(part->text.substr(part->text.size() - 1)) : *part);
    if (value.may_hold("\f\v")) return true;
    if (!value.null) break;
  }
  return false;
}

bool may_open_teletype(const Expression& node) {
  if ((!is_call(node, ".OPOUT") && !is_call(node, ".APOUT")) || node.operands.empty()) return false;
  const Expression& name = node.operands.front();
  return name.kind != Kind::string || equal_ignoring_case(name.text, "TTY:");
}

// Lines that the program has no use for are left out.
std::string commands_for(const Draft& draft) {
  const bool reads = contains(draft.program, [](const Expression& node) { return is_call(node, ".OPIN"); });
  const bool types = contains(draft.program, may_open_teletype);
  return snobol::format(
      command_routines,
      reads && draft.provides("#DELETE_FILE") ? "equal(READING, 1) SAME_NAME(A, INPUT_NAME) DELETE_FILE(A)" : "",
      types ? "OPEN_TTY(A) :S(RETURN)" : "", types ? "equal(WRITING, 2) WRITE(A) :S(RETURN)" : "",
      types ? "equal(WRITING, 2) TYPE(A) :S(RETURN)" : "");
}

void explain_reading(Draft& draft) {
  for (Statement& statement : draft.program.statements) {
    if (!statement.replacement || !is_call(*statement.replacement, ".ACCEPT")) continue;
    const bool splits = !draft.drops(std::string(vertical_motion));
    statement.replacement->text = splits ? "#ACCEPT" : "#READ_LINE";
    statement.on_failure = splits ? statement.on_success : go_to(end_label);
  }
}

void explain_command(Draft& draft, const Values& values, Expression& call) {
  const std::string name = call.text.substr(1);
  if (name == "TYPE") {
    const bool checks = may_end_in_motion(values, call.operands.empty() ? Expression{} : call.operands.front()) &&
                        !draft.drops(std::string(vertical_motion));
    call.text = checks ? "#TYPE" : "#WRITE_LINE";
  } else if (name == "NTYPE" || name == "WRITE") {
    call.text = name == "NTYPE" ? "#WRITE" : "#FILE_WRITE";
  } else {
    call.text = '#' + name;
  }
  if (name.ends_with("TYPE") || name.ends_with("WRITE")) call.operands.resize(1);
  if (name.ends_with("SNOUT")) replace(call, {});
}

void name_hidden_things(Draft& draft) {
  const auto made_up = [](std::string& name) {
    if (name.starts_with(hidden::label_mark)) name.insert(0, "#L:");
    if (name == hidden::test_accumulator) name = "#TEST";
  };
  for (Statement& statement : draft.program.statements) {
    made_up(statement.label);
    visit_names(statement, [&](Expression& name, Role /*role*/) { made_up(name.text); });
  }
}

// Nothing else in such a program is worth reporting, so all but its heading and its end go.
void refuse_assembly(Draft& draft) {
  constexpr std::string_view reason = "MACRO lines are assembly code, which can't be translated";
  const auto is_assembly = [](const Expression& node) {
    return is_call(node, hidden::execute) || is_call(node, hidden::destination);
  };
  std::vector<Statement>& statements = draft.program.statements;
  for (const Statement& statement : statements) {
    if (contains(statement, is_assembly)) draft.refuse(statement.position, std::string(reason));
  }
  if (!has_errors(draft.diagnostics)) draft.refuse(draft.program.end.position, std::string(reason));
  statements.erase(statements.begin() + 1, statements.end() - 1);
}

}  // namespace explanation

void explain_program(translation::Draft& draft) {
  using namespace explanation;
  if (draft.program.attachment.has_value()) return refuse_assembly(draft);
  restore_subroutines(draft.program.statements);
  name_hidden_things(draft);
  const std::int64_t most_returns = draft.source.own_value(push_down_policy);
  if (most_returns != 0 && most_returns < draft.target.integers.largest)
    draft.add_routines(snobol::format("macro HAS_ROOM(N) less(N, {})", most_returns));
  draft.add_routines(snobol::format(splitting_routine, "ACCEPT", "TYPED", "TYPED = READ_LINE() :F(END)"));
  draft.add_routines(draft.is_idiomatic()
                         ? "macro FILE_PART() FILE_LINE()"
                         : snobol::format(splitting_routine, "FILE_PART", "FILED", "FILED = FILE_LINE() :F(FRETURN)"));
  draft.add_routines(commands_for(draft));
  explain_reading(draft);
  const Values values(draft);
  visit_nodes(draft.program, [&](Expression& node) {
    if (is_call(node, ".READ")) draft.drops(std::string(vertical_motion));
    if (node.kind == Kind::call && node.text.starts_with('.')) explain_command(draft, values, node);
  });
}

}  // namespace snobol::alc
