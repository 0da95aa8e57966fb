// Hints for the error that ends a run. Most come from the warnings that `check` would give for its line, which are
// surer now that the machine can say what is defined. The rest come from the expression at the error's place.
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"
#include "tools/check/check.hpp"
#include "tools/check/evidence.hpp"
#include "tools/check/habits.hpp"

namespace snobol::check {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;

constexpr std::size_t most_warnings_told = 2;

// Those that a mistake in the text can cause, and not the world outside or a limit.
bool is_fault_of_text(Fault fault) {
  using enum Fault;
  return fault <= illegal_argument || fault == negative_number || fault == return_from_top || fault == goto_failed ||
         fault == undefined_label || fault == too_many_arguments || fault == read_failed || fault == statement_limit;
}

class RunAdvice {
 public:
  RunAdvice(engine::Outcome& outcome, engine::Machine& machine, const Language& language, Neighbours& neighbours,
            const core::Program& program)
      : outcome_(outcome),
        hints_(outcome.error.hint),
        machine_(machine),
        language_(language),
        neighbours_(neighbours),
        program_(program) {}

  // Gives how many signs there are that the program is in another dialect.
  std::size_t add() {
    node_ = node_at_error();
    const Diagnostics warnings =
        find_warnings(program_, language_, neighbours_, [&](std::string_view name, Position position) {
          return bears_on_error(name, position) || name == kind::foreign_goto;
        });
    if (node_ != nullptr) add_hint(hints_, hint_for(*node_));
    if (!tell(warnings)) add_hint(hints_, general_hint(node_));
    return count_misfits(warnings);
  }

 private:
  Fault fault() const { return outcome_.error.fault; }

  bool is_on_line(Position position) const {
    return position.line == outcome_.location.position.line && position.file < program_.files.size() &&
           program_.files[position.file]->name() == outcome_.location.file_name();
  }

  bool is_at_error(Position position) const {
    return is_on_line(position) && position.column == outcome_.location.position.column;
  }

  bool is_in_node(Position position) const {
    if (node_ == nullptr) return true;
    bool found = false;
    core::for_each_node(*node_, [&](const Expression& part) { found |= part.position.column == position.column; });
    return found;
  }

  bool bears_on_error(std::string_view name, Position position) const {
    if (name == kind::falls_into_function) return fault() == Fault::return_from_top;
    if (fault() == Fault::statement_limit || fault() == Fault::read_failed) return name == kind::endless_input;
    if (name == kind::undefined_label) {
      if (fault() == Fault::undefined_entry) return name_in_hint() == label_defined_at(position);
      return fault() == Fault::undefined_label && is_at_error(position);
    }
    if (name == kind::unset_variable && (fault() == Fault::not_a_variable || !is_in_node(position))) return false;
    if (name == kind::undefined_function || name == kind::unknown_keyword || name == kind::too_many_arguments)
      return is_at_error(position);
    const bool is_about_name = fault() == Fault::undefined_function || fault() == Fault::undefined_label ||
                               fault() == Fault::unknown_keyword || fault() == Fault::too_many_arguments;
    return is_on_line(position) && (!is_about_name || name == kind::foreign_goto || name == kind::foreign_statement);
  }

  std::string label_defined_at(Position position) const {
    for (const auto& [name, definition] : survey().definitions) {
      if (definition.position.line == position.line && definition.position.column == position.column)
        return definition.entry;
    }
    return {};
  }

  const Survey& survey() const {
    if (!survey_) survey_ = survey_program(program_, language_);
    return *survey_;
  }

  // The engine's hint for a missing label ends with it.
  std::string name_in_hint() const {
    std::string name = hints_.substr(0, hints_.find('\n'));
    name.erase(0, name.rfind(' ') + 1);
    std::erase(name, '"');
    return name;
  }

  // The engine has already said that a name is undefined, and a function that refuses a call has said why.
  bool tell(const Diagnostics& warnings) {
    std::size_t told = 0;
    for (const Diagnostic& warning : warnings) {
      if (told == most_warnings_told || !bears_on_error(warning.kind, warning.position)) continue;
      if (warning.kind == kind::foreign_statement && is_at_error(warning.position) && !hints_.empty()) return true;
      ++told;
      if (warning.kind == kind::foreign_goto) hints_.clear();
      const bool is_said =
          !hints_.empty() && (warning.kind == kind::undefined_function || warning.kind == kind::undefined_label);
      const std::string where =
          is_on_line(warning.position) ? "" : snobol::format(", at line {}", warning.position.line);
      if (!is_said) add_hint(hints_, warning.message + where);
      add_hint(hints_, warning.hint);
    }
    return told != 0;
  }

  const Expression* node_at_error() const {
    const Expression* found = nullptr;
    for (const core::Statement& statement : program_.statements) {
      for_each_node_of(statement, [&](const Expression& node) {
        const bool acts = !node.operands.empty() || node.kind == Kind::call;
        if (acts && !node.is(Operation::concatenate) && is_at_error(node.position)) found = &node;
      });
    }
    return found;
  }

