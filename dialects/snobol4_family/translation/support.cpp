#include "dialects/snobol4_family/translation/support.hpp"

#include <algorithm>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/none_of.hpp>

#include "common/text/characters.hpp"
#include "dialects/snobol4_family/syntax/reader.hpp"
#include "dialects/snobol4_family/translation/differences.hpp"
#include "dialects/snobol4_family/translation/expression_printer.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"

namespace snobol::snobol4_family {

using namespace translation;

namespace {

constexpr std::size_t longest_quoted_piece = 80;
constexpr PageStyle listing_style = {.width = 100, .last_transfer_column = 56, .remark_mark = ";*", .continues = "+"};

std::string comma_list(const std::vector<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
  return list;
}

std::optional<std::vector<std::string>> listed_names(const Draft& draft, std::string_view list) {
  const auto is_part = [](char part) {
    return is_alphanumeric(part) || part == '.' || part == '_' || (part & 0x80) != 0;
  };
  std::vector<std::string> names;
  while (!list.empty()) {
    const std::string_view name = list.substr(0, list.find(','));
    list.remove_prefix(std::min(list.size(), name.size() + 1));
    if (name.empty()) continue;
    if (is_digit(name.front()) || !ranges::all_of(name, is_part)) return std::nullopt;
    names.push_back(draft.source.names.canonical(name));
  }
  return names;
}

}  // namespace

std::optional<std::string> written_name(const Draft& draft, const Expression& argument) {
  if (argument.kind == Kind::string) return draft.source.names.canonical(argument.text);
  if (argument.is(Operation::name_of) && argument.operands.front().kind == Kind::variable)
    return argument.operands.front().text;
  if (!argument.is(Operation::concatenate)) return std::nullopt;
  std::string text;
  for (const Expression& part : argument.operands) {
    if (part.kind != Kind::string) return std::nullopt;
    text += part.text;
  }
  return draft.source.names.canonical(text);
}

std::optional<core::FunctionDeclaration> read_definition(const Draft& draft, const Expression& call) {
  const auto prototype = call.operands.empty() ? std::nullopt : written_name(draft, call.operands.front());
  const auto entry = call.operands.size() < 2 ? std::optional<std::string>("") : written_name(draft, call.operands[1]);
  const std::size_t open = prototype ? prototype->find('(') : std::string::npos;
  const std::size_t close = prototype ? prototype->find(')', open) : std::string::npos;
  if (!entry || close == std::string::npos || call.operands.size() > 2) return std::nullopt;
  const auto name = listed_names(draft, prototype->substr(0, open));
  const auto parameters = listed_names(draft, prototype->substr(open + 1, close - open - 1));
  const auto locals = listed_names(draft, prototype->substr(close + 1));
  if (!name || name->size() != 1 || !parameters || !locals) return std::nullopt;
  return core::FunctionDeclaration{name->front(), *parameters, *locals, entry->empty() ? name->front() : *entry,
                                   call.position};
}

MemberSupport::MemberSupport(Member member)
    : member_(std::move(member)), library_(std::string(routines::verbs).append(member_.library)) {}

void MemberSupport::explain(Draft& draft) const {
  draft.typed_values = true;
  draft.same_family = draft.abilities.family == family_name;
  if (const auto* compilation = std::any_cast<Compilation>(&draft.program.attachment)) {
    draft.source.names.fold_case = compilation->syntax.fold_case;
    if (!compilation->printed.empty()) draft.warn("control-lines", {0, 1, 1}, "the translation prints no listing");
  }
  check_differences(draft);
  (draft.same_family ? explain_within_family : explain_as_strings)(draft, member_, abilities());
}

Abilities MemberSupport::abilities() const {
  using enum Operation;
  Abilities all = member_.abilities;
  all.family = family_name;
  all.operations = {none,      index,    name_of,         keyword_named, defer,    negation, interrogation,
                    add,       subtract, multiply,        divide,        power,    negate,   plus,
                    alternate, capture,  capture_at_once, cursor,        shortest, rest,     balanced,
                    fail,      succeed,  abort,           fence};
  all.typed_values = true;
  all.functions = Functions::defined;
  all.anchor_mode = true;
  all.keywords = {"ABEND",    "ABORT",    "ALPHABET", "ANCHOR",  "ARB",      "BAL",    "CASE",     "CODE",
                  "DUMP",     "ERRLIMIT", "ERRTEXT",  "ERRTYPE", "FAIL",     "FENCE",  "FNCLEVEL", "FTRACE",
                  "FULLSCAN", "INPUT",    "LASTNO",   "LCASE",   "MAXLNGTH", "OUTPUT", "REM",      "RTNTYPE",
                  "STCOUNT",  "STFCOUNT", "STLIMIT",  "STNO",    "SUCCEED",  "TRACE",  "TRIM",     "UCASE"};
  all.special_variables = {"INPUT", "OUTPUT", member_.error_variable, "ABORT", "ARB", "BAL", "FAIL", "FENCE",
                           "REM",   "SUCCEED"};
  all.special_functions = {"CODE", "COLLECT", "CONVERT", "DATE",   "DEFINE", "DETACH", "DUMP", "ENDFILE",
                           "EVAL", "INPUT",   "OPSYN",   "OUTPUT", "STOPTR", "TIME",   "TRACE"};
  all.name_characters = "._";
  all.error_variable = member_.error_variable;
  if (member_.extended_syntax) all.operations.insert(all.operations.end(), {select, assign, match, match_and_replace});
  all.keywords.insert(all.keywords.end(), member_.own_keywords.begin(), member_.own_keywords.end());
  for (const auto& names : {member_.own_functions, member_.reserved_functions})
    all.special_functions.insert(all.special_functions.end(), names.begin(), names.end());
  return all;
}

bool MemberSupport::can_quote(std::string_view text) const {
  const bool has_both_quotes = text.find('\'') != std::string_view::npos && text.find('"') != std::string_view::npos;
  return text.size() == 1 ||
         (text.size() <= longest_quoted_piece && !has_both_quotes && ranges::none_of(text, is_control));
}

Expression MemberSupport::definition(const core::FunctionDeclaration& function) const {
  std::vector<Expression> arguments = {
      core::string(function.name + '(' + comma_list(function.parameters) + ')' + comma_list(function.locals))};
  if (!equal_ignoring_case(function.entry, function.name)) arguments.push_back(core::string(function.entry));
  return core::call("DEFINE", std::move(arguments));
}

std::string MemberSupport::print(const Page& page) const {
  const core::Program& program = page.program;
  const ExpressionPrinter printer(member_);
  std::vector<Line> lines;
  if (!page.fold_case) lines.push_back({.label = "-CASE 0"});
  const auto is_old_query = [](const Expression& node) {
    return node.is(Operation::none) && node.symbol == '?' && node.operands.size() == 2;
  };
  if (member_.extended_syntax && contains(program, is_old_query)) lines.push_back({.label = "-PLUSOPS 0"});
  for (const Statement& statement : program.statements)
    lines.emplace_back(printer.line(statement)).origin = statement.position;
  lines.push_back(
      {.comments = program.end.comments, .label = "END", .body = program.start, .origin = program.end.position});
  return lay_out(lines, listing_style, page.origins) + std::string(page.data);
}

}  // namespace snobol::snobol4_family
