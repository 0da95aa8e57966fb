// Input and output for a program whose text shows each name's one file. Every use of such a name then goes straight to
// that file, and nothing is looked up as the program runs.
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/binary_search.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/characters.hpp"
#include "common/translation/internal/fixed_files.hpp"
#include "common/translation/internal/states.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"
#include "dialects/snobol3/translation/routines.hpp"

namespace snobol::snobol3::explanation {
namespace {

// The states are one that always holds, one for each name while it is untied, and one for each tape while it may be
// in the middle of being read.
constexpr States running = 1;
constexpr std::size_t most_names = 16;

struct Tape {
  std::string path;
  States being_read = 0;
  bool is_read = false;
  bool is_written = false;
  bool is_rewound = false;
  int ties = 0;
  Settings settings = {};
};

struct Tie {
  std::string_view function;  // READ, PRINT or PUNCH.
  std::string file;
  States untied = 0;
  std::size_t statement = 0;
  Tape* tape = nullptr;
  bool is_only_read = true;  // And only by its written name.

  bool reads() const { return function == "READ"; }
};

// A call of a file primitive, which is a whole statement.
struct FileCall {
  std::size_t statement;
  std::string_view function;
  std::string name;
};

bool starts_by_reading(const Statement& statement, const std::string& name) {
  const bool assigns = statement.replacement && !statement.pattern && statement.subject->kind == Kind::variable;
  const Expression* first = assigns ? &*statement.replacement : &*statement.subject;
  while (!first->operands.empty()) first = &first->operands.front();
  return first->kind == Kind::variable && first->text == name;
}

class PlainFiles {
 public:
  explicit PlainFiles(Draft& draft) : draft_(draft), statements_(draft.program.statements) {}

  bool explain() {
    if (!find_calls()) return false;
    if (calls_.empty()) return true;
    if (draft_.opaque || !has_room() || !ranges::all_of(calls_, [&](const auto& call) { return is_proper(call); }))
      return false;
    const Values values(draft_);
    if (!ties_hold_at_each_use(values)) return false;
    for (auto& [file, tape] : tapes_) add_verbs(file, tape);
    for (const FileCall& call : calls_) rewrite(call);
    for (const auto& [name, tie] : ties_) associate(name, tie, values);
    return true;
  }

 private:
  bool find_calls() {
    bool are_plain = true;
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      Statement& statement = statements_[index];
      visit_nodes(statement, [&](Expression& node) {
        const std::string_view function = primitive_called(draft_, node);
        if (function == "STRACE" || function == "BSREC" || function == "EJECT") are_plain = false;
        if (standard_file(function).empty() && function != "DETACH" && function != "REWIND") return;
        const bool is_whole = statement.subject && &node == &*statement.subject && !statement.pattern;
        are_plain = are_plain && is_whole && !statement.replacement && note_call(node, function, index);
      });
    }
    return are_plain;
  }

  bool note_call(const Expression& call, std::string_view function, std::size_t index) {
    if (ranges::any_of(call.operands, [](const Expression& operand) { return operand.kind != Kind::string; }))
      return false;
    const std::string name = draft_.source.names.canonical(call.operands.front().text);
    calls_.push_back({index, function, name});
    if (standard_file(function).empty()) return true;
    std::string path(trim_right(call.operands.back().text));
    if (path.empty()) path = standard_file(function);
    const std::string file = draft_.source.names.canonical(path);
    if (name.empty() || (is_standard_file(file) && file != standard_file(function))) return false;
    if (ties_.size() == most_names || tapes_.size() == most_fixed_files) return false;
    Tie& tie = ties_.try_emplace(name, Tie{function, file, running << (ties_.size() + 1), index}).first->second;
    if (!is_standard_file(file)) {
      tie.tape = &tapes_.try_emplace(file, Tape{path, running << (most_names + tapes_.size() + 1)}).first->second;
      (tie.reads() ? tie.tape->is_read : tie.tape->is_written) = true;
      ++tie.tape->ties;
    }
    return tie.function == function && tie.file == file;
  }

  bool has_room() const {
    int files = 0;
    for (const auto& [file, tape] : tapes_) files += (tape.is_read ? 1 : 0) + (tape.is_written ? 1 : 0);
    return files <= most_fixed_files;
  }

  bool is_proper(const FileCall& call) const {
    return ties_.contains(call.name) && (call.function != "REWIND" || ties_.at(call.name).tape != nullptr);
  }

