// Explains a SNOBOL4 program to a dialect that has only strings. What is left unexplained here is refused later.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/analysis/values.hpp"
#include "dialects/snobol4_family/translation/expression_printer.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"
#include "dialects/snobol4_family/translation/to_strings_files.hpp"

namespace snobol::snobol4_family {
namespace to_strings {

using namespace translation;

constexpr auto constant_keywords = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"UCASE", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"},
    {"LCASE", "abcdefghijklmnopqrstuvwxyz"},
    {"DIGITS", "0123456789"},
});

bool is_keyword(const Expression& node, std::string_view name) {
  return node.kind == Kind::keyword && node.text == name;
}

std::optional<std::int64_t> value_given(const Statement& statement, std::string_view keyword) {
  const bool assigns = statement.replacement && !statement.pattern && is_keyword(*statement.subject, keyword);
  if (!assigns) return std::nullopt;
  const Expression& value = *statement.replacement;
  if (!value.is(Operation::negate)) return literal_integer(value);
  const std::optional<std::int64_t> size = literal_integer(value.operands.front());
  return size && *size >= 0 ? std::optional(-*size) : std::nullopt;
}

void explain_definitions(Draft& draft, const Abilities& own) {
  const auto is_built_in = [&](const std::string& name) {
    return ranges::count(own.special_functions, name) +
               ranges::count(draft.source.calls.functions, name, &NamedOperation::name) !=
           0;
  };
  visit_nodes(draft.program, [&](Expression& node) {
    if (!is_call(node, "DEFINE")) return;
    std::optional<core::FunctionDeclaration> function = read_definition(draft, node);
    if (!function) {
      draft.refuse(node.position,
                   snobol::format("for {}, a definition must be a proper one, written as literals", draft.target_name));
      return replace(node, {});
    }
    if (is_built_in(function->name))
      draft.warn(
          "definitions", node.position,
          snobol::format("{} is taken for the program's own function even before it is defined", function->name));
    replace(node, draft.definition(std::move(*function)));
  });
}

// To the types that can be told from the text.
void explain_conversion(Draft& draft, Expression& call) {
  const std::string type = call.operands.size() == 2 ? written_name(draft, call.operands.back()).value_or("") : "";
  if (type == "ARRAY") replace(call, verb("AS_ARRAY", call.operands.front()));
  if (type == "STRING") replace(call, verb("IMAGE", call.operands.front()));
  if (type == "INTEGER") replace(call, verb("AS_INTEGER", call.operands.front()));
}

// Those of types and fields, as far as the text shows.
std::set<std::string> names_given_by_data(Draft& draft) {
  std::set<std::string> names;
  visit_nodes(draft.program, [&](const Expression& node) {
    if (!is_call(node, "DATA") || node.operands.empty()) return;
    std::string name;
    for (const char character : written_name(draft, node.operands.front()).value_or("")) {
      if (character != '(' && character != ',' && character != ')') {
        name += character;
      } else {
        names.insert(std::exchange(name, {}));
      }
    }
  });
  return names;
}

void explain_functions(Draft& draft, const Abilities& own) {
  const std::set<std::string> given_by_data = names_given_by_data(draft);
  visit_nodes(draft.program, [&](Expression& node) {
    if (is_call(node, "CONVERT") && !draft.defines(node.text)) explain_conversion(draft, node);
    if (node.kind != Kind::call || draft.defines(node.text) || ranges::count(own.special_functions, node.text) == 0)
      return;
    if (given_by_data.contains(node.text))
      return draft.assume("definitions", "no function is called before it is defined");
    draft.refuse(node.position,
                 snobol::format("{} has no function that does what {} does", draft.target_name, node.text));
  });
}

// The patterns' names are ordinary variables in a program that assigns to them.
void explain_primitives(Draft& draft) {
  std::set<std::string> assigned;
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    for (const auto& names : {function.parameters, function.locals, std::vector{function.name}})
      assigned.insert(names.begin(), names.end());
  }
  for (const Statement& statement : draft.program.statements) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role != Role::read && role != Role::label) assigned.insert(name.text);
    });
  }
  const bool computes_names =
      contains(draft.program, [](const Expression& any) { return any.is(Operation::indirect); });
  visit_nodes(draft.program, [&](Expression& node) {
    const auto* primitive = ranges::find(pattern_variables, node.text, &NamedOperation::name);
    if (primitive == pattern_variables.end() || node.kind == Kind::call || node.kind == Kind::operation) return;
    if (node.kind == Kind::string && !computes_names) return;
    if (node.kind == Kind::string || (node.kind == Kind::variable && assigned.contains(node.text))) {
      draft.warn("names", node.position,
                 snobol::format("the variable {} doesn't start out as a pattern in {}", node.text, draft.target_name));
    } else {
      replace(node, operate(primitive->operation));
    }
  });
}

// Gives the routine that reads a line.
std::string explain_trimming(Draft& draft) {
  draft.add_routines(routines::string_console);
  int mentions = 0;
  visit_nodes(draft.program, [&](const Expression& node) { mentions += is_keyword(node, "TRIM") ? 1 : 0; });
  if (mentions == 0) return "#READ_LINE";
  for (Statement& statement : draft.program.statements) {
    if (const auto value = value_given(statement, "TRIM"); value && mentions == 1) {
      statement.subject = statement.replacement = std::nullopt;
      return *value != 0 ? "#TRIMMED_LINE" : "#READ_LINE";
    }
    const auto may_read = [&](const Expression& node) {
      return node.text == "INPUT" || node.is(Operation::indirect) || draft.defines(node.text);
    };
    if (statement.on_success || statement.on_failure || contains(statement, may_read)) break;
  }
  visit_nodes(draft.program, [](Expression& node) {
    if (is_keyword(node, "TRIM")) replace(node, core::variable("#TRIMS"));
  });
  draft.setup.push_back(assignment(core::variable("#TRIMS"), core::integer(0)));
  return "#NEXT_LINE";
}

