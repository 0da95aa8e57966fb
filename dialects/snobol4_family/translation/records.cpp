// One member of the family reads and writes records of a fixed length, and the other lines of any length. Associations
// stay the target's own, and routines pad and fold what passes through them.
#include <algorithm>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/analysis/values.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4_family {
namespace records {

using namespace translation;

constexpr std::int64_t longest_line = 1000;  // That a target with records is asked to read.

class RecordKeeper {
 public:
  explicit RecordKeeper(Draft& draft) : draft_(draft), has_records_(draft.source.input_output.pads_input) {
    inputs_["INPUT"] = draft.source.input_output.input_record;
    outputs_["OUTPUT"] = draft.source.input_output.output_record;
    if (has_records_) outputs_["SCREEN"] = draft.source.input_output.output_record;
  }

  void keep() {
    visit_nodes(draft_.program, [&](Expression& node) {
      if ((is_call(node, "INPUT") || is_call(node, "OUTPUT")) && !draft_.defines(node.text)) explain_association(node);
      const bool switches = is_call(node, "DETACH") || is_call(node, "ENDFILE") ||
                            (node.kind == Kind::keyword && (node.text == "INPUT" || node.text == "OUTPUT"));
      if (switches)
        draft_.warn(node.position, "a variable whose input or output has ended may still be treated as a record");
    });
    for (const auto& [name, record] : inputs_)
      draft_.associations.push_back({.variable = name, .reader = "#READ_LINE"});
    std::erase_if(draft_.associations,
                  [](const Association& one) { return one.variable == "INPUT" && one.reader != "#READ_LINE"; });
    const Values values(draft_);
    for (const auto& [name, record] : outputs_) keep_output(name, record, values);
    for (const auto& [name, record] : inputs_) keep_input(name, record, values);
  }

 private:
  void explain_association(Expression& call) {
    const bool reads = call.text == "INPUT";
    if (call.operands.empty() || call.operands.size() > 4) return;
    call.operands.resize(4);
    const std::optional<std::string> name = written_name(draft_, call.operands[0]);
    const std::int64_t usual =
        reads ? draft_.source.input_output.input_record : draft_.source.input_output.output_record;
    const std::optional<std::int64_t> record = call.operands[2].is_null() ? usual : literal_integer(call.operands[2]);
    if (!has_records_ && !call.operands[2].is_null()) {
      draft_.refuse(call.position, snobol::format("{} takes no options for a file", draft_.target_name));
    }
    draft_.opaque = draft_.opaque || !name;
    auto& records = reads ? inputs_ : outputs_;
    const bool is_known = name && record && (*record > 0 || !has_records_) &&
                          (associated_.insert(*name).second || records[*name] == *record);
    if (!is_known) draft_.warn(call.position, "the length of this variable's records isn't kept");
    if (is_known && records.contains(*name) && records[*name] != *record)
      draft_.warn(call.position, "this length of record holds from the start of the translation");
    if (is_known) records[*name] = *record;
    call.operands[2] =
        has_records_ ? Expression{} : core::integer(reads ? longest_line : draft_.target.strings.longest);
    explain_file(call);
    while (call.operands.size() > 1 && call.operands.back().is_null()) call.operands.pop_back();
  }

  void explain_file(Expression& call) {
    Expression& file = call.operands[3];
    const std::int64_t unit = literal_integer(call.operands[1]).value_or(-1);
    if (unit == 0) call.operands[1] = core::integer(call.text == "INPUT" ? 5 : 6);
    const bool is_standard = unit == 0 || unit == (call.text == "INPUT" ? 5 : 6);
    const bool is_plain = file.kind == Kind::string && file.text.find_first_of(":\\|/- ") == std::string::npos &&
                          file.text.size() != 3 + (is_digit(file.text.empty() ? ' ' : file.text.back()) ? 1U : 0U);
    if (unit < 0 || unit > 16 || (file.is_null() ? !is_standard : !is_plain || is_standard)) {
      draft_.warn(call.position,
                  snobol::format("units, devices and the names of files are those of {}", draft_.target_name));
    }
    if (file.is_null() || !has_records_) return;
    const std::string device = file.kind == Kind::string ? upper_case(file.text.substr(0, file.text.find(':'))) : "";
    replace(file, device == "CON" || device == "NUL" ? core::string(device == "CON" ? "-" : "/dev/null")
                                                     : verb("FIND_FILE", file));
  }

