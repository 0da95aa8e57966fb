#include "tools/playground/module/match_recorder.hpp"

#include "common/text/utf8.hpp"
#include "tools/playground/module/exchange.hpp"

namespace snobol::playground {
namespace {

constexpr std::size_t most_matches_of_line = 100;
constexpr std::size_t most_steps_of_match = 2000;
constexpr std::size_t usual_bytes = 6 << 20;  // After these, a line gets only its first match, so that none is starved.
constexpr std::size_t most_bytes = 12 << 20;

// All of a short subject, and of a long one some blocks around the cursor.
match_trace::Span shown_part(const match_trace::MatchStep& step) {
  constexpr std::size_t block = 80;
  const std::string_view subject = step.subject;
  if (subject.size() <= 3 * block) return {0, subject.size()};
  const std::size_t begin = (std::max<std::size_t>(step.cursor / block, 1) - 1) * block;
  return {utf8::start_of(subject, begin), utf8::round_up(subject, std::min(subject.size(), begin + 3 * block))};
}

}  // namespace

void MatchRecorder::operator()(const match_trace::MatchStep& step) {
  if (step.kind == engine::MatchEvent::Kind::begin && step.nesting == 0) begin_match(step.location);
  if (steps_left_ == 0 || bytes_sent_ >= most_bytes) return;
  --steps_left_;
  send_step(step);
}

void MatchRecorder::send_counts() const {
  for (const auto& [line, count] : counts_) Reply("count").add(line).add(count).send();
}

void MatchRecorder::begin_match(const engine::Location& location) {
  steps_left_ = 0;
  if (location.file_name() != program_) return;
  const std::size_t count = ++counts_[location.position.line];
  if (count > most_matches_of_line || bytes_sent_ >= (count == 1 ? most_bytes : usual_bytes)) return;
  steps_left_ = most_steps_of_match;
  Reply("match").add(location.position.line).send();
}

void MatchRecorder::send_step(const match_trace::MatchStep& step) {
  const match_trace::Span shown = shown_part(step);
  Reply reply("step");
  reply.add(static_cast<int>(step.kind)).add(step.nesting).add(step.words);
  reply.add(number_of(step.subject.substr(shown.begin, shown.end - shown.begin))).add(shown.begin);
  reply.add(step.subject.size()).add(step.start).add(step.cursor).add(step.text.size());
  reply.add(number_of(step.pattern)).add(step.part.begin).add(step.part.end);
  reply.add(step.name).add(match_trace::quoted(step.text));
  for (const match_trace::Capture& capture : step.captures)
    reply.add(capture.name).add(match_trace::quoted(capture.text));
  bytes_sent_ += reply.size();
  reply.send();
}

std::size_t MatchRecorder::number_of(std::string_view text) {
  if (const auto known = texts_.find(text); known != texts_.end()) return known->second;
  Reply("text").add(text).send();
  bytes_sent_ += text.size();
  return texts_.emplace(text, texts_.size()).first->second;
}

}  // namespace snobol::playground
