#include <algorithm>
#include <set>

#include "tools/lsp/features.hpp"
#include "tools/lsp/words.hpp"

namespace snobol::lsp {
namespace {

enum class Context : std::uint8_t { expression, label, keyword, control };

bool fits(reference::Kind kind, Context context) {
  switch (kind) {
    case reference::Kind::label: return context == Context::label;
    case reference::Kind::keyword: return context == Context::keyword;
    case reference::Kind::control: return context == Context::control;
    case reference::Kind::variable:
    case reference::Kind::command:
    case reference::Kind::function: return context == Context::expression;
    default: return false;
  }
}

ChoiceKind choice_kind(reference::Kind kind) {
  if (kind == reference::Kind::label) return ChoiceKind::label;
  if (kind == reference::Kind::function) return ChoiceKind::function;
  return kind == reference::Kind::variable ? ChoiceKind::variable : ChoiceKind::keyword;
}

class Chooser {
 public:
  Chooser(const View& view, Span replaced) : view_(view), completion_{replaced} {
    const std::string_view typed = view.text().at(replaced);
    const NamePolicy& names = view.analysis.policies.names;
    uses_lower_case_ = names.fold_case && std::any_of(typed.begin(), typed.end(), is_lower) &&
                       std::none_of(typed.begin(), typed.end(), is_upper);
  }

  Completion choose(Context context) {
    for (const Mention& mention : view_.analysis.mentions) {
      if (mention.role != Role::variable) add_own(mention, context);
    }
    for (const reference::Entry& entry : view_.reference.entries()) {
      if (fits(entry.kind, context)) add_built_in(entry);
    }
    for (const Mention& mention : view_.analysis.mentions) {
      if (mention.role == Role::variable) add_own(mention, context);
    }
    return std::move(completion_);
  }

 private:
  void add_own(const Mention& mention, Context context) {
    const bool is_being_typed =
        mention.site.file == view_.file && mention.site.span.touches(completion_.replaced.end());
    if (is_being_typed || (!mention.defines && mention.role != Role::variable)) return;
    if (context != (mention.role == Role::label ? Context::label : Context::expression)) return;
    const ChoiceKind kind = mention.role == Role::label      ? ChoiceKind::label
                            : mention.role == Role::function ? ChoiceKind::function
                                                             : ChoiceKind::variable;
    const std::string_view spelling = view_.analysis.files[mention.site.file].text.at(mention.site.span);
    add(mention.name, {kind, std::string(spelling), mention.detail, mention.comment});
  }

  void add_built_in(const reference::Entry& entry) {
    for (const std::string& name : entry.names) {
      std::string spelling = uses_lower_case_ ? swapped_case(upper_case(name)) : name;
      add(name,
          {choice_kind(entry.kind), std::move(spelling), entry.forms.empty() ? "" : entry.forms.front(), entry.text});
    }
  }

  void add(const std::string& name, Choice choice) {
    if (offered_.emplace(choice.kind, name).second) completion_.choices.push_back(std::move(choice));
  }

  const View& view_;
  Completion completion_;
  std::set<std::pair<ChoiceKind, std::string>> offered_;
  bool uses_lower_case_ = false;
};

bool has_entries(const View& view, reference::Kind kind) {
  const std::vector<reference::Entry>& entries = view.reference.entries();
  return std::any_of(entries.begin(), entries.end(), [&](const reference::Entry& entry) { return entry.kind == kind; });
}

}  // namespace

// The editor narrows the choices to those that fit what has been typed.
Completion completion_at(const View& view, Place place) {
  Place start = word_at(view.text(), place).start;
  const std::string_view before = view.text().line(place.line).substr(0, start.byte);
  if (is_in_prose(view.text(), place)) return {{place}};
  Context context = opens_goto(before) ? Context::label : Context::expression;
  if (before.ends_with('&') && has_entries(view, reference::Kind::keyword)) context = Context::keyword;
  if (before == "-") context = Context::control;
  if (context == Context::keyword || context == Context::control) --start.byte;
  // A dot that starts a word is an operator, unless it starts one of the dialect's own names.
  const std::vector<reference::Entry>& entries = view.reference.entries();
  const auto is_dotted = [](const reference::Entry& entry) { return entry.title().starts_with('.'); };
  if (start < place && view.text().at({start, 1}) == "." && std::none_of(entries.begin(), entries.end(), is_dotted)) {
    ++start.byte;
  }
  return Chooser(view, {start, place.byte - start.byte}).choose(context);
}

}  // namespace snobol::lsp
