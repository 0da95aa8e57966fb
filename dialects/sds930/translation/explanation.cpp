// The built-in functions and the four names of section 8, in the translator's neutral verbs.
#include <algorithm>
#include <numeric>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/format.hpp"
#include "common/translation/analysis/values.hpp"
#include "dialects/sds930/translation/support.hpp"

namespace snobol::sds930 {
namespace explanation {

using namespace translation;

// File 1 is the input medium and file 2 the output medium, unless that is the console.
constexpr std::string_view medium_routines = R"notation(
* Chooses the input medium: a file, or the console.
function SELECT_INPUT(A)
        text_equal(A, '') :S(LEAVE)
        OPEN_INPUT(3, A) :F(FRETURN)
        CLOSE(3)
LEAVE   TYPED = equal(READING, 0) UNREAD
        equal(READING, 1) CLOSE(1)
        READING = 0
        UNREAD = text_equal(A, '') TYPED :S(RETURN)
        UNREAD =
        READING = OPEN_INPUT(1, A) 1 :(RETURN)
* The next line of the input medium.
function MEDIUM_LINE()
        equal(READING, 1) :S(FILE)
        MEDIUM_LINE = READ_LINE() :S(RETURN)F(FRETURN)
FILE    MEDIUM_LINE = GET_FILE_LINE(1) :S(RETURN)F(FRETURN)
* Chooses the output medium: a file, or the console.
function SELECT_OUTPUT(A)
        text_equal(A, '') :S(LEAVE)
        OPEN_OUTPUT(3, A) :F(FRETURN)
        CLOSE(3)
LEAVE   equal(WRITING, 1) CLOSE(2)
        WRITING = 0
        WRITING = text_not_equal(A, '') OPEN_OUTPUT(2, A) 1 :(RETURN)
* Writes on the output medium.
function MEDIUM_PUT(A)
        equal(WRITING, 1) PUT_FILE(2, A) :S(RETURN)
        WRITE(A) :(RETURN)
* Writes a line on the output medium.
function MEDIUM_PUT_LINE(A)
        equal(WRITING, 1) PUT_FILE_LINE(2, A) :S(RETURN)
        WRITE_LINE(A) :(RETURN)
)notation";

constexpr std::string_view character_routines = R"notation(
* The next character of input; a line ends with a carriage return.
function CHARACTER()
NEXT    UNREAD ? position(0) (length(1) . CHARACTER) = :S(RETURN)
        UNREAD = {0}() '\r' :S(NEXT)F(FRETURN)
* The rest of the line of input.
function REST_OF_LINE()
        UNREAD ? position(0) (shortest . REST_OF_LINE) '\r' = :S(RETURN)
        REST_OF_LINE = {0}() :S(RETURN)F(FRETURN)
* Makes each carriage return, with any line feed after it, one line end.
function ENDS(A) B
        ENDS =
NEXT    A ? position(0) length(1) :F(RETURN)
        equal(RETURNED, 1) :F(FIND)
        A ? position(0) '\n' =
FIND    RETURNED = 0
        A ? position(0) (shortest . B) '\r' = :F(LAST)
        ENDS = ENDS B '\n'
        RETURNED = 1 :(NEXT)
LAST    ENDS = ENDS A :(RETURN)
command TYPE(A) {1}(ENDS(A))
* Writes a line that may hold carriage returns.
function TYPE_LINE(A)
        {2}(ENDS(A))
        RETURNED = 0 :(RETURN)
)notation";

constexpr std::string_view order_routine = R"notation(
* Compares strings in the 930's code, where the control characters come last.
function GRTR(A,B)
        text_greater(replace(A, MACHINE_CODE, &ALPHABET), replace(B, MACHINE_CODE, &ALPHABET)) :S(RETURN)F(FRETURN)
setup &ALPHABET ? position(0) (length(32) . A) (length(96) . B) (rest . C)
setup MACHINE_CODE = B A C
)notation";

constexpr std::string_view numeric_routine = R"notation(
* Succeeds if a string is null, or any number of digits after an optional sign.
function NUMERIC(A) B
        A ? position(0) length(1) :F(RETURN)
        A ? position(0) '+' = :S(DIGIT)
        A ? position(0) '-' =
DIGIT   A ? position(0) (length(1) . B) = :F(FRETURN)
        '0123456789' ? position(0) shortest B :F(FRETURN)
        A ? position(0) length(1) :S(DIGIT)F(RETURN)
)notation";

