// DEFINE, OPSYN and CALL for the translator. Where their arguments are known they become plain definitions and calls.
#include <algorithm>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/move.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/syntax/grammar.hpp"
#include "dialects/snobol3/translation/explanation.hpp"
#include "dialects/snobol3/translation/routines.hpp"

namespace snobol::snobol3::explanation {
namespace {

bool is_plain_name(std::string_view text) { return !text.empty() && ranges::all_of(text, is_name_character); }

bool is_text(const Expression& node) { return node.kind == Kind::string; }

// F(A,B) as a function and its parameters.
std::optional<core::FunctionDeclaration> read_form(const Draft& draft, std::string_view text) {
  text = trim(text);
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')') || !is_plain_name(text.substr(0, open)))
    return std::nullopt;
  return core::FunctionDeclaration{draft.source.names.canonical(text.substr(0, open)),
                                   names_in(draft, text.substr(open + 1, text.size() - open - 2))};
}

Statement returning(Statement statement) {
  statement.on_success = go_to(return_label);
  statement.on_failure = go_to(failure_label);
  return statement;
}

class DefinitionExplainer {
 public:
  explicit DefinitionExplainer(Draft& draft) : draft_(draft) {
    for (const Statement& statement : draft.program.statements) labels_.insert(statement.label);
    for (const ReservedLabel& label : draft.source.calls.labels) labels_.emplace(label.name);
  }

  // Literal definitions come first, since what a variable may hold depends on them.
  void explain() {
    for_each_call([&](Expression& call, std::string_view name) {
      const std::vector<Expression>& operands = call.operands;
      if (name == "DEFINE" && ranges::all_of(operands, is_text))
        define(call, operands[0].text, operands[1].text, operands[2].text);
    });
    if (calls_primitive(draft_, {"DEFINE"})) define_from_variables();
    if (calls_primitive(draft_, {"OPSYN"})) make_synonyms();
    bool is_computed = false;
    for_each_call([&](Expression& call, std::string_view name) {
      if (name == "CALL") is_computed = !call_directly(call) || is_computed;
    });
    for (const core::FunctionDeclaration& function : std::vector(draft_.program.functions)) {
      if (primitive_arguments(draft_, function.name) >= 0 && replaced_.insert(function.name).second)
        forward_to_primitive(function.name, function.name);
    }
    add_caller(is_computed);
    ranges::move(bodies_, std::back_inserter(draft_.program.statements));
    for_each_call([&](Expression& call, std::string_view name) {
      if (name == "DEFINE") define_from_text(call);
      if (name == "OPSYN") replace(call, verb("SYNONYM", call.operands[0], call.operands[1]));
      if (name == "CALL") replace(call, is_computed ? verb("CALL", call.operands[0]) : verb("WRONG"));
    });
  }

 private:
  void for_each_call(const std::function<void(Expression&, std::string_view)>& visit) {
    visit_nodes(draft_.program, [&](Expression& node) { visit(node, primitive_called(draft_, node)); });
  }

  void define_from_text(Expression& call) {
    draft_.opaque = true;
    replace(call, core::call("#DEFINE_FROM", call.operands));
  }

  void define_from_variables() {
    const Values values(draft_);
    for_each_call([&](Expression& call, std::string_view name) {
      if (name != "DEFINE") return;
      const auto form = known_text(values, call.operands[0]);
      const auto entry = known_text(values, call.operands[1]);
      const auto locals = known_text(values, call.operands[2]);
      if (!form || !entry || !locals) return define_from_text(call);
      define(call, *form, *entry, *locals);
    });
  }

