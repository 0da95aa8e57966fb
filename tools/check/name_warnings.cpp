// Warnings about labels, functions, operators and keywords.
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"
#include "tools/check/habits.hpp"

namespace snobol::check {
namespace {

using core::Expression;
using core::Kind;

// A label in the wrong form is read as the first word of a statement.
std::string hint_of_misplaced_label(const Analysis& analysis, const std::string& label) {
  if (analysis.survey.labels.contains(label + ':'))
    return snobol::format("a label has no colon after it: write {}", label);
  for (const Mentions* mentions : {&analysis.survey.reads, &analysis.survey.writes}) {
    const auto found = mentions->find(label);
    if (found == mentions->end()) continue;
    const Position position = found->second.front().node->position;
    if (analysis.may_have_value(label) && !analysis.program.statements[found->second.front().statement].pattern)
      continue;
    if (!trim(text_before(analysis.program.files, position)).empty()) continue;
    return snobol::format("if {} on line {} is meant as that label, it must {}", label, position.line,
                          analysis.language.style().ends_label_with_colon ? "end with a colon" : "start in column 1");
  }
  return {};
}

std::string hint_for_label(Analysis& analysis, const std::string& label) {
  if (std::string hint = hint_of_misplaced_label(analysis, label); !hint.empty()) return hint;
  NearestName nearest(label);
  if (analysis.may_search()) {
    for (const auto& [name, index] : analysis.survey.labels) nearest.consider(name);
    nearest.among(analysis.language.words().labels);
  }
  if (!nearest.name().empty() && is_alphanumeric(nearest.name().front())) return nearest.question();
  if (analysis.may_have_value(label) && !analysis.survey.definitions.contains(label)) {
    return snobol::format("to go to the label that the variable {} holds, write {}", label,
                          analysis.language.jump("", '$' + label));
  }
  return label == "END" ? "this dialect has no such label of its own: put one on the program's last line" : "";
}

void check_label(Analysis& analysis, const std::string& label, Position position, std::string_view function = {}) {
  if (label.empty() || analysis.is_label(label) || analysis.survey.possible_labels.contains(label)) return;
  analysis.warn(kind::undefined_label, position, snobol::format("undefined label {}", label), [&] {
    const std::string hint = hint_for_label(analysis, label);
    return hint.empty() && !function.empty() ? snobol::format("the body of {} must start at that label", function)
                                             : hint;
  });
}

// The name here of what another dialect calls by this one, as with SIZE and .SIZE.
std::string_view own_name_for(Analysis& analysis, const std::string& name) {
  const Language& language = analysis.language;
  for (const Language* other : analysis.neighbours.all()) {
    const engine::KnownFunction* function = other->builtin(name);
    if (function == nullptr) continue;
    core::Operation operation = function->operation;
    if (language.name_of(operation).empty()) {
      using enum core::Operation;
      for (const auto& [one, another] : {std::pair(identical, text_equal), std::pair(different, text_not_equal)}) {
        if (function->operation == one || function->operation == another)
          operation = function->operation == one ? another : one;
      }
    }
    if (!language.name_of(operation).empty()) return language.name_of(operation);
  }
  return {};
}

std::string hint_for_function(Analysis& analysis, const std::string& name) {
  const Language& language = analysis.language;
  if (analysis.survey.writes.contains(name) && language.style().has_subscripts && !analysis.is_label(name)) {
    return snobol::format("{0} is a variable; an element of an array or a table is written {0}<1>", name);
  }
  if (analysis.survey.labels.contains(name)) {
    const std::string how = habit_of_function(language, "DEFINE");
    if (!how.empty()) return snobol::format("{} is only a label; {}", name, how);
  }
  if (std::string hint = habit_of_function(language, name); !hint.empty()) return hint;
  if (const std::string_view own = own_name_for(analysis, name); !own.empty())
    return snobol::format("here that function is called {}", own);
  const std::string owners =
      analysis.neighbours.names_of_those([&](const Language& other) { return other.builtin(name) != nullptr; });
  if (!owners.empty())
    return snobol::format("{} is built into {}, but not into {}", name, owners, language.dialect().name());
  if (!analysis.may_search()) return {};
  NearestName nearest(name);
  for (const auto& [defined, definition] : analysis.survey.definitions) nearest.consider(defined);
  for (const auto& [known, function] : language.words().functions) nearest.consider(known);
  return nearest.question();
}

// The most that any of its definitions takes; nothing if that can't be known.
std::optional<std::size_t> most_arguments(const Analysis& analysis, const std::string& name) {
  std::optional<std::size_t> most;
  if (const engine::KnownFunction* function = analysis.language.function(name)) {
    if (function->parameters < 0) return std::nullopt;
    most = std::max(function->parameters, function->is_builtin ? 1 : 0);
  }
  const auto [first, last] = analysis.survey.definitions.equal_range(name);
  if (analysis.survey.possible_functions.contains(name) && (first == last || analysis.survey.computes_functions))
    return std::nullopt;
  for (auto one = first; one != last; ++one) most = std::max(most.value_or(0), one->second.parameters);
  return most;
}

void check_call(Analysis& analysis, const Expression& call, const core::Statement& statement) {
  const std::string& name = call.text;
  if (analysis.language.function(name) == nullptr && !analysis.survey.possible_functions.contains(name)) {
    return analysis.warn(kind::undefined_function, call.position, snobol::format("function {} is never defined", name),
                         [&] {
                           const Expression* subject = statement.subject ? &*statement.subject : nullptr;
                           const bool is_prototype = subject != nullptr && subject->kind == Kind::call &&
                                                     is_among(subject->text, {"DEFINE", "DATA"}) &&
                                                     !subject->operands.empty() && &subject->operands.front() == &call;
                           if (!is_prototype) return hint_for_function(analysis, name);
                           return snobol::format("the prototype goes in quotes: {}({})", subject->text,
                                                 analysis.language.literal(name + "(...)"));
                         });
  }
  const std::optional<std::size_t> most = most_arguments(analysis, name);
  if (!most || call.operands.size() <= *most) return;
  analysis.warn(kind::too_many_arguments, call.position,
                snobol::format("{} takes {} argument{}, and is given {}", name, *most, *most == 1 ? "" : "s",
                               call.operands.size()),
                std::string(*most == 0 ? "" : "a comma starts a new argument; values are joined by a blank"));
}

void check_operator(Analysis& analysis, const Expression& node) {
  const std::string symbol(1, node.symbol);
  const bool has_other_spellings = is_one_of(node.symbol, "^|~");
  const Names& defined = analysis.survey.possible_functions;
  if (defined.contains(symbol) || analysis.survey.computes_functions ||
      (has_other_spellings && (defined.contains("!") || defined.contains("\\"))))
    return;
  analysis.warn(
      kind::undefined_function, node.position,
      snobol::format("the {} operator {} is never defined", node.operands.size() == 1 ? "unary" : "binary", symbol),
      [&] { return habit_of_operator(analysis.language, node.symbol, node.operands.size()); });
}

void check_keyword(Analysis& analysis, const Expression& keyword) {
  const Names& known = analysis.language.words().keywords;
  if (known.contains(keyword.text)) return;
  analysis.warn(kind::unknown_keyword, keyword.position, snobol::format("there is no keyword &{}", keyword.text), [&] {
    const std::string owners = analysis.neighbours.names_of_those(
        [&](const Language& other) { return other.words().keywords.contains(keyword.text); });
    return owners.empty() ? NearestName(keyword.text).among(known).question("&") : "it is a keyword only in " + owners;
  });
}

}  // namespace

void check_names(Analysis& analysis) {
  for (const auto& [name, definition] : analysis.survey.definitions)
    check_label(analysis, definition.entry, definition.position, name);
  for (std::size_t index = 0; index < analysis.program.statements.size(); ++index) {
    const core::Statement& statement = analysis.program.statements[index];
    for (const std::optional<core::Goto>* jump : {&statement.on_success, &statement.on_failure}) {
      if (const std::string* label = plain_label(*jump)) check_label(analysis, *label, (*jump)->target.position);
    }
    if (analysis.is_settled(index)) continue;
    for_each_node_of(statement, [&](const Expression& node) {
      if (node.kind == Kind::call) check_call(analysis, node, statement);
      if (node.kind == Kind::keyword) check_keyword(analysis, node);
      if (node.is(core::Operation::none) && node.symbol != 0) check_operator(analysis, node);
    });
  }
}

}  // namespace snobol::check
