#include "tools/match_trace/narrator.hpp"

#include "common/text/format.hpp"
#include "common/text/utf8.hpp"
#include "engine/public/channel.hpp"

namespace snobol::match_trace {
namespace {

using engine::MatchEvent;
using EventKind = MatchEvent::Kind;
using Outline = std::shared_ptr<const engine::PatternPart>;

class Narrator {
 public:
  Narrator(engine::Machine& machine, std::function<void(const MatchStep&)> listener)
      : machine_(&machine), listener_(std::move(listener)) {}

  void operator()(MatchEvent event) {
    if (event.kind == EventKind::begin && event.nesting == 0) {
      texts_.clear();
      beginnings_.clear();
    }
    complete_text(event);
    const PatternText& pattern = text_of(event.pattern);
    const Span part = span_for(event, pattern);
    const StringPolicy& strings = machine_->policies().strings;
    listener_({.kind = event.kind,
               .subject = event.subject,
               .start = strings.first(event.subject, event.start).size(),
               .cursor = strings.first(event.subject, event.cursor).size(),
               .pattern = pattern.text,
               .part = part,
               .words = words_for(event, pattern, pattern.at(part)),
               .captures = update_captures(event),
               .nesting = event.nesting,
               .location = machine_->location(),
               .text = event.text,
               .name = write_expression(event.name)});
  }

 private:
  // A break that is asked again reports only what follows the character where it had stopped. It holds all the rest
  // too.
  void complete_text(MatchEvent& event) {
    const std::optional<std::size_t> asked_at = std::exchange(asked_at_, std::nullopt);
    if (event.kind != EventKind::matched && event.kind != EventKind::retry) return;
    const std::size_t end = machine_->policies().strings.first(event.subject, event.cursor).size();
    if (event.kind == EventKind::retry) {
      asked_at_ = end;
      return;
    }
    std::size_t begin = end - event.text.size();
    if (asked_at && begin > *asked_at) {
      const auto earlier = beginnings_.find({event.nesting, event.pattern.get(), event.part, *asked_at});
      if (earlier != beginnings_.end()) begin = earlier->second;
    }
    beginnings_[{event.nesting, event.pattern.get(), event.part, end}] = begin;
    event.text = event.subject.substr(begin, end - begin);
  }

  const PatternText& text_of(const Outline& pattern) {
    const auto [entry, is_new] = texts_.try_emplace(pattern);
    if (is_new) entry->second = write_pattern(*pattern, machine_->policies());
    return entry->second;
  }

  static Span span_for(const MatchEvent& event, const PatternText& pattern) {
    if (event.kind <= EventKind::start || event.kind >= EventKind::gave_up) return {};
    return event.kind == EventKind::alternative ? pattern.alternative_at(event.part) : pattern.span_of(event.part);
  }

  const std::vector<Capture>& update_captures(const MatchEvent& event) {
    captures_.resize(event.nesting + 1);
    std::vector<Capture>& noted = captures_.back();
    const bool goes_back = event.kind >= EventKind::alternative && event.kind <= EventKind::retry;
    if (goes_back || event.kind <= EventKind::start || event.kind == EventKind::failed)
      noted.resize(std::min(noted.size(), event.captures));
    if (event.kind == EventKind::captured) noted.push_back({write_expression(event.name), std::string(event.text)});
    return noted;
  }

  std::string words_for(const MatchEvent& event, const PatternText& pattern, std::string_view part) {
    const std::string text = quoted(event.text);
    const std::string name = write_expression(event.name);
    switch (event.kind) {
      case EventKind::begin:
        return snobol::format("match {} against {}{}", quoted(event.subject), pattern.text,
                              event.anchored ? ", anchored" : "");
      case EventKind::start: return snobol::format("start at {}", event.cursor);
      case EventKind::matched: return snobol::format("{} matches{}", part, part == text ? "" : ' ' + text);
      case EventKind::mismatched: return snobol::format("{} fails", part);
      case EventKind::too_short: return snobol::format("{} fails: too few characters are left", part);
      case EventKind::enter: return snobol::format("{} is {}", part, text_of(event.entered).text);
      case EventKind::alternative: return snobol::format("back: try {}", part);
      case EventKind::pass: return snobol::format("back: try another pass of {}", part);
      case EventKind::retry: return snobol::format("back: ask {} for another match", part);
      case EventKind::captured: return snobol::format("{} will be {}", name, text);
      case EventKind::assigned: return snobol::format("{} = {}", name, part.starts_with('@') ? event.text : text);
      case EventKind::gave_up: return "no later start has enough characters";
      case EventKind::succeeded: return "success: " + text;
      default: return "failure";
    }
  }

  engine::Machine* machine_;
  std::function<void(const MatchStep&)> listener_;
  std::map<Outline, PatternText> texts_;
  // Where a part's text began, by the match, the part and the text's end.
  std::map<std::tuple<std::size_t, const engine::PatternPart*, std::size_t, std::size_t>, std::size_t> beginnings_;
  std::optional<std::size_t> asked_at_;         // The cursor, if the last step asked a part for another match.
  std::vector<std::vector<Capture>> captures_;  // For each match under way.
};

constexpr std::size_t context_bytes = 14;

// The text near the cursor, with a caret there and a dot for each control character.
std::string around_cursor(const MatchStep& step) {
  const std::string_view subject = step.subject;
  const std::size_t shown = 2 * context_bytes;
  const std::size_t latest = subject.size() - std::min(subject.size(), shown);
  const std::size_t from =
      utf8::start_of(subject, std::min(latest, step.cursor - std::min(step.cursor, context_bytes)));
  const std::size_t to = std::max(step.cursor, utf8::round_up(subject, std::min(subject.size(), from + shown)));
  std::string text = snobol::format("{}{}^{}{}", from == 0 ? "" : "...", subject.substr(from, step.cursor - from),
                                    subject.substr(step.cursor, to - step.cursor), to == subject.size() ? "" : "...");
  for (char& byte : text) byte = (byte >= 0 && byte < ' ') || byte == '\x7F' ? '.' : byte;
  const std::size_t width = subject.size() <= shown ? 0 : shown + 7;
  return text.append(width - std::min(width, utf8::count(text)), ' ');
}

}  // namespace

void narrate_matches(engine::Machine& machine, std::function<void(const MatchStep&)> listener) {
  machine.watch_matches(listener ? engine::MatchWatcher(Narrator(machine, std::move(listener))) : nullptr);
}

std::string line_for(const MatchStep& step) {
  constexpr std::size_t deepest_indented = 10;
  const std::string indent(4 * std::min(step.nesting, deepest_indented), ' ');
  if (step.kind != EventKind::begin) return snobol::format("{}  {}  {}", indent, around_cursor(step), step.words);
  return snobol::format("{}{}:{}: {}", indent, step.location.file_name(), step.location.position.line, step.words);
}

void print_matches(engine::Machine& machine) {
  narrate_matches(machine, [&machine](const MatchStep& step) { machine.files().errors()->write_line(line_for(step)); });
}

}  // namespace snobol::match_trace
