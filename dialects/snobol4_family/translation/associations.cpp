// Calls of INPUT and OUTPUT, for another member of the family. The third argument is a record's length in a member that
// has records, and otherwise options.
#include <array>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace associations {

using namespace translation;

constexpr std::int64_t input_unit = 5;
constexpr std::int64_t output_unit = 6;
constexpr std::int64_t error_unit = 7;
constexpr std::int64_t last_common_unit = 16;
constexpr auto devices = std::to_array<std::string_view>({"AUX", "COM1", "COM2", "LPT1", "LPT2", "LPT3", "PRN"});

class AssociationExplainer {
 public:
  explicit AssociationExplainer(FamilyDraft& family)
      : family_(family), draft_(family.draft), from_(draft_.source.input_output), to_(draft_.target.input_output) {
    lengths_.inputs["INPUT"] = from_.input_record;
    lengths_.outputs["OUTPUT"] = lengths_.outputs[family.error_variable] = from_.output_record;
  }

  RecordLengths explain() {
    for (Statement& statement : draft_.program.statements) {
      const bool is_needless = is_opening_ && only_sets_record(statement);
      visit_nodes(statement, [&](Expression& node) { explain(node); });
      if (is_needless) statement.subject.reset();
      is_opening_ = is_opening_ && !ends_opening(statement);
    }
    return std::move(lengths_);
  }

 private:
  bool is_association(const Expression& node) const {
    return (family_.calls(node, "INPUT") || family_.calls(node, "OUTPUT")) && !node.operands.empty() &&
           node.operands.size() <= 4;
  }

  // Nothing is read or written before the first statement for which this holds.
  bool ends_opening(const Statement& statement) const {
    bool transfers = false;
    visit_names(statement, [&](const Expression& name, Role role) {
      const bool is_associated = lengths_.inputs.contains(name.text) || lengths_.outputs.contains(name.text);
      transfers = transfers || (role != Role::mention && (is_associated || name.kind != Kind::variable));
    });
    core::for_each_expression(statement,
                              [&](const Expression& whole) { transfers = transfers || calls_program(whole); });
    return transfers || statement.on_success || statement.on_failure || statement.pattern;
  }

  bool calls_program(const Expression& node) const {
    if (node.kind == Kind::call && family_.defined.contains(node.text)) return true;
    return !node.is(Operation::defer) &&
           ranges::any_of(node.operands, [&](const Expression& operand) { return calls_program(operand); });
  }

  // It gives one of the standard variables the unit that it already has.
  bool only_sets_record(const Statement& statement) const {
    if (to_.pads_input || !statement.subject || statement.pattern || statement.replacement || statement.on_failure)
      return false;
    const Expression& call = *statement.subject;
    if (!is_association(call) || call.operands.size() != 3 || literal_integer(call.operands[2]).value_or(0) <= 0)
      return false;
    const std::optional<std::string> name = written_name(draft_, call.operands[0]);
    const std::optional<std::int64_t> unit = literal_integer(call.operands[1]);
    if (call.text == "INPUT") return name == "INPUT" && unit == input_unit;
    return (name == "OUTPUT" && unit == output_unit) || (name == draft_.abilities.error_variable && unit == error_unit);
  }

  void explain(Expression& call) {
    if (family_.calls(call, "DETACH") || family_.calls(call, "ENDFILE"))
      draft_.assume("files", "no variable is put to another use after its input or output has ended");
    if (!is_association(call)) return;
    call.operands.resize(4);
    if (!from_.pads_input && !call.operands[2].is_null())
      draft_.refuse(call.position, snobol::format("{} takes no options for a file", draft_.target_name));
    note_length(call);
    if (from_.pads_input != to_.pads_input)
      call.operands[2] = to_.pads_input ? core::integer(line_record) : Expression{};
    if (literal_integer(call.operands[1]) == 0) call.operands[1] = core::integer(standard_unit(call));
    check_file(call);
    if (!call.operands[3].is_null() && family_.own.drive_names && !draft_.abilities.drive_names)
      replace(call.operands[3], path_for(call.operands[3]));
    if (draft_.provides("#INPUT_FROM")) return use_channel(call);
    while (call.operands.size() > 1 && call.operands.back().is_null()) call.operands.pop_back();
  }

  // The target has channels, which exist only once they have a file. The console needs none.
  void use_channel(Expression& call) const {
    const std::vector<Expression> operands = call.operands;
    const std::optional<std::int64_t> unit = literal_integer(operands[1]);
    if (!operands[3].is_null())
      return replace(call,
                     verb(call.text == "INPUT" ? "INPUT_FROM" : "OUTPUT_TO", operands[0], operands[1], operands[3]));
    call.operands.resize(unit == standard_unit(call) ? 1 : 2);
    if (unit != standard_unit(call)) {
      draft_.warn("files", call.position,
                  snobol::format("in {} it is an error if this unit has no file yet", draft_.target_name));
    }
  }

  void note_length(const Expression& call) {
    const bool reads = call.text == "INPUT";
    const std::string_view kind = reads ? "input-records" : "output-records";
    auto& lengths = reads ? lengths_.inputs : lengths_.outputs;
    const std::optional<std::string> name = written_name(draft_, call.operands[0]);
    const std::optional<std::int64_t> length = call.operands[2].is_null()
                                                   ? (reads ? from_.input_record : from_.output_record)
                                                   : literal_integer(call.operands[2]);
    draft_.opaque = draft_.opaque || !name;
    const bool is_known = name && length && (*length > 0 || !from_.pads_input) &&
                          (associated_.insert(*name).second || lengths[*name] == *length);
    if (!is_known) {
      if (length < line_record || reads)
        draft_.warn(kind, call.position, "the length of this variable's records isn't kept");
      return;
    }
    if (!is_opening_ && lengths.contains(*name) && lengths[*name] != *length)
      draft_.warn(kind, call.position, "this length of record holds from the start of the translation");
    lengths[*name] = *length;
  }

  static std::int64_t standard_unit(const Expression& call) { return call.text == "INPUT" ? input_unit : output_unit; }

  void check_file(const Expression& call) {
    const Expression& file = call.operands[3];
    const std::optional<std::int64_t> unit = literal_integer(call.operands[1]);
    if (!unit || !file.is_literal())
      draft_.assume("files", "computed units and names of files are plain ones, which mean the same on both systems");
    const bool is_standard = unit == standard_unit(call) || (unit == error_unit && call.text == "OUTPUT");
    const bool is_odd_name = file.kind == Kind::string && (file.text.find_first_of(":\\|/- ") != std::string::npos ||
                                                           ranges::count(devices, upper_case(file.text)) != 0);
    const bool is_odd_unit = unit && (*unit < 0 || *unit > last_common_unit || file.is_null() != is_standard);
    if (is_odd_name || is_odd_unit) {
      draft_.warn("files", call.position,
                  snobol::format("units, devices and the names of files are those of {}", draft_.target_name));
    }
  }

  static Expression path_for(const Expression& file) {
    const std::string device = file.kind == Kind::string ? upper_case(file.text.substr(0, file.text.find(':'))) : "";
    if (device == "CON") return core::string("-");
    return device == "NUL" ? core::string("/dev/null") : verb("FIND_FILE", file);
  }

  FamilyDraft& family_;
  Draft& draft_;
  const InputOutputPolicy& from_;
  const InputOutputPolicy& to_;
  RecordLengths lengths_;
  std::set<std::string> associated_;
  bool is_opening_ = true;
};

}  // namespace associations

RecordLengths explain_associations(FamilyDraft& family) { return associations::AssociationExplainer(family).explain(); }

}  // namespace snobol::snobol4_family
