// Differences in strings: whether an integer is one, how long one may be, and what trimming removes.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

bool may_look_like_integer(const Possible& value) {
  if (!value.string || !value.may_hold("0123456789")) return false;
  return !value.choices || ranges::any_of(*value.choices, [](const std::string& text) {
    return literal_integer(core::string(text)).has_value();
  });
}

void write_trim(Draft& draft) {
  const bool tabs = draft.source.strings.trim_tabs;
  add_routines(draft, routines::trimming,
               {{"removes_tabs", tabs},
                {"what", tabs ? "blanks and tabs" : "blanks; tabs stay"},
                {"blanks", tabs ? " \t" : " "},
                {"target_trims", draft.can_print(Operation::trim)},
                {"has_right_tab", draft.can_print(Operation::right_tab)}});
}

bool may_make_long_string(const Draft& draft, const Values& values, std::int64_t limit) {
  const auto is_long = [&](const Expression& value) { return values.of(value).longest > static_cast<double>(limit); };
  const auto builds = [&](const Expression& node) {
    const bool grows = node.is(Operation::concatenate) || node.is(Operation::duplicate) ||
                       node.is(Operation::pad_left) || node.is(Operation::pad_right) || node.kind == Kind::string;
    return grows && is_long(node);
  };
  return ranges::any_of(draft.program.statements, [&](const Statement& statement) {
    const bool replaces = statement.pattern && statement.replacement && !statement.replacement->is_null();
    return (replaces && is_long(*statement.subject)) || (statement.subject && contains(*statement.subject, builds)) ||
           (statement.replacement && contains(*statement.replacement, builds));
  });
}

// As an earlier translation does.
bool opens_by_setting_limit(const core::Program& program) {
  for (const Statement& statement : program.statements) {
    if (statement.on_success || statement.on_failure) return false;
    if (!statement.subject || performs(statement, "DEFINE")) continue;
    return statement.subject == core::keyword("MAXLNGTH") && !statement.pattern && statement.replacement &&
           statement.replacement->is_literal();
  }
  return false;
}

void keep_longest_string(Draft& draft, const Values& values) {
  const std::int64_t kept = draft.source.strings.longest;
  const std::int64_t usual = draft.target.strings.longest;
  if (kept == usual) return;
  const bool is_lower = kept != 0 && (usual == 0 || kept < usual);
  const auto is_limit = [](const Expression& node) { return node.kind == Kind::keyword && node.text == "MAXLNGTH"; };
  const bool matters =
      draft.opaque || contains(draft.program, is_limit) || may_make_long_string(draft, values, is_lower ? kept : usual);
  if (!matters || (is_lower && draft.drops(snobol::format("the limit of {} characters in a string", kept)))) return;
  constexpr std::int64_t highest_raised = std::int64_t{1} << 24;  // A limit this high is as high as its system allows.
  std::int64_t limit = usual;
  if (ranges::count(draft.abilities.keywords, "MAXLNGTH") != 0 && (is_lower || usual < highest_raised)) {
    limit = kept == 0 ? draft.target.integers.largest : std::min(kept, draft.target.integers.largest);
    const Statement setting = assignment(core::keyword("MAXLNGTH"), core::integer(limit));
    if (!opens_by_setting_limit(draft.program)) draft.setup.insert(draft.setup.begin(), setting);
  }
  const auto has_long_row = [&](const Statement& statement) {
    return statement.pattern && statement.pattern->is(Operation::concatenate) &&
           values.of(*statement.pattern).longest > static_cast<double>(limit) && !values.of(*statement.pattern).other;
  };
  if (!draft.typed_values && limit == kept && ranges::any_of(draft.program.statements, has_long_row))
    draft.assume("string-length", snobol::format("no pattern's elements together have over {} characters", limit));
  if (limit != kept)
    draft.assume("string-length", snobol::format("no string has over {} characters", is_lower ? kept : limit));
}

// Tells which expressions are sure to be patterns, and not plain strings.
class SurePatterns {
 public:
  explicit SurePatterns(const Draft& draft) {
    if (draft.same_family) variables_ = {"ABORT", "ARB", "BAL", "FAIL", "FENCE", "REM", "SUCCEED"};
    std::set<std::string> others;
    for (const core::FunctionDeclaration& function : draft.program.functions)
      others.insert(function.parameters.begin(), function.parameters.end());
    for (const Statement& statement : draft.program.statements) {
      const bool gives_pattern = statement.replacement && !statement.pattern && is_sure(*statement.replacement);
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind != Kind::variable || (role != Role::store && role != Role::update)) return;
        (gives_pattern && &name == &*statement.subject ? variables_ : others).insert(name.text);
      });
    }
    std::erase_if(variables_, [&](const std::string& name) { return others.contains(name); });
  }

  bool is_sure(const Expression& node) const {
    if (node.kind == Kind::variable) return variables_.contains(node.text);
    if (node.is(Operation::concatenate))
      return ranges::any_of(node.operands, [&](const Expression& part) { return is_sure(part); });
    return node.kind == Kind::operation && is_pattern_operation(node.operation);
  }

 private:
  std::set<std::string> variables_;
};

// A null pattern in front makes a plain string a pattern. A match that replaces needs none.
void let_integers_be_subjects(Draft& draft, const Values& values) {
  if (draft.abilities.matches_integers) return;
  const SurePatterns patterns(draft);
  const auto mend = [&](const Expression& subject, Expression& pattern) {
    if (patterns.is_sure(pattern) || !values.of(subject).integer) return;
    replace(pattern, joined({operate(Operation::length, core::integer(0)), pattern}));
  };
  for (Statement& statement : draft.program.statements) {
    if (statement.pattern && !statement.replacement) mend(*statement.subject, *statement.pattern);
    visit_nodes(statement, [&](Expression& node) {
      if (node.is(Operation::match)) mend(node.operands.front(), node.operands.back());
    });
  }
}

}  // namespace

void compare_as_text(Draft& draft, const Values& values) {
  if (!draft.typed_values || draft.abilities.typed_values) return;
  for (Statement& statement : draft.program.statements) {
    visit_nodes(statement, [&](Expression& node) {
      if (!node.is(Operation::identical) && !node.is(Operation::different)) return;
      const Possible left = values.of(node.operands.front());
      const Possible right = values.of(node.operands.back());
      if ((left.integer && may_look_like_integer(right)) || (right.integer && may_look_like_integer(left))) {
        draft.warn("types", place_of(node, statement),
                   snobol::format("an integer and the string of its digits are the same in {}, so this test may "
                                  "come out differently",
                                  draft.target_name));
      }
      node.operation = node.is(Operation::identical) ? Operation::text_equal : Operation::text_not_equal;
    });
  }
}

void keep_string_limits(Draft& draft, const Values& values) {
  keep_longest_string(draft, values);
  let_integers_be_subjects(draft, values);
  write_trim(draft);
  if (draft.source.strings.trim_tabs == draft.target.strings.trim_tabs) return;
  visit_nodes(draft.program, [&](Expression& node) {
    if (!node.is(Operation::trim) || !values.of(node.operands.front()).may_hold("\t")) return;
    if (draft.can_print(Operation::trim) && draft.drops("the difference between blanks and tabs in trimming")) return;
    replace(node, verb("TRIM", node.operands.front()));
  });
}

}  // namespace snobol::translation