bool calls(const Draft& draft, const Expression& node, std::string_view name) {
  return node.kind == Kind::call && (node.text == name || node.text == name.substr(1)) && !draft.defines(node.text);
}

Expression comparison(const Draft& draft, const Values& values, const Expression& call) {
  std::string controls(32, '\0');
  std::iota(controls.begin(), controls.end(), '\0');
  const bool has_controls =
      ranges::any_of(call.operands, [&](const Expression& operand) { return values.of(operand).may_hold(controls); });
  if (has_controls && ranges::count(draft.abilities.keywords, "ALPHABET") != 0)
    return core::call("#GRTR", call.operands);
  return core::apply(Operation::text_greater, call.operands);
}

// A string that is too short to overflow is numeric just when it is an integer.
Expression numeric_test(const Draft& draft, const Values& values, const Expression& call) {
  const auto digits = static_cast<double>(std::to_string(draft.source.integers.largest).size());
  if (values.of(call.operands.front()).longest < digits) return core::apply(Operation::is_integer, call.operands);
  return core::call("#NUMERIC", call.operands);
}

void explain_calls(Draft& draft, const Values& values) {
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind != Kind::call || draft.defines(node.text)) return;
    if (node.text == ".ANCH" || node.text == ".UNANCH") {
      const Expression change = verb(node.text == ".ANCH" ? "ANCHOR_ON" : "ANCHOR_OFF");
      const bool acts = !node.operands.empty() &&
                        (!node.operands.front().operands.empty() || node.operands.front().kind == Kind::call ||
                         draft.association(node.operands.front().text));
      replace(node, acts ? joined({operate(Operation::interrogation, node.operands.front()), change}) : change);
    } else if (node.text == ".GRTR") {
      node.operands.resize(2);
      replace(node, comparison(draft, values, node));
    } else if (node.text == ".NUM") {
      node.operands.resize(1);
      replace(node, numeric_test(draft, values, node));
    } else if (calls(draft, node, ".INPUT") || calls(draft, node, ".OUTPUT")) {
      node.operands.resize(1);
      node.text = node.text.ends_with("INPUT") ? "#SELECT_INPUT" : "#SELECT_OUTPUT";
    }
  });
}

}  // namespace explanation

void explain_program(translation::Draft& draft) {
  using namespace explanation;
  const auto uses = [&](std::string_view function) {
    return contains(draft.program, [&](const Expression& node) { return calls(draft, node, function); });
  };
  const bool by_character =
      contains(draft.program, [](const Expression& node) { return node == core::variable("CIN"); });
  const std::string line = uses(".INPUT") ? "MEDIUM_LINE" : "READ_LINE";
  const std::string put = uses(".OUTPUT") ? "MEDIUM_PUT" : "WRITE";
  const std::string put_line = uses(".OUTPUT") ? "MEDIUM_PUT_LINE" : "WRITE_LINE";
  draft.add_routines(medium_routines);
  draft.add_routines(order_routine);
  draft.add_routines(numeric_routine);
  draft.add_routines(snobol::format(character_routines, line, put, put_line));

  draft.associations = {
      {.variable = "LIN", .reader = by_character ? "#REST_OF_LINE" : '#' + line, .reads_indirectly = false}};
  if (by_character)
    draft.associations.push_back({.variable = "CIN", .reader = "#CHARACTER", .reads_indirectly = false});
  const std::size_t first = draft.setup.size();
  for (const auto& [name, text] : {std::pair{"QUOTE", "'"}, {"CR", "\r"}, {"LF", "\n"}}) {
    draft.setup.push_back(assignment(core::variable(name), core::string(text)));
  }
  const Values values(draft);
  const auto is_unused = [&](const Statement& statement) { return !values.is_used(statement.subject->text); };
  draft.setup.erase(
      std::remove_if(draft.setup.begin() + static_cast<std::ptrdiff_t>(first), draft.setup.end(), is_unused),
      draft.setup.end());

  const auto may_return = [&](const char* name) {
    return values.is_used(name) && values.of(core::variable(name)).may_hold("\r");
  };
  const bool returns = may_return("SOUT") || may_return("LOUT");
  draft.associations.push_back({.variable = "SOUT", .writer = returns ? "#TYPE" : '#' + put});
  draft.associations.push_back({.variable = "LOUT", .writer = returns ? "#TYPE_LINE" : '#' + put_line});
  explain_calls(draft, values);
}

}  // namespace snobol::sds930
