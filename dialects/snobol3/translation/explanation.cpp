#include "dialects/snobol3/translation/explanation.hpp"

#include <algorithm>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/syntax/deck.hpp"
#include "dialects/snobol3/translation/routines.hpp"
#include "dialects/snobol3/translation/support.hpp"

namespace snobol::snobol3 {
namespace explanation {
namespace {

constexpr auto own_primitives = std::to_array<std::pair<std::string_view, int>>({
    {"ANCHOR", 0}, {"BSREC", 1},  {"CALL", 1},   {"DATE", 0},  {"DEFINE", 3}, {"DETACH", 1}, {"EJECT", 1},
    {"MODE", 1},   {"OPEN", 2},   {"OPSYN", 2},  {"PRINT", 2}, {"PUNCH", 2},  {"READ", 2},   {"REWIND", 1},
    {"STOPTR", 1}, {"STRACE", 2}, {"SYSTEM", 1}, {"TIME", 0},  {"TRACE", 1},  {"UNANCH", 0},
});

Expression mode_change(Draft& draft, const Expression& argument, Position position) {
  const std::string word = upper_case(trim_right(std::string_view(argument.text).substr(0, 6)));
  const bool is_known = argument.kind == Kind::string;
  if (is_known && word.starts_with("DUMP")) draft.warn("traces", position, "the translation prints no dump at its end");
  draft.exact_division_varies = draft.exact_division_varies || !is_known || word == "INTEGE";
  if (!is_known) return verb("MODE", argument);
  if (word == "ANCHOR" || word == "UNANCH") return verb(word == "ANCHOR" ? "ANCHOR_ON" : "ANCHOR_OFF");
  if (word == "INTEGE" || word == "TRUNCA")
    return setting(core::variable("#EXACT"), core::string(word == "INTEGE" ? "1" : ""));
  return {};
}

// The last of ANCHOR and UNANCH before the match decides.
void explain_anchoring(Draft& draft, Statement& statement) {
  std::string_view choice;
  for (auto* part : {&statement.subject, &statement.pattern}) {
    if (!*part) continue;
    visit_nodes(**part, [&](Expression& node) {
      const std::string_view name = primitive_called(draft, node);
      if (name == "ANCHOR" || name == "UNANCH") choice = name;
    });
  }
  if (choice.empty() || !statement.pattern) return;
  std::vector<Expression> elements = {at_start(), *statement.pattern};
  if (choice == "UNANCH")
    elements.insert(elements.begin() + 1, {operate(Operation::shortest), operate(Operation::replace_from)});
  statement.pattern = joined(std::move(elements));
}

void explain_system(Draft& draft) {
  draft.add_routines(routines::modes);
  for (Statement& statement : draft.program.statements) {
    explain_anchoring(draft, statement);
    visit_nodes(statement, [&](Expression& node) {
      const std::string_view name = primitive_called(draft, node);
      if (name == "MODE") replace(node, mode_change(draft, node.operands.front(), node.position));
      if ((name == "ANCHOR" || name == "UNANCH") && is_made_up(statement.label)) {
        draft.warn("definitions", node.position,
                   snobol::format("{} has no effect when it is called by another name", name));
      }
      if (name == "ANCHOR" || name == "UNANCH" || name == "OPEN") replace(node, {});
      if (name == "SYSTEM") replace(node, verb("STOP"));
      if (name == "TIME")
        replace(node, operate(Operation::pad_left, verb("MILLISECONDS"), core::integer(6), core::string("0")));
      if (name == "DATE") replace(node, verb("TODAY"));
    });
  }
}

// The other marked calls are gone by now.
void unmark_shared_primitives(Draft& draft) {
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind != Kind::call || !node.text.starts_with(primitive_mark)) return;
    const auto named = ranges::find(draft.source.calls.functions, node.text.substr(1), &NamedOperation::name);
    if (named != draft.source.calls.functions.end()) node = core::apply(named->operation, node.operands, node.position);
  });
}

bool uses_quote(const Draft& draft) {
  const auto is_quote = [](const Expression& node) { return node.kind == Kind::variable && node.text == "QUOTE"; };
  const auto is_computed = [](const Expression& node) { return node.is(Operation::indirect); };
  return (contains(draft.program, is_quote) || contains(draft.program, is_computed)) && Values(draft).is_used("QUOTE");
}

}  // namespace

int primitive_arguments(const Draft& draft, std::string_view name) {
  const auto* own = ranges::find(own_primitives, name, &std::pair<std::string_view, int>::first);
  if (own != own_primitives.end()) return own->second;
  const auto shared = ranges::find(draft.source.calls.functions, name, &NamedOperation::name);
  return shared == draft.source.calls.functions.end() ? -1 : core::operand_count(shared->operation);
}

std::string_view primitive_called(const Draft& draft, Expression& node) {
  if (node.kind != Kind::call) return {};
  const bool is_marked = node.text.starts_with(primitive_mark);
  const auto* own = ranges::find(own_primitives, std::string_view(node.text).substr(is_marked ? 1 : 0),
                                 &std::pair<std::string_view, int>::first);
  if (own == own_primitives.end() || (!is_marked && draft.defines(node.text))) return {};
  node.operands.resize(static_cast<std::size_t>(own->second));
  return own->first;
}

bool calls_primitive(Draft& draft, std::initializer_list<std::string_view> names) {
  bool calls = false;
  visit_nodes(draft.program, [&](Expression& node) {
    calls = calls || (node.kind == Kind::call && ranges::find(names, primitive_called(draft, node)) != names.end());
  });
  return calls;
}

std::optional<std::string> known_text(const Values& values, const Expression& argument) {
  if (contains(argument, [](const Expression& node) { return node.kind == Kind::call; })) return std::nullopt;
  const Possible value = values.of(argument);
  if (!value.choices || value.choices->size() > 1) return std::nullopt;
  return value.choices->empty() ? "" : *value.choices->begin();
}

std::vector<std::string> names_in(const Draft& draft, std::string_view list) {
  std::vector<std::string> names;
  for (std::size_t start = 0; !trim(list).empty() && start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    names.push_back(draft.source.names.canonical(trim(list.substr(start, end - start))));
    start = end + 1;
  }
  return names;
}

}  // namespace explanation

void explain_program(translation::Draft& draft) {
  using namespace explanation;
  const auto* facts = std::any_cast<DeckFacts>(&draft.program.attachment);
  const char quote = facts != nullptr ? facts->quote : '"';
  expect_input(draft);
  explain_definitions(draft);
  explain_tracing(draft, quote);
  explain_input_output(draft, quote);
  explain_system(draft);
  unmark_shared_primitives(draft);
  if (uses_quote(draft)) draft.setup.push_back(assignment(core::variable("QUOTE"), core::string({quote})));
}

}  // namespace snobol::snobol3
