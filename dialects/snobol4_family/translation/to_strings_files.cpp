#include "dialects/snobol4_family/translation/to_strings_files.hpp"

#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4_family {
namespace to_strings_files {

using namespace translation;

constexpr std::int64_t input_unit = 5;
constexpr std::int64_t output_unit = 6;
constexpr std::int64_t error_unit = 7;

Expression unit_of(const std::string& variable, bool reads) {
  return core::variable((reads ? "#FROM " : "#TO ") + variable);
}

// Not a command, a device or standard input, as far as the text shows.
bool is_plain_path(const Expression& path) {
  const Expression& start = path.is(Operation::concatenate) ? path.operands.front() : path;
  return start.kind != Kind::string || (start.text != "-" && !start.text.starts_with('|') &&
                                        !start.text.starts_with("/dev/") && start.text.find(':') == std::string::npos);
}

class FileExplainer {
 public:
  FileExplainer(Draft& draft, std::string console) : draft_(draft), console_(std::move(console)) {}

  void explain() {
    visit_nodes(draft_.program, [&](Expression& node) {
      if (node.kind != Kind::call || node.operands.empty() || draft_.defines(node.text)) return;
      if (node.text == "INPUT" || node.text == "OUTPUT") associate(node, node.text == "INPUT");
      if (node.text == "DETACH") detach(node);
      if (node.text == "ENDFILE" && is_file_unit(node.operands.front()))
        replace(node, verb("CLOSE", node.operands.front()));
    });
    for (const auto& [variable, use] : uses_) write_routines(variable, use);
  }

 private:
  struct Use {
    bool reads = false;
    bool writes = false;
    bool opens_input = false;
    bool opens_output = false;
  };

  static bool is_file_unit(const Expression& unit) {
    const std::optional<std::int64_t> number = literal_integer(unit);
    return number ? *number > 0 && *number != input_unit && *number != output_unit : unit.kind == Kind::variable;
  }

  Use& use_of(const std::string& variable) {
    const Use standard{.reads = variable == "INPUT", .writes = variable == "OUTPUT"};
    return uses_.try_emplace(variable, standard).first->second;
  }

  void associate(Expression& call, bool reads) {
    std::vector<Expression> operands = call.operands;
    if (operands.size() > 4) return;
    operands.resize(4);
    const std::optional<std::string> variable = written_name(draft_, operands[0]);
    const Expression& unit = operands[1];
    const Expression& path = operands[3];
    const bool is_console = path.is_null() && literal_integer(unit) == (reads ? input_unit : output_unit);
    const bool is_file = !path.is_null() && is_file_unit(unit) && is_plain_path(path);
    if (!variable || !operands[2].is_null() || !(is_console || is_file)) return;
    Use& use = use_of(*variable);
    (reads ? use.reads : use.writes) = true;
    std::vector<Expression> parts;
    if (is_file) {
      (reads ? use.opens_input : use.opens_output) = true;
      parts = {verb("CLOSE", unit), verb(reads ? "OPEN_INPUT" : "OPEN_OUTPUT", unit, path)};
      draft_.assume("files", "files have plain names, and units other than 5 and 6 are opened before they are used");
    }
    parts.push_back(setting(unit_of(*variable, reads), unit));
    replace(call, joined(std::move(parts)));
  }

  void detach(Expression& call) {
    const std::optional<std::string> variable = written_name(draft_, call.operands.front());
    if (!variable || call.operands.size() != 1) return;
    use_of(*variable);
    replace(call, joined({setting(unit_of(*variable, true), core::integer(0)),
                          setting(unit_of(*variable, false), core::integer(0))}));
  }

  Setting trimming_test() const {
    if (console_ != "#NEXT_LINE") return console_ == "#TRIMMED_LINE";
    return operate(Operation::not_equal, core::variable("#TRIMS"), core::integer(0));
  }