  void warn_of_other_ways(const std::string& name, const Values& values, const Expression& used, bool is_handled) {
    const bool may_be_it = used.kind == Kind::variable
                               ? used.text == name
                               : values.may_alias(used, core::variable(name)) && is_quoted(name);
    if (may_be_it && !is_handled)
      draft_.warn(used.position,
                  snobol::format("{} doesn't keep to its length of record when it is used in this way", name));
  }

  // Whether a computed name could come from the program's own text.
  bool is_quoted(const std::string& name) const {
    return contains(draft_.program, [&](const Expression& node) {
      return (node.kind == Kind::string && equal_ignoring_case(node.text, name)) ||
             (node.is(Operation::name_of) && node.operands.front().text == name);
    });
  }

  void keep_input(const std::string& name, std::int64_t record, const Values& values) {
    const std::string routine = name == "INPUT" ? "CARD" : snobol::format("CARD{}", ++routines_);
    std::optional<Position> first;
    for (Statement& statement : draft_.program.statements) {
      visit_names(statement, [&](Expression& used, Role role) {
        const bool reads = role == Role::read && used == core::variable(name);
        if (role == Role::read || role == Role::update) warn_of_other_ways(name, values, used, reads);
        if (!reads || (has_records_ && draft_.drops("the padding and cutting of input lines"))) return;
        first = first.value_or(used.position);
        replace(used, verb(routine));
      });
    }
    if (!first) return;
    if (has_records_) {
      return draft_.add_routines(snobol::format(R"(
* The next line of {3}, as a record of {2} columns.
function {0}() B
        B = &TRIM
        &TRIM = 0
        {0} = {1} duplicate(' ', {2}) :F(LAST)
        {0} ? position(0) (length({2}) . {0})
        {0} = not_equal(B, 0) TRIM({0})
        &TRIM = B :(RETURN)
LAST    &TRIM = B :(FRETURN))",
                                                routine, noted_name(name), record, name));
    }
    draft_.warn(*first, snobol::format("{} reads records: a line loses its trailing blanks, and all after column {}",
                                       draft_.target_name, longest_line));
    draft_.add_routines(
        snobol::format("macro {}() trim({})\n{}", routine, noted_name(name),
                       name == "INPUT" ? snobol::format("setup SET_INPUT_RECORD({})", longest_line) : ""));
  }

  void keep_output(const std::string& name, std::int64_t record, const Values& values) {
    const auto is_long = [&](const Expression& value, std::int64_t limit) {
      return values.of(value).longest > static_cast<double>(limit);
    };
    const Expression variable = core::variable(name);
    if (!has_records_) {
      if (name == "OUTPUT" && values.is_used(name) && is_long(variable, draft_.target.input_output.output_record)) {
        draft_.setup.push_back(evaluation(verb("SET_OUTPUT_RECORD", core::integer(draft_.target.strings.longest))));
      }
      return;
    }
    if (!values.is_used(name) || !is_long(variable, record) || draft_.drops("the folding of output lines")) return;
    const std::string routine = name == "OUTPUT" ? "FOLD" : snobol::format("FOLD{}", ++routines_);
    for (Statement& statement : draft_.program.statements) {
      const bool assigns = statement.replacement && !statement.pattern && *statement.subject == variable;
      visit_names(std::as_const(statement), [&](const Expression& used, Role role) {
        if (role != Role::label && role != Role::mention)
          warn_of_other_ways(name, values, used, assigns && &used == &*statement.subject);
      });
      if (assigns && is_long(*statement.replacement, record))
        replace(*statement.replacement, verb(routine, *statement.replacement));
    }
    draft_.add_routines(snobol::format(R"(
* Writes all but the last record of a line that is longer than {2} columns, and gives the last.
function {0}(A) B
        {0} = A
        identical(datatype(A), 'STRING') :F(RETURN)
NEXT    {0} ? position(0) (length({2}) . A) (length(1) . B) = B :F(RETURN)
        {1} = A :(NEXT))",
                                       routine, noted_name(name), record));
  }

  Draft& draft_;
  bool has_records_;
  std::map<std::string, std::int64_t> inputs_;  // The length of each variable's records.
  std::map<std::string, std::int64_t> outputs_;
  std::set<std::string> associated_;
  int routines_ = 0;
};

}  // namespace records

void keep_family_records(translation::Draft& draft) { records::RecordKeeper(draft).keep(); }

}  // namespace snobol::snobol4_family