  // Gives the states in which the statement must not run.
  States note_uses(const Statement& statement, const Values& values, StateChange& change) {
    States forbidden = 0;
    const auto note = [&](Tie& tie, Role role, bool is_written_out) {
      forbidden |= tie.untied;
      tie.is_only_read = tie.is_only_read && role == Role::read && is_written_out;
      if (tie.tape != nullptr && tie.reads() && role != Role::store) change.begins |= tie.tape->being_read;
      if (tie.tape != nullptr && !tie.reads() && role != Role::read) forbidden |= tie.tape->being_read;
    };
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label) return;
      for (auto& [variable, tie] : ties_) {
        if (values.may_alias(name, core::variable(variable))) note(tie, role, name.kind == Kind::variable);
      }
    });
    return forbidden;
  }

  // And no tape is written after it has been read, which would keep the part before its place.
  bool ties_hold_at_each_use(const Values& values) {
    std::vector<StateChange> changes(statements_.size());
    std::vector<States> forbidden;
    for (std::size_t index = 0; index < statements_.size(); ++index)
      forbidden.push_back(note_uses(statements_[index], values, changes[index]));
    States first = running;
    for (const FileCall& call : calls_) {
      const Tie& tie = ties_.at(call.name);
      first |= tie.untied;
      if (call.function == "REWIND") {
        tie.tape->is_rewound = true;
        changes[call.statement].ends = tie.tape->being_read;
        forbidden[call.statement] |= tie.untied;
      } else {
        (call.function == "DETACH" ? changes[call.statement].begins : changes[call.statement].ends) |= tie.untied;
      }
    }
    const std::vector<States> states = possible_states(draft_, first, changes);
    for (std::size_t index = 0; index < states.size(); ++index) {
      if (((states[index] | changes[index].begins) & forbidden[index]) != 0) return false;
    }
    return true;
  }

  bool is_quiet(std::size_t index) const {
    const Statement& statement = statements_[index];
    if (statement.on_success || statement.pattern) return false;
    if (!statement.subject || performs(statement, define_verb)) return true;
    if (!statement.replacement) return ranges::binary_search(calls_, index, {}, &FileCall::statement);
    return statement.subject->kind == Kind::variable && statement.replacement->is_literal() &&
           !ties_.contains(statement.subject->text) && !is_standard_file(statement.subject->text);
  }

  // A tape is opened by its first read. That can be done where it is tied, if the tie is made once and nothing can be
  // seen to happen before the read.
  bool opens_at_tie(const std::string& name, const Tie& tie) const {
    if (!tie.reads() || tie.tape->ties != 1 || tie.tape->is_rewound) return false;
    const auto before = std::span(statements_).first(tie.statement + 1);
    if (ranges::any_of(before, [](const Statement& statement) { return !statement.label.empty(); })) return false;
    std::size_t index = tie.statement;
    while (is_quiet(index)) ++index;
    return index != tie.statement && statements_[index].subject && starts_by_reading(statements_[index], name);
  }

  // Whether the target can read the file through the program's own variable.
  bool keeps_name(const std::string& name, const Tie& tie) const {
    const auto saves = [&](const core::FunctionDeclaration& function) {
      return function.name == name || ranges::count(function.parameters, name) != 0 ||
             ranges::count(function.locals, name) != 0;
    };
    return tie.is_only_read && draft_.speller.can_spell(name) && draft_.target.names.canonical(name) == name &&
           ranges::count(draft_.abilities.special_variables, name) == 0 &&
           !ranges::any_of(draft_.program.functions, saves);
  }

  void add_verbs(const std::string& file, Tape& tape) {
    std::string variable = "#FROM " + file;
    for (const auto& [name, tie] : ties_) {
      if (tie.tape != &tape || !opens_at_tie(name, tie)) continue;
      opened_at_tie_.insert(name);
      if (keeps_name(name, tie)) variable = '!' + name;
    }
    // The verbs for a direction that isn't used are never called.
    tape.settings = add_input_verbs(draft_, tape.is_read ? FixedFile{++files_, variable} : FixedFile{});
    tape.settings.merge(add_output_verbs(draft_, tape.is_written ? FixedFile{++files_, "#TO " + file} : FixedFile{}));
    tape.settings.insert({{"path", tape.path},
                          {"state", core::variable("#STATE " + file)},
                          {"is_read", tape.is_read},
                          {"is_written", tape.is_written}});
  }

  void rewrite(const FileCall& call) {
    Statement& statement = statements_[call.statement];
    const Tie& tie = ties_.at(call.name);
    if (call.function == "REWIND") {
      replace(*statement.subject, core::call("#REWIND " + tie.file, {}));
    } else if (call.function == "READ" && opened_at_tie_.contains(call.name)) {
      const std::string& open = verb_named(tie.tape->settings, "open_input");
      replace(*statement.subject, core::call(open, {core::string(tie.tape->path)}));
      statement.on_failure = error_goto("CANNOT OPEN A FILE");
    } else {
      statement.subject.reset();
      statement.on_failure = statement.on_success;
    }
  }

  Association add_tape_routines(const std::string& name, const Tie& tie, const Possible& written) {
    const std::int64_t record = draft_.source.own_value(own_policy::file_record);
    const auto padded = static_cast<std::int64_t>(std::min(written.longest, static_cast<double>(record))) + 5;
    Settings settings = tie.tape->settings;
    settings.insert({{"has_records", record != 0},
                     {"in_words", record != 0 ? ", in words of six characters" : ""},
                     {"record_length", record},
                     {"folds", record != 0 && padded > record},
                     {"skips_null", tie.function == "PUNCH" && written.null}});
    const std::array names = {"#READ " + tie.file, "#WRITE " + name, "#REWIND " + tie.file};
    std::vector<Routine> fitted = fit_routines(routines::plain_tape, settings);
    for (std::size_t index = 0; index < names.size(); ++index)
      draft_.add_routine(renamed_routine(std::move(fitted[index]), names.at(index)));
    if (!tie.reads()) return {.variable = name, .writer = names[1]};
    if (tie.tape->is_written) warn_of_lost_fill(draft_, statements_[tie.statement].position);
    return {.variable = name, .reader = opened_at_tie_.contains(name) ? verb_named(settings, "get_line") : names[0]};
  }

  void associate(const std::string& name, const Tie& tie, const Values& values) {
    Association association = tie.tape != nullptr ? add_tape_routines(name, tie, values.of(core::variable(name)))
                                                  : standard_association(tie.file);
    association.variable = name;
    std::erase_if(draft_.associations, [&](const Association& other) { return other.variable == name; });
    draft_.associations.push_back(std::move(association));
  }

  Draft& draft_;
  std::vector<Statement>& statements_;
  std::vector<FileCall> calls_;
  std::map<std::string, Tie> ties_;
  std::map<std::string, Tape> tapes_;
  std::set<std::string> opened_at_tie_;
  int files_ = 0;
};

}  // namespace

bool explain_plain_files(Draft& draft) { return PlainFiles(draft).explain(); }

}  // namespace snobol::snobol3::explanation
