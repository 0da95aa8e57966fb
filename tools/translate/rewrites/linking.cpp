// Gives the program the routines that it calls, and no others.
#include <algorithm>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// A routine's warning may start with its kind, in brackets.
std::pair<std::string_view, std::string_view> split_kind(std::string_view words) {
  const std::size_t close = words.find("] ");
  if (!words.starts_with('[') || close == std::string_view::npos) return {{}, words};
  return {words.substr(1, close - 1), words.substr(close + 2)};
}

class Linker {
 public:
  explicit Linker(Draft& draft) : draft_(draft) {}

  void link() {
    do {
      add_prologue_and_epilogue(draft_);
      for (const Statement& statement : draft_.program.statements) {
        if (statement.position.line != 0) report(statement);
      }
      for (Statement& statement : draft_.program.statements) {
        if (statement.position.line == 0) report(statement);
        expand(statement);
      }
      for (const std::string& name : std::exchange(wanted_, {})) add_function(*draft_.routine(name));
    } while (std::exchange(has_grown_, false));
    set_up_names_first();
  }

 private:
  // Other routines' setups compute names, which add to the table of names.
  void set_up_names_first() {
    std::vector<Statement>& statements = draft_.program.statements;
    const auto sets_table = [](const Statement& statement) {
      const auto is_variable = [](const Expression& node) { return node.kind == Kind::variable; };
      return statement.subject == core::variable("#NAMES") && !statement.pattern && statement.replacement &&
             !contains(*statement.replacement, is_variable);
    };
    const auto found = ranges::find_if(statements, sets_table);
    if (found != statements.end()) std::rotate(statements.begin() + 1, found, found + 1);
  }

  void report(const Statement& statement) {
    contains(statement, [&](const Expression& node) {
      if (node.kind != Kind::call || !is_made_up(node.text)) return false;
      const auto [known, is_new] = behind_.try_emplace(node.text);
      if (is_new) known->second = draft_.routines_behind(node.text);
      for (const std::string& name : known->second) report(*draft_.routine(name), place_of(node, statement));
      return false;
    });
  }

  void report(const Routine& routine, Position position) {
    for (const std::string& words : routine.warnings) {
      // A routine's own calls have no place, and were reported at the call of it.
      if (!draft_.linked.insert('?' + words).second && position.line == 0) continue;
      if (routine.form == Routine::Form::missing) {
        draft_.refuse(position, snobol::format("a program in {} can't be made to {}", draft_.target_name, words));
      } else {
        const auto [kind, message] = split_kind(words);
        draft_.warn(kind, position, std::string(message));
      }
    }
    for (const std::string& words : routine.assumptions) {
      const auto [kind, message] = split_kind(words);
      draft_.assume(kind, std::string(message));
    }
  }

  // True the first time.
  bool take(const Routine& routine, std::string_view role) {
    if (!draft_.linked.insert(std::string(role) + routine.declaration.name).second) return false;
    has_grown_ = true;
    if (!draft_.linked.insert("+" + routine.declaration.name).second) return true;
    draft_.setup.insert(draft_.setup.end(), routine.setup.begin(), routine.setup.end());
    draft_.closing.insert(draft_.closing.end(), routine.closing.begin(), routine.closing.end());
    return true;
  }

  Statement instance(const Routine& routine, const Expression& call) {
    take(routine, "=");
    Statement body = routine.body.front();
    const std::vector<std::string>& parameters = routine.declaration.parameters;
    visit_nodes(body, [&](Expression& node) {
      const auto place = static_cast<std::size_t>(ranges::find(parameters, node.text) - parameters.begin());
      if (node.kind == Kind::variable && place < parameters.size())
        node = place < call.operands.size() ? call.operands[place] : Expression{};
    });
    return body;
  }

  const Routine* called_by(const Expression& node) const {
    return node.kind == Kind::call ? draft_.routine(node.text) : nullptr;
  }

  void expand(Statement& statement) {
    while (statement.subject && !statement.pattern && !statement.replacement) {
      const Routine* routine = called_by(*statement.subject);
      if (routine == nullptr || (routine->form != Routine::Form::command && routine->form != Routine::Form::macro))
        break;
      Statement body = instance(*routine, *statement.subject);
      statement.subject = std::move(body.subject);
      statement.pattern = std::move(body.pattern);
      statement.replacement = std::move(body.replacement);
      if (body.on_success) statement.on_success = body.on_success;
      if (body.on_failure) statement.on_failure = body.on_failure;
    }
    const std::function<void(Expression&)> expand_node = [&](Expression& node) {
      const Routine* routine = called_by(node);
      if (routine == nullptr || routine->form == Routine::Form::missing) return;
      if (routine->form == Routine::Form::macro) {
        replace(node, *instance(*routine, node).subject);
        visit_nodes(node, expand_node);
      } else if (take(*routine, "")) {
        wanted_.push_back(node.text);
      }
    };
    visit_nodes(statement, expand_node);
  }

  void add_function(Routine routine) {
    if (routine.form == Routine::Form::command) {
      Statement& only = routine.body.front();
      only.on_success = only.on_success.value_or(go_to(return_label));
      only.on_failure = only.on_failure.value_or(go_to(failure_label));
    }
    give_own_variables(routine);
    draft_.add_function(std::move(routine.declaration), std::move(routine.body));
  }

  // Where there are no functions, a call then needn't save them. Elsewhere only those with the name of a routine need
  // it, since a call of that routine may leave its result there.
  void give_own_variables(Routine& routine) {
    for (auto* names : {&routine.declaration.parameters, &routine.declaration.locals}) {
      for (std::string& name : *names) {
        if (draft_.abilities.functions != Functions::none && draft_.routine(name) == nullptr) continue;
        const std::string shared = std::exchange(name, draft_.fresh(name.substr(1)));
        for (Statement& statement : routine.body) {
          visit_nodes(statement, [&](Expression& node) {
            if (node.kind == Kind::variable && node.text == shared) node.text = name;
          });
        }
      }
    }
  }

  Draft& draft_;
  std::map<std::string, std::set<std::string>> behind_;
  std::vector<std::string> wanted_;
  bool has_grown_ = false;
};

}  // namespace

void link_routines(Draft& draft) { Linker(draft).link(); }

// A routine may need an operation that the target lacks, which is another routine.
void supply_routines(Draft& draft) {
  do {
    link_routines(draft);
  } while (replace_missing_operations(draft));
  flatten_control(draft);
  simplify_patterns(draft);
}

}  // namespace snobol::translation
