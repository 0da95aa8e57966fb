// Differences in strings: whether an integer is one, how long one may be, and what trimming removes.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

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
  const std::string_view shortcut = R"(
        TRIM = trim(A)
        A ? position(0) shortest '\t' :F(RETURN))";
  draft.add_routines(snobol::format(R"(
* A string without its trailing blanks{}.
function TRIM(A) B C{}
        TRIM =
NEXT    A ? position(0) (length(1) . C) = :F(RETURN)
        B = B C
        {} ? position(0) shortest C :S(NEXT)
        TRIM = TRIM B
        B = :(NEXT))",
                                    tabs ? " and tabs" : "; tabs stay",
                                    draft.can_print(Operation::trim) ? shortcut : "", noted_text(tabs ? " \t" : " ")));
}

// The first place where a string may be made that is longer than the limit.
std::optional<Position> find_long_string(const Draft& draft, const Values& values, std::int64_t limit) {
  const auto is_long = [&](const Expression& value) { return values.of(value).longest > static_cast<double>(limit); };
  const auto builds = [&](const Expression& node) {
    const bool grows = node.is(Operation::concatenate) || node.is(Operation::duplicate) ||
                       node.is(Operation::pad_left) || node.is(Operation::pad_right) || node.kind == Kind::string;
    return grows && is_long(node);
  };
  for (const Statement& statement : draft.program.statements) {
    const bool replaces = statement.pattern && statement.replacement && !statement.replacement->is_null();
    if ((replaces && is_long(*statement.subject)) || (statement.subject && contains(*statement.subject, builds)) ||
        (statement.replacement && contains(*statement.replacement, builds))) {
      return statement.position;
    }
  }
  return std::nullopt;
}

void keep_longest_string(Draft& draft, const Values& values) {
  const std::int64_t kept = draft.source.strings.longest;
  const std::int64_t usual = draft.target.strings.longest;
  if (kept == usual) return;
  const bool is_lower = kept != 0 && (usual == 0 || kept < usual);
  std::optional<Position> place = find_long_string(draft, values, is_lower ? kept : usual);
  const auto is_limit = [](const Expression& node) { return node.kind == Kind::keyword && node.text == "MAXLNGTH"; };
  if (!place && (draft.opaque || contains(draft.program, is_limit))) place = draft.program.end.position;
  if (!place || (is_lower && draft.drops(snobol::format("the limit of {} characters in a string", kept)))) return;
  std::int64_t limit = usual;
  if (ranges::count(draft.abilities.keywords, "MAXLNGTH") != 0) {
    limit = kept == 0 ? draft.target.integers.largest : std::min(kept, draft.target.integers.largest);
    draft.setup.insert(draft.setup.begin(), assignment(core::keyword("MAXLNGTH"), core::integer(limit)));
  }
  if (limit == kept) return;
  draft.warn(*place,
             is_lower ? snobol::format("a string of over {} characters is no longer an error", kept)
                      : snobol::format("a string of over {} characters is an error in {}", limit, draft.target_name));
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
        draft.warn(place_of(node, statement),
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
  write_trim(draft);
  if (draft.source.strings.trim_tabs == draft.target.strings.trim_tabs) return;
  visit_nodes(draft.program, [&](Expression& node) {
    if (!node.is(Operation::trim) || !values.of(node.operands.front()).may_hold("\t")) return;
    if (draft.can_print(Operation::trim) && draft.drops("the difference between blanks and tabs in trimming")) return;
    replace(node, verb("TRIM", node.operands.front()));
  });
}

}  // namespace snobol::translation