  void write_routines(const std::string& variable, const Use& use) {
    const InputOutputPolicy& records = draft_.source.input_output;
    const std::string blanks(records.pads_input ? static_cast<std::size_t>(records.input_record) : 0, ' ');
    std::vector<Routine> both = fit_routines(routines::string_files, {{"variable", core::variable(variable)},
                                                                      {"reading", unit_of(variable, true)},
                                                                      {"writing", unit_of(variable, false)},
                                                                      {"console", routine_named(console_)},
                                                                      {"opens_input", use.opens_input},
                                                                      {"opens_output", use.opens_output},
                                                                      {"pads", records.pads_input},
                                                                      {"padding", blanks},
                                                                      {"record_length", records.input_record},
                                                                      {"trims", trimming_test()}});
    const Association association{variable, use.reads ? "#READ " + variable : "",
                                  use.writes ? "#WRITE " + variable : ""};
    if (use.reads) draft_.add_routine(renamed_routine(std::move(both.front()), association.reader));
    if (use.writes) draft_.add_routine(renamed_routine(std::move(both.back()), association.writer));
    if (use.opens_output && records.output_record != 0)
      draft_.assume("output-records",
                    snobol::format("no line of a file is over {} columns long", records.output_record));
    if (variable == "INPUT") draft_.setup.push_back(assignment(unit_of(variable, true), core::integer(input_unit)));
    if (variable == "OUTPUT") draft_.setup.push_back(assignment(unit_of(variable, false), core::integer(output_unit)));
    std::erase_if(draft_.associations, [&](const Association& other) { return other.variable == variable; });
    draft_.associations.push_back(association);
  }

  Draft& draft_;
  std::string console_;
  std::map<std::string, Use> uses_;
};

bool is_association(const Expression& node) { return is_call(node, "INPUT") || is_call(node, "OUTPUT"); }

// The statements before any that may read, write or jump, which only give a variable records of a literal length.
std::vector<Statement*> opening_associations(Draft& draft) {
  const auto may_transfer = [&](const Expression& node) {
    return node.kind == Kind::variable || node.is(Operation::indirect) || draft.defines(node.text);
  };
  std::vector<Statement*> found;
  for (Statement& statement : draft.program.statements) {
    if (!statement.label.empty() || statement.on_success || statement.on_failure) break;
    const bool sets_length = statement.subject && !statement.pattern && is_association(*statement.subject) &&
                             statement.subject->operands.size() == 3 &&
                             literal_integer(statement.subject->operands.back()) > 0;
    if (sets_length) {
      found.push_back(&statement);
    } else if (contains(statement, may_transfer)) {
      break;
    }
  }
  return found;
}

}  // namespace to_strings_files

void take_record_lengths(translation::Draft& draft, const std::string& error_variable) {
  using namespace to_strings_files;
  InputOutputPolicy& records = draft.source.input_output;
  const std::vector<Statement*> opening = opening_associations(draft);
  std::size_t associations = 0;
  visit_nodes(draft.program, [&](const Expression& node) { associations += is_association(node) ? 1U : 0U; });
  if (!records.pads_input || associations != opening.size()) return;  // Any other would get the old lengths.
  for (Statement* statement : opening) {
    const Expression& call = *statement->subject;
    const std::optional<std::string> variable = written_name(draft, call.operands.front());
    const std::optional<std::int64_t> unit = literal_integer(call.operands[1]);
    const std::int64_t length = literal_integer(call.operands.back()).value_or(0);
    const bool reads = call.text == "INPUT";
    if (variable == call.text && unit == (reads ? input_unit : output_unit)) {
      (reads ? records.input_record : records.output_record) = length;
    } else if (variable == error_variable && !reads && unit == error_unit) {
      draft.assume("output-records", snobol::format("no line on standard error is over {} columns long", length));
    } else {
      continue;
    }
    statement->subject.reset();
  }
}

void explain_files_as_strings(translation::Draft& draft, const std::string& console) {
  to_strings_files::FileExplainer(draft, console).explain();
}

}  // namespace snobol::snobol4_family