// The translation matches in one way throughout: that which the program sets, if it sets only one.
void explain_scanning(Draft& draft) {
  const auto defers = [](const Expression& node) { return node.is(Operation::defer); };
  const bool matters = contains(draft.program, defers);
  bool has_matched = false;
  for (const Statement& statement : draft.program.statements) {
    has_matched |= statement.pattern && contains(statement, defers);
    const std::optional<std::int64_t> value = value_given(statement, "FULLSCAN");
    if (!value || draft.source.matching.heuristics == (*value == 0)) continue;
    if (matters && (has_matched || *value == 0))
      draft.warn("quickscan", statement.position, "the translation matches in this way from the start");
    draft.source.matching.heuristics = *value == 0;
  }
}

// A low limit is there to be reached.
void drop_string_limit(Draft& draft, const Statement& statement, std::int64_t longest) {
  constexpr std::int64_t usual_limit = 5000;
  if (longest < usual_limit)
    return draft.warn("string-length", statement.position, "the translation doesn't keep this limit on strings");
  draft.assume("string-length", snobol::format("no string has over {} characters", longest));
}

bool writes_alphabet(const Statement& statement) {
  if (!statement.replacement || statement.subject != core::variable("OUTPUT")) return false;
  return ranges::any_of(parts_of(*statement.replacement),
                        [](const Expression& part) { return is_keyword(part, "ALPHABET"); });
}

void explain_keywords(Draft& draft, const Abilities& own) {
  for (Statement& statement : draft.program.statements) {
    const std::optional<std::int64_t> limit = value_given(statement, "STLIMIT");
    if (limit && *limit >= 0) draft.assume("statement-counts", "the run doesn't reach its limit on statements");
    const std::optional<std::int64_t> longest = value_given(statement, "MAXLNGTH");
    if (longest) drop_string_limit(draft, statement, *longest);
    if (writes_alphabet(statement)) {
      draft.warn("characters", statement.position,
                 snobol::format("{} can't write every character of the alphabet", draft.target_name));
    }
    if (limit || longest || value_given(statement, "FULLSCAN"))
      statement.subject = statement.replacement = std::nullopt;
    visit_nodes(statement, [&](Expression& node) {
      if (is_keyword(node, "ALPHABET")) replace(node, verb("ALPHABET"));
      const auto* constant =
          ranges::find(constant_keywords, node.text, &std::pair<std::string_view, std::string_view>::first);
      if (node.kind != Kind::keyword || constant == constant_keywords.end() ||
          ranges::count(own.keywords, node.text) == 0)
        return;
      replace(node, core::string(std::string(constant->second)));
    });
  }
}

// The name of a plain variable is its spelling.
void explain_names(Draft& draft) {
  for (Statement& statement : draft.program.statements) {
    const bool is_alone =
        statement.subject && !statement.pattern && !statement.replacement && statement.subject->is(Operation::name_of);
    if (is_alone && statement.subject->operands.front().kind == Kind::variable) statement.subject.reset();
    visit_nodes(statement, [&](Expression& node) {
      if (!node.is(Operation::name_of) || !is_name(node.operands.front())) return;
      const Expression& name = node.operands.front();
      replace(node, name.kind == Kind::variable ? core::string(name.text) : name.operands.front());
    });
    for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (!*jump) continue;
      const std::string& label = (*jump)->target.text;
      if ((*jump)->direct || !is_name((*jump)->target)) {
        draft.refuse(statement.position,
                     snobol::format("a goto in {} takes only a label or an indirection", draft.target_name));
      } else if (is_targets(label) && label != end_label && label != return_label && label != failure_label) {
        draft.refuse(statement.position,
                     snobol::format("{} has nothing that does what {} does", draft.target_name, label.substr(1)));
      }
    }
  }
}

}  // namespace to_strings

void explain_as_strings(translation::Draft& draft, const Member& member, const translation::Abilities& own) {
  using namespace to_strings;
  explain_definitions(draft, own);
  explain_primitives(draft);
  explain_scanning(draft);
  explain_keywords(draft, own);
  const std::string error_variable(member.error_variable);
  draft.associations = {{.variable = "INPUT", .reader = explain_trimming(draft)},
                        {.variable = "OUTPUT", .writer = "#WRITE_LINE"}};
  take_record_lengths(draft, error_variable);
  explain_files_as_strings(draft, draft.associations.front().reader);
  explain_functions(draft, own);
  explain_names(draft);
  for (const Statement& statement : draft.program.statements) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (name.kind != Kind::variable && !draft.source.names.fold_case)
        draft.warn("names", name.position, snobol::format("{} folds computed names to upper case", draft.target_name));
      if (name.text != error_variable || role == Role::label) return;
      if (role != Role::store)
        draft.refuse(name.position, snobol::format("{} can't read from {}", draft.target_name, error_variable));
      if (draft.association(error_variable) == nullptr)
        draft.associations.push_back({.variable = error_variable, .writer = "#PUT_ERROR_LINE"});
    });
  }
  if (draft.data.find_first_not_of(" \t\n") != std::string::npos)
    draft.assume("data-after-end", "the lines after END, which are left out, are given as input if they are needed");
}

}  // namespace snobol::snobol4_family
