#include "common/translation/internal/fixed_files.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/none_of.hpp>

#include "common/text/format.hpp"

namespace snobol::translation {
namespace {

struct FileVerb {
  std::string setting;
  std::string general;     // The verb for any file.
  std::string model = {};  // The target's routine that is copied for this file, if it is another.
  bool takes_text = true;
};

// The letters of CELL('letters' FILE), which names one of the target's variables for a file.
std::optional<std::string> cell_letters(const Expression& node, const Expression& file) {
  if (!is_call(node, "#CELL") || !node.operands.front().is(Operation::concatenate)) return std::nullopt;
  const std::vector<Expression>& parts = node.operands.front().operands;
  const bool is_cell = parts.size() == 2 && parts.front().kind == Kind::string && parts.back().kind == file.kind &&
                       parts.back().text == file.text;
  return is_cell ? std::optional(parts.front().text) : std::nullopt;
}

Expression file_parameter(const Routine& routine) { return core::variable(routine.declaration.parameters.front()); }

// Not if it hands the file on to another routine, which would look for its variables under their computed names.
bool stands_alone(const Routine& routine) {
  const Expression file = file_parameter(routine);
  const auto is_file = [&](const Expression& node) { return node.kind == Kind::variable && node.text == file.text; };
  const auto hands_on = [&](const Expression& node) {
    return node.kind == Kind::call && is_made_up(node.text) && !cell_letters(node, file) && contains(node, is_file);
  };
  return routine.closing.empty() &&
         ranges::none_of(routine.body, [&](const Statement& statement) { return contains(statement, hands_on); });
}

// A function that only tests one expression is better written in place.
void make_macro_if_short(Routine& routine) {
  Statement& only = routine.body.front();
  if (routine.form != Routine::Form::function || routine.body.size() != 1 || only.pattern || only.replacement ||
      !leads_to(only.on_success, return_label) || !leads_to(only.on_failure, failure_label))
    return;
  routine.form = Routine::Form::macro;
  only = {.subject = only.subject};
}

class VerbWriter {
 public:
  VerbWriter(Draft& draft, const FixedFile& file) : draft_(draft), file_(file) {}

  Settings write(std::vector<FileVerb> verbs) {
    for (FileVerb& verb : verbs) {
      if (!draft_.provides(verb.model) || file_.has_line_parts) verb.model = verb.general;
    }
    const auto can_copy = [&](const FileVerb& verb) {
      return !is_copied(verb) || stands_alone(*draft_.routine(verb.model));
    };
    const bool copies = !file_.variable.empty() && ranges::all_of(verbs, can_copy);
    for (const FileVerb& verb : verbs) {
      if (copies && is_copied(verb)) find_channels(*draft_.routine(verb.model));
    }
    Settings settings;
    for (const FileVerb& verb : verbs) {
      const std::string name = snobol::format("{} {}", verb.general, file_.number);
      draft_.add_routine(copies && is_copied(verb) ? copy(*draft_.routine(verb.model), name) : forward(verb, name));
      settings.emplace(verb.setting, routine_named(name));
    }
    return settings;
  }

 private:
  bool is_copied(const FileVerb& verb) const {
    return draft_.provides(verb.model) && (verb.setting != "put" || file_.has_line_parts);
  }

  Routine forward(const FileVerb& verb, const std::string& name) const {
    Routine routine{.form = Routine::Form::macro, .declaration = {.name = name}};
    std::vector<Expression> operands = {core::integer(file_.number)};
    if (verb.takes_text) operands.push_back(core::variable(routine.declaration.parameters.emplace_back("#TEXT")));
    routine.body.push_back(evaluation(core::call(verb.general, std::move(operands))));
    return routine;
  }

  // A cell whose name is handed to the target is the one that reads or writes.
  void find_channels(const Routine& routine) {
    for (const Statement& statement : routine.body) {
      contains(statement, [&](const Expression& node) {
        for (const Expression& operand : node.operands) {
          const std::optional<std::string> letters = cell_letters(operand, file_parameter(routine));
          if (letters && !node.is(Operation::indirect)) channels_.insert(*letters);
        }
        return false;
      });
    }
  }

  void fix_cells(Expression& node, const Expression& file) {
    const bool is_variable = node.is(Operation::indirect);
    const std::optional<std::string> letters = cell_letters(is_variable ? node.operands.front() : node, file);
    if (!letters) {
      for (Expression& operand : node.operands) fix_cells(operand, file);
    } else if (channels_.contains(*letters)) {
      const std::string spelling = draft_.speller.spell(file_.variable);
      node = is_variable ? core::variable('!' + spelling) : core::string(spelling);
    } else {
      node = core::variable(snobol::format("#FILE {} {}", letters.value(), file_.number));
    }
  }

  void fix_number(Expression& node, const Expression& file) const {
    if (node.kind == Kind::variable && node.text == file.text) node = core::integer(file_.number);
    const auto is_integer = [](const Expression& operand) { return operand.kind == Kind::integer; };
    if (node.is(Operation::add) && ranges::all_of(node.operands, is_integer))
      node = core::integer(node.operands.front().integer + node.operands.back().integer);
  }

  void drop_test_of_path(Expression& node, const core::FunctionDeclaration& opener) const {
    if (file_.path_may_be_null || !node.is(Operation::concatenate) || !opener.name.starts_with("#OPEN")) return;
    const Expression& test = node.operands.front();
    if (!test.is(Operation::different) || test.operands.front().text != opener.parameters.back() ||
        !test.operands.back().is_null())
      return;
    node.operands.erase(node.operands.begin());
    replace(node, core::concatenation(std::move(node.operands)));
  }

  Routine copy(const Routine& model, const std::string& name) {
    const Expression file = file_parameter(model);
    Routine routine = renamed_routine(model, name);
    routine.declaration.parameters.erase(routine.declaration.parameters.begin());
    for (Statement& statement : routine.body) {
      core::for_each_expression(statement, [&](Expression& whole) { fix_cells(whole, file); });
      visit_nodes(statement, [&](Expression& node) { fix_number(node, file); });
      if (statement.subject) drop_test_of_path(*statement.subject, model.declaration);
    }
    make_macro_if_short(routine);
    return routine;
  }

  Draft& draft_;
  const FixedFile& file_;
  std::set<std::string> channels_;
};

}  // namespace

Settings add_input_verbs(Draft& draft, const FixedFile& file) {
  return VerbWriter(draft, file)
      .write({{"open_input", "#OPEN_INPUT"},
              {.setting = "get_line", .general = "#GET_FILE_LINE", .takes_text = false},
              {"close_input", "#CLOSE", "#RELEASE", false}});
}

Settings add_output_verbs(Draft& draft, const FixedFile& file) {
  return VerbWriter(draft, file)
      .write({{"open_output", "#OPEN_OUTPUT"},
              {"open_append", "#OPEN_APPEND"},
              {"put", "#PUT_FILE"},
              {"put_line", "#PUT_FILE_LINE", "#PUT_WHOLE_LINE"},
              {"close_output", "#CLOSE", "#RELEASE", false}});
}

}  // namespace snobol::translation