  void define(Expression& call, const std::string& form, const std::string& entry, const std::string& locals) {
    std::optional<core::FunctionDeclaration> function = read_form(draft_, form);
    if (!function) return replace(call, verb("WRONG"));
    function->entry = draft_.source.names.canonical(entry);
    function->locals = names_in(draft_, locals);
    function->position = call.position;
    const auto most = static_cast<std::size_t>(draft_.source.own_value(own_policy::max_arguments));
    const bool is_proper = !entry.empty() && labels_.contains(function->entry) &&
                           ranges::all_of(function->parameters, is_plain_name) &&
                           ranges::all_of(function->locals, is_plain_name) &&
                           (most == 0 || function->parameters.size() + function->locals.size() <= most);
    replace(call, is_proper ? draft_.definition(std::move(*function)) : verb("WRONG"));
  }

  core::FunctionDeclaration forward_to_primitive(const std::string& name, const std::string& primitive,
                                                 Position position = {}) {
    core::FunctionDeclaration function{.name = name, .entry = draft_.fresh("ENTRY"), .position = position};
    std::vector<Expression> arguments;
    for (int count = 1; count <= primitive_arguments(draft_, primitive); ++count) {
      arguments.push_back(core::variable(function.parameters.emplace_back(snobol::format("#VALUE{}", count))));
    }
    bodies_.push_back(returning(
        assignment(core::variable(name), core::call(primitive_mark + primitive, std::move(arguments), position))));
    bodies_.back().label = function.entry;
    draft_.add_function(function, {});
    return function;
  }

  // The synonym saves the original's names, runs its body, and takes its value.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): adding a function moves the declarations.
  core::FunctionDeclaration copy_function(const std::string& name, core::FunctionDeclaration original) {
    const std::string body = draft_.fresh("BODY");
    draft_.add_function({.name = body, .entry = original.entry}, {});
    core::FunctionDeclaration synonym{name, original.parameters, original.locals, draft_.fresh("ENTRY"),
                                      original.position};
    if (ranges::count(synonym.parameters, original.name) == 0 && name != original.name)
      synonym.locals.push_back(original.name);
    bodies_.push_back({.label = synonym.entry, .subject = core::call(body, {}), .on_failure = go_to(failure_label)});
    bodies_.push_back(returning(assignment(core::variable(name), core::variable(original.name))));
    return synonym;
  }

  void make_synonyms() {
    const Values values(draft_);
    for_each_call([&](Expression& call, std::string_view name) {
      if (name == "OPSYN") make_synonym(call, values);
    });
    visit_nodes(draft_.program, [&](Expression& node) {
      if (node.kind == Kind::call && anchors_.contains(node.text)) node.text = anchors_.at(node.text);
    });
  }

  // Their places in the program's list, which grows as synonyms are made.
  const std::vector<std::size_t>& definitions_of(const std::string& name) {
    for (; listed_ < draft_.program.functions.size(); ++listed_)
      definitions_[draft_.program.functions[listed_].name].push_back(listed_);
    return definitions_[name];
  }

  // The definition in force is taken to be the last one above.
  void make_synonym(Expression& call, const Values& values) {
    const auto name = known_text(values, call.operands[0]);
    const auto original = known_text(values, call.operands[1]);
    if (!name || !original) return draft_.opaque = true, void();
    const std::string old_name = draft_.source.names.canonical(*original);
    const bool is_primitive = primitive_arguments(draft_, old_name) >= 0;
    std::optional<core::FunctionDeclaration> meant;
    int definitions = is_primitive ? 1 : 0;
    for (const std::size_t index : definitions_of(old_name)) {
      const core::FunctionDeclaration& function = draft_.program.functions[index];
      ++definitions;
      const bool is_above = function.position.line < call.position.line;
      if (is_above ? !meant || meant->position.line < function.position.line : !meant && !is_primitive)
        meant = function;
    }
    if (definitions == 0 && draft_.opaque) return;
    if (definitions == 0 || name->empty()) return replace(call, verb("WRONG"));
    if (definitions > 1)
      draft_.warn(
          "definitions", call.position,
          snobol::format("{} has several definitions, and the last one above is taken to be in force", old_name));
    const std::string new_name = draft_.source.names.canonical(*name);
    // These two act on the statement that calls them, so no function can stand between.
    if (!meant && (old_name == "ANCHOR" || old_name == "UNANCH") && definitions_of(new_name).empty()) {
      anchors_.emplace(new_name, primitive_mark + old_name);
      return replace(call, {});
    }
    core::FunctionDeclaration synonym =
        meant ? copy_function(new_name, *meant) : forward_to_primitive(new_name, old_name, call.position);
    synonym.position = call.position;
    replace(call, draft_.definition(std::move(synonym)));
  }

