// Keywords, for another member of the family: those that it lacks, starts otherwise, or gives another meaning.
#include <array>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace keywords {

using namespace translation;

// A lower limit on statements may be meant to be reached, and a higher one only to stop a run that has gone wrong.
constexpr std::int64_t safety_limit = 5000;

struct Caution {
  std::string_view keywords;  // Each between blanks.
  std::string_view kind;
  std::string_view words;
};

constexpr auto cautions = std::to_array<Caution>({
    {" STNO LASTNO STCOUNT STFCOUNT STLIMIT ", "statement-counts",
     "statements are numbered and counted differently in the translation"},
    {" FILE LINE LASTFILE LASTLINE ", "statement-counts",
     "the translation's statements are on other lines, in one file"},
    {" FTRACE DUMP ", "traces", "traces and dumps are worded differently in the translation, and show its routines"},
    {" ERRTEXT ERRLIMIT ", "errors",
     "errors may be worded differently in the translation, and not all the same things are errors"},
    {" PARM ", "files", "the command line is given in another form in the translation"},
    {" INPUT OUTPUT ", "input-records", "variables are still treated as records while input or output is turned off"},
});

void explain_keyword(const FamilyDraft& family, Expression& node) {
  Draft& draft = family.draft;
  draft.traps_errors = draft.traps_errors || node.text == "ERRLIMIT";
  const bool was_known = ranges::count(family.own.keywords, node.text) != 0;
  const bool is_known = ranges::count(draft.abilities.keywords, node.text) != 0;
  if (was_known == is_known) {
    const bool stands_still =
        draft.target.reporting.counts_only_under_limit && !draft.source.reporting.counts_only_under_limit;
    if (node.text == "STCOUNT" && stands_still) node.text = "STEXEC";
  } else if (is_known) {
    draft.warn("errors", node.position,
               snobol::format("&{} is no longer an error: {} has that keyword", node.text, draft.target_name));
  } else if (node.text == "PARM" && draft.provides("#COMMAND_LINE")) {
    replace(node, verb("COMMAND_LINE"));
  } else if (node.text == "DIGITS") {
    replace(node, core::string("0123456789"));
  } else {
    draft.refuse(node.position, snobol::format("{} has no keyword &{}", draft.target_name, node.text));
  }
}

void check_keyword(Draft& draft, const Expression& node) {
  for (const Caution& caution : cautions) {
    if (caution.keywords.find(' ' + node.text + ' ') != std::string_view::npos)
      draft.warn(caution.kind, node.position, std::string(caution.words));
  }
}

// Brings a limit within the target's integers. True if the statement only sets a keyword to a harmless number.
bool fit_setting(Draft& draft, Statement& statement) {
  if (!statement.replacement || statement.pattern || statement.subject->kind != Kind::keyword) return false;
  Expression& value = *statement.replacement;
  const std::string& keyword = statement.subject->text;
  if (value.is(Operation::negate) && value.operands.front().kind == Kind::integer) return keyword == "STLIMIT";
  const std::optional<std::int64_t> number = literal_integer(value);
  if (!number) return false;
  const std::int64_t largest = draft.target.integers.largest;
  if (keyword != "STLIMIT") {
    const bool is_limit = keyword == "MAXLNGTH" || keyword == "TRACE" || keyword == "FTRACE" || keyword == "ERRLIMIT";
    if (is_limit && *number > largest) replace(value, core::integer(largest));
    return *number == 0 && (keyword == "DUMP" || keyword == "FTRACE" || keyword == "ERRLIMIT");
  }
  if (*number < safety_limit) return false;
  if (*number > largest) replace(value, operate(Operation::negate, core::integer(1)));
  draft.assume("statement-counts", "the run stays well within its limit on statements");
  return true;
}

void keep_first_trimming(const FamilyDraft& family) {
  Draft& draft = family.draft;
  const bool matters = family.keywords.contains("TRIM") || family.compiles_text ||
                       contains(draft.program, [](const Expression& node) { return node.text == "INPUT"; });
  const bool trims = family.own.first_trimming == FirstTrimming::on;
  if (matters && draft.abilities.first_trimming != (trims ? FirstTrimming::on : FirstTrimming::off))
    draft.setup.push_back(assignment(core::keyword("TRIM"), core::integer(trims ? 1 : 0)));
}

void keep_scanning(Draft& draft) {
  if (draft.source.matching.heuristics == draft.target.matching.heuristics) return;
  if (draft.source.matching.heuristics)
    return draft.assume("quickscan", "no match relies on quickscan's giving up early");
  draft.setup.push_back(assignment(core::keyword("FULLSCAN"), core::integer(1)));
}

}  // namespace keywords

void explain_keywords(FamilyDraft& family) {
  using namespace keywords;
  Draft& draft = family.draft;
  keep_first_trimming(family);
  keep_scanning(draft);
  for (Statement& statement : draft.program.statements) {
    const bool is_harmless = fit_setting(draft, statement);
    visit_nodes(statement, [&](Expression& node) {
      if (node.kind == Kind::keyword) {
        if (!is_harmless) check_keyword(draft, node);
        explain_keyword(family, node);
      } else if (node.is(Operation::keyword_named)) {
        draft.opaque = draft.traps_errors = true;
        draft.warn("names", node.position,
                   snobol::format("a keyword that is computed has its meaning in {}", draft.target_name));
      }
    });
  }
}

}  // namespace snobol::snobol4_family
