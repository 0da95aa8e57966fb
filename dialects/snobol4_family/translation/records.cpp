// Some members of the family read and write records of a fixed length, and others lines of any length. Associations
// stay the target's own, and routines pad, trim and fold what passes through them.
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "common/translation/analysis/values.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace records {

using namespace translation;

constexpr std::string_view plain_input =
    "no input line has trailing blanks that matter, a Ctrl-Z, or over 1000 columns";
constexpr std::string_view plain_output = "no output line has over 1000 columns";

// How a program uses one variable.
struct Use {
  int reads = 0;
  int trimmed_reads = 0;
  int quotations = 0;  // As a string or a name, from which a computed name could come.
  bool is_stored = false;
};

// False if &TRIM is sure to stay 0.
bool may_trim(const FamilyDraft& family) {
  const auto is_keyword = [](const Expression& node) { return node.kind == Kind::keyword && node.text == "TRIM"; };
  return family.compiles_text || family.own.first_trimming == FirstTrimming::on ||
         ranges::any_of(family.draft.program.statements, [&](const Statement& statement) {
           const bool clears = statement.replacement && !statement.pattern && is_keyword(*statement.subject) &&
                               literal_integer(*statement.replacement) == 0;
           return !clears && contains(statement, is_keyword);
         });
}

class RecordKeeper {
 public:
  RecordKeeper(FamilyDraft& family, RecordLengths lengths)
      : family_(family),
        draft_(family.draft),
        lengths_(std::move(lengths)),
        has_records_(draft_.source.input_output.pads_input),
        trimming_varies_(may_trim(family)) {}

  void keep() {
    for (const auto& [name, length] : lengths_.inputs) {
      const bool is_usual = length == draft_.source.input_output.input_record;
      draft_.associations.push_back({.variable = name, .reader = is_usual ? "#READ_LINE" : "#UNKNOWN"});
    }
    if (has_records_ == draft_.target.input_output.pads_input) return;
    count_uses();
    const Values values(draft_);
    has_records_ ? fold_output(values) : lengthen_output(values);
    for (const auto& [name, length] : lengths_.inputs) {
      if (uses_[name].reads != 0 || is_reached(name)) has_records_ ? pad_input(name, length) : unpad_input(name);
    }
    for (Statement& statement : draft_.program.statements) replace_reads(statement);
  }

