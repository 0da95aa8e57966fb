// Where the text shows which medium each statement uses, it uses that directly. Otherwise routines keep track of it.
#include "dialects/sds930/translation/media.hpp"

#include <range/v3/algorithm/find.hpp>

#include "common/translation/internal/fixed_files.hpp"
#include "common/translation/internal/states.hpp"
#include "dialects/sds930/translation/routines.hpp"

namespace snobol::sds930 {
namespace media_explanation {

using namespace translation;

constexpr States console = 1;
constexpr States file = 2;

// What the text shows of the input medium or of the output medium.
class Medium {
 public:
  Medium(Draft& draft, const Values& values, bool is_input)
      : values_(values),
        statements_(draft.program.statements),
        is_input_(is_input),
        selector_(is_input ? select_input : select_output) {
    std::vector<StateChange> changes;
    for (const Statement& statement : statements_) changes.push_back(change_by(statement));
    if (!is_chosen_) return;
    states_ = possible_states(draft, console, changes);
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      note_choice(changes[index], states_[index]);
      note_uses(statements_[index], states_[index]);
    }
  }

  bool is_chosen() const { return is_chosen_; }
  bool is_plain() const { return is_plain_; }
  bool reopens() const { return reopens_; }
  Settings settings() const { return {{"reopens", reopens_}, {"closes", closes_}, {"may_be_null", may_be_null_}}; }

  // Opens and closes the file in place, and gives the statements that use it names of their own for it.
  void make_plain(const std::string& open, const std::string& close) {
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      Statement& statement = statements_[index];
      const bool is_open = states_[index] == file;
      if (performs(statement, selector_)) {
        const Expression path = statement.subject->operands.front();
        const Expression closing = is_open ? core::call(close, {}) : Expression{};
        replace(*statement.subject, path.is_null() ? closing : core::call(open, {path}));
      }
      visit_names(statement, [&](Expression& name, Role role) {
        if (is_open && role != Role::label && is_mine(name)) name.text.insert(0, "#");
      });
    }
  }

 private:
  bool is_mine(const Expression& name) const {
    if (is_input_) return name.kind == Kind::variable && name.text == "LIN";
    return values_.may_alias(name, core::variable("LOUT")) || values_.may_alias(name, core::variable("SOUT"));
  }

  StateChange change_by(const Statement& statement) {
    StateChange change;
    contains(statement, [&](const Expression& node) {
      if (!is_call(node, selector_)) return false;
      const Expression& path = node.operands.front();
      const Possible value = values_.of(path);
      change.begins |= (value.null ? console : 0) | (value.has_text() ? file : 0);
      is_chosen_ = true;
      if (!statement.subject || &node != &*statement.subject || statement.pattern || statement.replacement) {
        is_plain_ = false;
        reopens_ = closes_ = true;
        return false;
      }
      is_plain_ = is_plain_ && path.is_literal();
      change.ends = console | file;
      change.may_fail = !path.is_null();
      return false;
    });
    return change;
  }

  void note_choice(const StateChange& change, States states) {
    if (change.begins == 0) return;
    may_be_null_ |= (change.begins & console) != 0;
    closes_ |= (states & file) != 0;
    reopens_ |= (states & change.begins & file) != 0;
    is_plain_ = is_plain_ && !reopens_ && states != (console | file);
  }

  // The name's value must not be wanted again, as the file's name for it is another variable.
  void note_uses(const Statement& statement, States states) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label) return;
      const bool is_computed = name.kind != Kind::variable;
      if (is_input_ && is_computed && values_.may_alias(name, core::variable("LIN"))) is_plain_ = false;
      if (is_mine(name) &&
          (is_computed || states == (console | file) || role != (is_input_ ? Role::read : Role::store)))
        is_plain_ = false;
    });
  }

  const Values& values_;
  std::vector<Statement>& statements_;
  bool is_input_;
  std::string_view selector_;
  std::vector<States> states_;
  bool is_chosen_ = false;
  bool is_plain_ = true;
  bool reopens_ = false;
  bool closes_ = false;
  bool may_be_null_ = false;
};

