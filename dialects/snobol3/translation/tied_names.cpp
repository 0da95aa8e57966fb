// Input and output for a program whose ties can't all be told from its text. Routines keep each name's file and sense,
// and each tape's state and place, as it runs.
#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"
#include "dialects/snobol3/translation/routines.hpp"

namespace snobol::snobol3::explanation {
namespace {

// Which parts of the routines a program needs.
struct FileUse {
  bool reads_cards = false;
  bool punches = false;
  bool traces = false;
  bool backspaces = false;
  bool reads_tapes = false;
  bool writes_tapes = false;
};

enum Direction : std::uint8_t { neither, input, output, direction_count };

class TieExplainer {
 public:
  explicit TieExplainer(Draft& draft) : draft_(draft), values_(draft) {}

  void explain(char quote) {
    visit_nodes(draft_.program, [&](Expression& node) { explain(node, primitive_called(draft_, node)); });
    note_unknown_names();
    draft_.associations.clear();
    use_.reads_cards |= add_standard("SYSPIT", "R");
    add_standard("SYSPOT", "P");
    use_.punches |= add_standard("SYSPPT", "U");
    for (auto& [name, association] : tied_) draft_.associations.push_back(association);
    write_routines(quote);
    for (const auto& [path, position] : read_tapes_) {
      if (written_tapes_.contains(path)) warn_of_lost_fill(draft_, position);
    }
  }

 private:
  void explain(Expression& call, std::string_view name) {
    if (name == "READ" || name == "PRINT" || name == "PUNCH" || name == "STRACE") return tie(call, name);
    if (name != "DETACH" && name != "REWIND" && name != "BSREC" && name != "EJECT") return;
    note_names(values_.of(call.operands[0]), neither);
    use_.backspaces |= name == "BSREC";
    if (name == "DETACH" || name == "EJECT")
      return replace(call, verb(name == "EJECT" ? name : "UNTIE", call.operands[0]));
    replace(call, verb("BACK", call.operands[0], core::string(name == "BSREC" ? "1" : "")));
  }

  void tie(Expression& call, std::string_view name) {
    const bool reads = name == "READ";
    const std::string standard(name == "STRACE" ? "SYSPOT" : standard_file(name));
    note_names(values_.of(call.operands[0]), reads ? input : output);
    note_file(values_.of(call.operands[1]), reads, call.position);
    use_.traces |= name == "STRACE";
    use_.punches |= name == "PUNCH";
    if (name == "STRACE")
      draft_.warn("traces", call.position, "the translation's string traces don't give the statement's number");
    const std::string sense = reads ? "R" : name == "PRINT" ? "P" : name == "PUNCH" ? "U" : "T";
    replace(call, verb("TIE", call.operands[0], call.operands[1], core::string(sense), core::string(standard)));
  }

  void note_name(const std::string& name, Direction direction) {
    Association& association = tied_[name];
    association.variable = name;
    association.by_name = true;
    if (direction == input) association.reader = "#TAKE";
    if (direction == output) association.writer = "#GIVE";
  }

  void note_names(const Possible& named, Direction direction) {
    if (!named.choices) return unknown_.at(direction).include(named);
    for (const std::string& name : *named.choices) note_name(upper_case(name), direction);
  }

  // A name that isn't one of a few may be any variable that it could spell.
  void note_unknown_names() {
    std::set<std::string> variables = {"SYSPIT", "SYSPOT"};
    if (draft_.provides("#PUT_ERROR_LINE")) variables.insert("SYSPPT");
    for (const Statement& statement : draft_.program.statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind == Kind::variable && role != Role::label && is_programs(name.text)) variables.insert(name.text);
      });
    }
    for (const Direction direction : {neither, input, output}) {
      if (unknown_.at(direction).choices) continue;
      note_name(std::string(any_variable), direction);
      for (const std::string& name : variables) {
        if (unknown_.at(direction).may_be(name)) note_name(upper_case(name), direction);
      }
    }
  }

  void note_file(const Possible& file, bool reads, Position position) {
    const bool is_tape = !file.choices || !ranges::all_of(*file.choices, is_standard_file);
    (reads ? use_.reads_tapes : use_.writes_tapes) |= is_tape;
    for (const std::string& path : file.choices.value_or(std::set<std::string>())) {
      if (!is_standard_file(path)) (reads ? read_tapes_ : written_tapes_).emplace(upper_case(path), position);
    }
    use_.reads_cards |= reads && (file.null || file.may_be("SYSPIT"));
    use_.punches |= !reads && file.may_be("SYSPPT");
  }

  // True if the name has to be tied like any other.
  bool add_standard(const std::string& name, const std::string& sense) {
    Association plain = standard_association(name);
    if (!tied_.contains(name) && !(name == "SYSPIT" && use_.backspaces && values_.is_used(name))) {
      draft_.associations.push_back(std::move(plain));
      return false;
    }
    note_name(name, plain.reader.empty() ? output : input);
    draft_.setup.push_back(evaluation(verb("TIE", core::string(name), core::string(name), core::string(sense))));
    return true;
  }

  void write_routines(char quote) {
    const std::int64_t record = draft_.source.own_value(own_policy::file_record);
    add_standard_files(draft_, use_.backspaces);
    add_routines(draft_, routines::numbered_tapes, {{"has_records", record != 0}, {"record_length", record}});
    add_routines(draft_, routines::tied_names,
                 {{"reads_cards", use_.reads_cards},
                  {"punches", use_.punches},
                  {"traces", use_.traces},
                  {"backspaces", use_.backspaces},
                  {"reads_tapes", use_.reads_tapes},
                  {"writes_tapes", use_.writes_tapes},
                  {"uses_tapes", use_.reads_tapes || use_.writes_tapes},
                  {"quote", std::string(1, quote)}});
  }

  Draft& draft_;
  Values values_;
  FileUse use_;
  std::array<Possible, direction_count> unknown_;
  std::map<std::string, Association> tied_;
  std::map<std::string, Position> read_tapes_;  // Those whose paths are known, and where each is tied.
  std::map<std::string, Position> written_tapes_;
};

}  // namespace

void explain_tied_names(Draft& draft, char quote) { TieExplainer(draft).explain(quote); }

}  // namespace snobol::snobol3::explanation
