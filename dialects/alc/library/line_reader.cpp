#include "dialects/alc/library/line_reader.hpp"

#include <range/v3/algorithm/find_if.hpp>
#include <utility>

#include "dialects/alc/sequence_number.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::alc {

std::optional<std::string_view> LineReader::read_line() {
  const std::optional<std::string_view> line = channel_->read_line();
  if (!line || line->find('\0') == std::string_view::npos) return line;
  std::erase(without_fill_.assign(*line), '\0');
  if (without_fill_.empty() && !channel_->line_was_ended()) return std::nullopt;
  return without_fill_;
}

std::optional<std::string_view> LineReader::next() {
  if (!unread_) {
    const std::optional<std::string_view> line = read_line();
    if (!line || (line->find('\f') == std::string_view::npos && line->find('\v') == std::string_view::npos))
      return line;
    unread_ = held_.assign(*line);
  }
  const std::string_view rest = *std::exchange(unread_, std::nullopt);
  const auto motion = ranges::find_if(rest, is_vertical_motion);
  if (motion == rest.end()) return rest;
  const auto size = static_cast<std::size_t>(motion - rest.begin()) + 1;
  if (size < rest.size() || channel_->line_was_ended()) unread_ = rest.substr(size);
  return rest.substr(0, size);
}

// The disc marked sequence numbers with a spare bit, which a text file lacks. So five digits alone are taken for one
// only in a file that shows others.
std::optional<std::string_view> LineReader::next_without_number() {
  const std::optional<std::string_view> line = next();
  const std::size_t size = line ? sequence_number_size(*line) : 0;
  if (size == 0) return line;
  if (size == sequence_digits && !numbered_) {
    held_ = std::string(*line);
    if (!next_line_is_numbered()) return held_;
    numbered_ = true;
    return "";
  }
  numbered_ = true;
  return line->substr(size);
}

bool LineReader::next_line_is_numbered() {
  const std::optional<std::string_view> line = read_line();
  if (!line) return false;
  const bool numbered = sequence_number_size(*line) > sequence_digits;
  channel_->unread(std::string(*line) + (channel_->line_was_ended() ? "\n" : ""));
  return numbered;
}

void LineReader::detach(engine::Files& files) {
  std::string text;
  while (const std::optional<std::string_view> line = channel_->read_line()) {
    text.append(*line).append(channel_->line_was_ended() ? "\n" : "");
    if (text.size() > files.longest_line()) {
      channel_->unread(text);
      throw engine::Exception{Fault::out_of_memory, "the old file is too long to keep; --max-memory raises the limit"};
    }
  }
  channel_->close();
  channel_ = files.open_text(std::move(text), channel_->name());
}

}  // namespace snobol::alc