Association& association_of(Draft& draft, std::string_view variable) {
  return *ranges::find(draft.associations, variable, &Association::variable);
}

// Gives the routine that reads a line.
std::string explain_input(Draft& draft, Medium& medium) {
  const bool by_character = draft.association("CIN") != nullptr;
  if (!medium.is_chosen()) return "#READ_LINE";
  Settings settings = add_input_verbs(draft, {.number = 1, .variable = medium.reopens() ? "" : "#IN FILE"});
  if (medium.is_plain() && !by_character) {
    medium.make_plain(verb_named(settings, "open_input"), verb_named(settings, "close_input"));
    draft.associations.push_back({.variable = "#LIN", .reader = verb_named(settings, "get_line")});
    return "#READ_LINE";
  }
  settings.merge(medium.settings());
  settings.emplace("by_character", by_character);
  add_routines(draft, routines::input_medium, settings);
  return "#MEDIUM_LINE";
}

// True if the medium is told as the program runs.
bool explain_output(Draft& draft, Medium& medium, bool has_line_parts, bool has_returns) {
  if (!medium.is_chosen()) return false;
  Settings settings = add_output_verbs(draft, {2, medium.reopens() ? "" : "#OUT FILE", has_line_parts});
  if (medium.is_plain() && !has_returns) {
    medium.make_plain(verb_named(settings, "open_output"), verb_named(settings, "close_output"));
    draft.associations.push_back({.variable = "#SOUT", .writer = verb_named(settings, "put")});
    draft.associations.push_back({.variable = "#LOUT", .writer = verb_named(settings, "put_line")});
    return false;
  }
  settings.merge(medium.settings());
  settings.emplace("has_returns", has_returns);
  add_routines(draft, routines::output_medium, settings);
  return true;
}

}  // namespace media_explanation

void expect_console(translation::Draft& draft) {
  using namespace media_explanation;
  draft.associations = {{.variable = "LIN", .reader = "#READ_LINE", .reads_indirectly = false},
                        {.variable = "SOUT", .writer = "#WRITE"},
                        {.variable = "LOUT", .writer = "#WRITE_LINE"}};
  if (contains(draft.program, [](const Expression& node) { return node.kind == Kind::variable && node.text == "CIN"; }))
    draft.associations.push_back({.variable = "CIN", .reader = "#CHARACTER", .reads_indirectly = false});
}

void explain_media(translation::Draft& draft, const translation::Values& values) {
  using namespace media_explanation;
  const auto may_return = [&](const char* name) {
    return values.of(core::variable(name)).may_hold("\r") && values.is_used(name);
  };
  const bool has_returns = may_return("SOUT") || may_return("LOUT");
  const bool has_line_parts = has_returns || values.is_used("SOUT");
  Medium input(draft, values, true);
  Medium output(draft, values, false);
  if (input.is_chosen() && output.is_chosen()) draft.assume("files", "no file is read and written at the same time");

  const std::string line = explain_input(draft, input);
  const bool is_tracked = explain_output(draft, output, has_line_parts, has_returns);
  const std::string write = is_tracked ? "#MEDIUM_PUT" : "#WRITE";
  const std::string write_line = is_tracked ? "#MEDIUM_PUT_LINE" : "#WRITE_LINE";
  add_routines(
      draft, routines::characters,
      {{"next_line", routine_named(line)}, {"write", routine_named(write)}, {"write_line", routine_named(write_line)}});
  association_of(draft, "LIN").reader = draft.association("CIN") != nullptr ? "#REST_OF_LINE" : line;
  association_of(draft, "SOUT").writer = has_returns ? "#TYPE" : write;
  association_of(draft, "LOUT").writer = has_returns ? "#TYPE_LINE" : write_line;
}

}  // namespace snobol::sds930