  // What the operand is, if that can be told without running anything.
  std::optional<engine::Value> value_of(const Expression& operand) const {
    if (operand.kind != Kind::variable || language_.words().inputs.contains(operand.text)) return std::nullopt;
    return machine_.get(operand.text);
  }

  std::string hint_for_subscript(const Expression& owner) const {
    const std::optional<engine::Value> value = value_of(owner);
    if (!value) return {};
    if (fault() == Fault::too_many_arguments)
      return snobol::format("{} takes another number of subscripts", owner.text);
    if (value->is_null()) return how_to_make_array(owner.text);
    if (fault() != Fault::bad_subscript)
      return value->type() == engine::Type::array ? "an array's subscript is an integer; a table's may be anything"
                                                  : "";
    return snobol::format("{} is of type {}, and only an array or a table takes a subscript", owner.text,
                          machine_.type_name(*value));
  }

  std::string hint_for_argument(const Expression& call, Operation operation) const {
    if (fault() == Fault::illegal_type && operation == Operation::length) {
      return snobol::format("{}(N) is a pattern that matches N characters; the length of a string is {}(S)", call.text,
                            language_.name_of(Operation::size));
    }
    if (operation >= Operation::length && operation <= Operation::right_tab)
      return call.text + " takes a whole number, 0 or more";
    if (operation >= Operation::any && operation <= Operation::break_extending) {
      return call.text + " takes a string of characters, which may not be null when the pattern is made";
    }
    const std::string_view for_text =
        language_.name_of(operation == Operation::equal ? Operation::identical : Operation::different);
    const bool tests_equality = operation == Operation::equal || operation == Operation::not_equal;
    return tests_equality && !for_text.empty()
               ? snobol::format("{} compares numbers; {} compares strings", call.text, for_text)
               : "";
  }

  std::string hint_for(const Expression& node) const {
    const bool is_about_value =
        fault() == Fault::illegal_type || fault() == Fault::null_operand || fault() == Fault::negative_number;
    if (node.is(Operation::index)) return hint_for_subscript(node.operands.front());
    if (hints_.find(" \" is not a number") != std::string::npos && !language_.name_of(Operation::trim).empty()) {
      return snobol::format("it ends in blanks, which {} takes off", language_.name_of(Operation::trim));
    }
    if (node.is(Operation::add) && hints_.ends_with("\" is not a number"))
      return "+ is only for numbers; strings are joined by a blank between them";
    if (node.is(Operation::indirect) && fault() == Fault::null_name)
      return "indirection needs a name, and this is the null string";
    const engine::KnownFunction* function = node.kind == Kind::call ? language_.builtin(node.text) : nullptr;
    return function != nullptr && is_about_value ? hint_for_argument(node, function->operation) : "";
  }

  std::string general_hint(const Expression* node) const {
    if (fault() == Fault::undefined_label && hints_.ends_with('"'))
      return NearestName(name_in_hint()).among(language_.words().labels).question();
    if (fault() == Fault::goto_failed)
      return "the expression in a goto may not fail; work it out in a statement before";
    if (fault() == Fault::return_from_top) {
      return "no call is under way: if the program has run on into a function or subroutine, put a goto before that";
    }
    if (fault() != Fault::undefined_function || node == nullptr || language_.function(node->text) != nullptr) return {};
    const auto definition = survey().definitions.find(node->text);
    if (definition == survey().definitions.end()) return {};
    return snobol::format("a definition takes effect only when it runs, and the one on line {} has not",
                          definition->second.position.line);
  }

  engine::Outcome& outcome_;
  std::string& hints_;
  engine::Machine& machine_;
  const Language& language_;
  Neighbours& neighbours_;
  const core::Program& program_;
  const Expression* node_ = nullptr;  // The call or operation that went wrong.
  mutable std::optional<Survey> survey_;
};

}  // namespace

void explain_run_error(engine::Outcome& outcome, engine::Machine& machine, const Dialect& dialect,
                       const DialectRegistry& dialects, const ParseOptions& options) {
  const SourceFiles* files = outcome.location.files;
  if (outcome.kind != engine::Outcome::Kind::error || files == nullptr || files->empty()) return;
  if (outcome.error.fault == Fault::stack_overflow && outcome.level > 100) {
    add_hint(outcome.error.hint, "if a function calls itself, it needs a case in which it returns without doing so");
  }
  if (!is_fault_of_text(outcome.error.fault)) return;
  try {
    const Parsed parsed = dialect.parse(files->front(), options);
    const Language language(dialect, options.policies, *files, machine);
    Neighbours neighbours(dialects, dialect);
    const std::size_t misfits = RunAdvice(outcome, machine, language, neighbours, parsed.program).add();
    if (misfits != 0 && !options.fragment)
      add_hint(outcome.error.hint, describe_better_dialects(neighbours, files->front(), options, misfits));
  } catch (const engine::Error&) {  // NOLINT(bugprone-empty-catch): the error is still reported, with the hints so far.
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch)
  }
}

}  // namespace snobol::check