 private:
  void count_uses() {
    for (Statement& statement : draft_.program.statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (role == Role::label) return;
        computes_names_ = computes_names_ || name.kind != Kind::variable;
        Use& use = uses_[name.text];
        use.reads += role == Role::read ? 1 : 0;
        use.is_stored = use.is_stored || role == Role::store || role == Role::update;
      });
      visit_nodes(statement, [&](const Expression& node) { count_use(node); });
    }
  }

  void count_use(const Expression& node) {
    if (node.kind == Kind::string || node.is(Operation::name_of))
      ++uses_[written_name(draft_, node).value_or("")].quotations;
    if (node.operands.empty()) return;
    const Expression& first = node.operands.front();
    if (family_.calls(node, "TRIM") && first.kind == Kind::variable) ++uses_[first.text].trimmed_reads;
    const bool only_associates = is_call(node, "INPUT") || is_call(node, "OUTPUT") || is_call(node, "DETACH");
    if (only_associates && !first.is(Operation::concatenate))
      --uses_[written_name(draft_, first).value_or("")].quotations;
  }

  bool is_reached(const std::string& name) { return computes_names_ && uses_[name].quotations > 0; }
  bool is_written(const std::string& name) {
    return uses_[name].is_stored || is_reached(name) || family_.compiles_text;
  }

  static bool is_longer(const Possible& value, std::int64_t columns) {
    return value.longest > static_cast<double>(columns);
  }

  // The first copy of a routine keeps its name.
  std::string add_copy(std::string_view text, const Settings& settings) {
    const Routine routine = fit_routines(text, settings).front();
    const int copy = ++copies_[routine.declaration.name];
    std::string name = routine.declaration.name + (copy == 1 ? "" : snobol::format(":{}", copy));
    draft_.add_routine(renamed_routine(routine, name));
    return name;
  }

  void pad_input(const std::string& name, std::int64_t length) {
    const Use& use = uses_[name];
    if (length >= line_record && use.reads == use.trimmed_reads && !is_reached(name))
      return draft_.assume("input-records", std::string(plain_input));
    if (draft_.drops("the padding and cutting of input lines")) return;
    const std::string routine = add_copy(routines::reading, {{"variable", core::variable(name)},
                                                             {"columns", length},
                                                             {"end_mark", family_.own.input_end_mark},
                                                             {"trimming_varies", trimming_varies_}});
    if (name != "INPUT" || length != draft_.source.input_output.input_record)
      return read_with(name, core::call(routine, {}));
    // The analysis of values knows what this verb gives.
    draft_.add_routine({.form = Routine::Form::macro,
                        .declaration = {.name = "#READ_LINE"},
                        .body = {evaluation(core::call(routine, {}))}});
    read_with(name, verb("READ_LINE"));
  }

  void unpad_input(const std::string& name) {
    const bool trims_tabs = trimming_varies_ && draft_.source.strings.trim_tabs && !draft_.target.strings.trim_tabs &&
                            !draft_.drops("the difference between blanks and tabs in trimming");
    add_routines(draft_, routines::unpadding, {{"trims_tabs", trims_tabs}});
    draft_.assume("input-records", std::string(plain_input));
    if (name == "INPUT") draft_.setup.push_back(evaluation(verb("SET_INPUT_RECORD", core::integer(line_record))));
    const Use& use = uses_[name];
    if (use.reads != use.trimmed_reads || is_reached(name)) read_with(name, verb("READ_LINE", core::variable(name)));
  }

  void read_with(const std::string& name, const Expression& reading) {
    readings_[name] = reading;
    if (!is_reached(name)) return;
    const Settings settings = {{"variable", core::variable(name)},
                               {"spelling", name},
                               {"folds", draft_.source.names.fold_case},
                               {"reading", reading},
                               {"otherwise", routine_named(fetcher_.empty() ? "#PLAIN_FETCH" : fetcher_)}};
    draft_.add_routine(fit_routines(routines::fetching, settings).back());
    fetcher_ = add_copy(routines::fetching, settings);
  }

  void replace_reads(Statement& statement) {
    visit_names(statement, [&](Expression& name, Role role) {
      const bool is_computed = name.kind != Kind::variable;
      if (is_computed ? fetcher_.empty() : !readings_.contains(name.text)) return;
      if (role == Role::read) {
        replace(name, is_computed ? core::call(fetcher_, name.operands) : readings_.at(name.text));
      } else if (role == Role::update) {
        draft_.warn("input-records", name.position,
                    "a line that is read and changed at once isn't treated as a record");
      }
    });
  }

  void lengthen_output(const Values& values) {
    for (const auto& [name, length] : lengths_.outputs) {
      const Possible value = values.of(core::variable(name));
      if (!is_written(name) || !is_longer(value, draft_.target.input_output.output_record)) continue;
      if (is_longer(value, line_record)) draft_.assume("output-records", std::string(plain_output));
      if (name != "OUTPUT" && name != draft_.abilities.error_variable) continue;
      const std::string_view setter = name == "OUTPUT" ? "SET_OUTPUT_RECORD" : "SET_ERROR_RECORD";
      draft_.setup.push_back(evaluation(verb(setter, core::integer(line_record))));
    }
  }

  void fold_output(const Values& values) {
    std::map<std::string, std::string> folders;
    for (const auto& [name, length] : lengths_.outputs) {
      if (!is_written(name) || !is_longer(values.of(core::variable(name)), length)) continue;
      if (length >= line_record) {
        draft_.assume("output-records", std::string(plain_output));
      } else if (!draft_.drops("the folding of output lines")) {
        folders[name] = add_copy(routines::folding, {{"variable", core::variable(name)}, {"columns", length}});
        if (is_reached(name)) assume_unfolded();
      }
    }
    for (Statement& statement : draft_.program.statements) {
      const bool assigns = statement.replacement && !statement.pattern && statement.subject->kind == Kind::variable;
      visit_names(std::as_const(statement), [&](const Expression& name, Role role) {
        const bool is_stored = role == Role::store || role == Role::update;
        if (is_stored && folders.contains(name.text) && !(assigns && &name == &*statement.subject)) assume_unfolded();
      });
      if (!assigns) continue;
      const std::string& name = statement.subject->text;
      if (lengths_.outputs.contains(name)) check_prompt(statement);
      if (folders.contains(name) && is_longer(values.of(*statement.replacement), lengths_.outputs.at(name)))
        replace(*statement.replacement, core::call(folders.at(name), {*statement.replacement}));
    }
  }

  void assume_unfolded() {
    draft_.assume("output-records", "no line that a match or a computed name writes is longer than its record");
  }

  void check_prompt(const Statement& statement) {
    const auto is_mark = [&](const Expression& node) {
      return family_.calls(node, "CHAR") && node.operands.size() == 1 &&
             literal_integer(node.operands.front()) == family_.own.input_end_mark.front();
    };
    if (!family_.own.input_end_mark.empty() && contains(*statement.replacement, is_mark))
      draft_.warn("line-ends", statement.position, "a Ctrl-Z no longer holds back the end of a line on the screen");
  }

  FamilyDraft& family_;
  Draft& draft_;
  const RecordLengths lengths_;
  const bool has_records_;
  const bool trimming_varies_;
  std::map<std::string, Use> uses_;
  bool computes_names_ = false;
  std::map<std::string, int> copies_;
  std::map<std::string, Expression> readings_;  // What stands for a read of each variable.
  std::string fetcher_;                         // The routine that stands for a read through a computed name.
};

}  // namespace records

void keep_family_records(FamilyDraft& family) { records::RecordKeeper(family, explain_associations(family)).keep(); }

}  // namespace snobol::snobol4_family