  bool call_directly(Expression& call) const {
    const auto form =
        call.operands.front().kind == Kind::string ? read_form(draft_, call.operands.front().text) : std::nullopt;
    if (!form) return false;
    std::vector<Expression> arguments;
    for (const std::string& name : form->parameters) {
      if (!name.empty() && !is_plain_name(name)) return replace(call, verb("WRONG")), true;
      arguments.push_back(name.empty() ? Expression{} : core::variable(name));
    }
    replace(call, core::call(form->name, std::move(arguments)));
    return true;
  }

  // The program's functions, the shared primitives, and those others that some literal names.
  std::map<std::string, std::size_t> callable_functions() const {
    std::map<std::string, std::size_t> functions;
    for (const NamedOperation& shared : draft_.source.calls.functions)
      functions[std::string(shared.name)] = static_cast<std::size_t>(core::operand_count(shared.operation));
    contains(draft_.program, [&](const Expression& node) {
      const std::string name = upper_case(trim(std::string_view(node.text).substr(0, node.text.find('('))));
      if (node.kind == Kind::string && primitive_arguments(draft_, name) >= 0)
        functions[name] = static_cast<std::size_t>(primitive_arguments(draft_, name));
      return false;
    });
    for (const core::FunctionDeclaration& function : draft_.program.functions) {
      if (is_programs(function.name)) functions[function.name] = function.parameters.size();
    }
    return functions;
  }

  // What CALL does once it has taken its argument apart.
  std::vector<Statement> choice_of_function() {
    const auto argument = [](std::size_t index) { return core::variable(snobol::format("#ARGUMENT{}", index + 1)); };
    std::vector<Statement> fetches;
    std::vector<Statement> tests;
    for (const auto& [name, count] : callable_functions()) {
      while (fetches.size() < count) fetches.push_back(assignment(argument(fetches.size()), verb("NEXT_ARGUMENT")));
      std::vector<Expression> arguments;
      while (arguments.size() < count) arguments.push_back(argument(arguments.size()));
      const std::string next = draft_.fresh("L");
      tests.push_back({.subject = operate(Operation::text_equal, core::variable("#CALLED"), core::string(name)),
                       .on_failure = go_to(next)});
      tests.push_back(returning(assignment(core::variable("#CALL"), core::call(name, std::move(arguments)))));
      tests.push_back({.label = next});
    }
    ranges::move(tests, std::back_inserter(fetches));
    return fetches;
  }

  void add_caller(bool is_needed) {
    for (Routine& routine : fit_routines(routines::calls, {{"computes_calls", is_needed}})) {
      if (routine.declaration.name == "#CALL") {
        const std::vector<Statement> choice = choice_of_function();
        routine.body.insert(routine.body.end() - 1, choice.begin(), choice.end());
      }
      if (routine.form == Routine::Form::function) {
        draft_.add_function(std::move(routine.declaration), std::move(routine.body));
      } else {
        draft_.add_routine(std::move(routine));
      }
    }
  }

  Draft& draft_;
  std::vector<Statement> bodies_;
  std::set<std::string> replaced_;
  std::set<std::string> labels_;
  std::map<std::string, std::string> anchors_;  // The synonyms of ANCHOR and UNANCH, and their marked names.
  std::map<std::string, std::vector<std::size_t>> definitions_;
  std::size_t listed_ = 0;
};

}  // namespace

void explain_definitions(Draft& draft) { DefinitionExplainer(draft).explain(); }

}  // namespace snobol::snobol3::explanation
