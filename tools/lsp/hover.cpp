#include <algorithm>

#include "common/text/format.hpp"
#include "tools/lsp/features.hpp"
#include "tools/lsp/words.hpp"
#include "tools/reference/markdown.hpp"

namespace snobol::lsp {
namespace {

using EntryKind = reference::Kind;

std::optional<Hover> explain(const View& view, Span span, std::string_view name,
                             std::initializer_list<EntryKind> kinds) {
  for (const reference::Entry* entry : view.reference.find(name)) {
    if (std::find(kinds.begin(), kinds.end(), entry->kind) == kinds.end()) continue;
    return Hover{span, reference::as_markdown(*entry, view.reference.dialect_name())};
  }
  return std::nullopt;
}

// A function's comment is as often above its body as above its definition.
std::string comment_on(const Analysis& analysis, const Mention& definition) {
  const std::vector<const Mention*> bodies = analysis.definitions_of(Role::label, definition.entry);
  return definition.comment.empty() && !bodies.empty() ? bodies.front()->comment : definition.comment;
}

std::string describe_definition(const Analysis& analysis, const Mention& definition) {
  const File& file = analysis.files[definition.site.file];
  const std::size_t line = definition.site.span.start.line;
  const bool is_label = definition.role == Role::label;
  const std::string code(is_label ? file.text.line(line) : std::string_view(definition.detail));
  const std::string comment = comment_on(analysis, definition);
  return snobol::format("{}\n{}{} at line {} of `{}`\n", reference::fenced_block(analysis.dialect->name(), code + '\n'),
                        comment.empty() ? "" : reference::fenced_block("text", comment) + '\n',
                        is_label ? "Label" : "Defined", line + 1, file.path.substr(file.path.rfind('/') + 1));
}

std::optional<Hover> explain_mention(const View& view, const Mention& mention) {
  const Span span = mention.site.span;
  if (mention.role == Role::variable) return explain(view, span, view.text().at(span), {EntryKind::variable});
  const std::vector<const Mention*> definitions = view.analysis.definitions_of(mention.role, mention.name);
  const auto& reserved = view.analysis.policies.calls.labels;
  const bool is_end = mention.role == Role::label && std::any_of(reserved.begin(), reserved.end(), [&](auto& label) {
                        return label.name == mention.name && label.transfer == Transfer::end;
                      });
  if (!definitions.empty() && !is_end) return Hover{span, describe_definition(view.analysis, *definitions.front())};
  if (mention.role == Role::label) return explain(view, span, view.text().at(span), {EntryKind::label});
  return explain(view, span, view.text().at(span), {EntryKind::function, EntryKind::command});
}

// A word that the core program doesn't place: a keyword, a command, or anything in a statement with a syntax error.
std::optional<Hover> explain_word(const View& view, Span span) {
  const std::string_view line = view.text().line(span.start.line);
  const std::string_view before = line.substr(0, span.start.byte);
  const std::string_view word = view.text().at(span);
  if (before.ends_with('&') || before == "-" || before == "$") {
    const Span marked = {{span.start.line, span.start.byte - 1}, span.size + 1};
    const auto kinds = {EntryKind::keyword, EntryKind::control, EntryKind::statement};
    if (auto hover = explain(view, marked, view.text().at(marked), kinds)) return hover;
  }
  if (opens_goto(before) || before.empty()) return explain(view, span, word, {EntryKind::label, EntryKind::command});
  if (line.substr(span.end().byte).starts_with('(')) return explain(view, span, word, {EntryKind::function});
  return explain(view, span, word, {EntryKind::variable, EntryKind::command});
}

std::optional<Hover> explain_operator(const View& view, Place place) {
  const std::string_view line = view.text().line(place.line);
  if (place.byte == line.size() || is_blank(line[place.byte])) return std::nullopt;
  const std::size_t back = place.byte == 0 ? 0 : place.byte - 1;
  // The longest spelling comes first: an arrow has three bytes, and ** two.
  for (const Span span : {Span{place, 3}, Span{place, 2}, Span{{place.line, back}, 2}, Span{place, 1}}) {
    if (span.end().byte > line.size()) continue;
    const std::string symbol(view.text().at(span));
    const bool follows_operand =
        span.start.byte > 0 && (is_alphanumeric(line[span.start.byte - 1]) ||
                                std::string_view(")'\"").find(line[span.start.byte - 1]) != std::string_view::npos);
    const bool is_unary = !follows_operand && span.end().byte < line.size() && !is_blank(line[span.end().byte]);
    for (const std::string& name : {(is_unary ? "unary " : "binary ") + symbol, symbol}) {
      if (auto hover = explain(view, span, name, {EntryKind::operation, EntryKind::statement})) return hover;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Hover> hover_at(const View& view, Place place) {
  const Mention* mention = view.analysis.mention_at(view.file, place);
  if (mention != nullptr && place != mention->site.span.end()) return explain_mention(view, *mention);
  if (is_in_prose(view.text(), place)) return std::nullopt;
  const Span word = word_at(view.text(), place);
  std::optional<Hover> hover = word.size == 0 || place == word.end() ? std::nullopt : explain_word(view, word);
  if (!hover) hover = explain_operator(view, place);
  return !hover && mention != nullptr ? explain_mention(view, *mention) : hover;
}

}  // namespace snobol::lsp
