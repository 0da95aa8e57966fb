#include "engine/public/channel.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "common/text/utf8.hpp"
#include "engine/io/refusal.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t first_input_size = 4096;  // A short run shouldn't pay for clearing a large buffer.
constexpr std::size_t buffer_size = 65536;

// A buffer that one long line has made large shouldn't stay so.
void empty_out(std::string& buffer) {
  buffer.clear();
  if (buffer.capacity() > 4 * buffer_size) buffer.shrink_to_fit();
}

}  // namespace

Channel::Channel(Files& files, std::unique_ptr<Stream> stream, std::string name)
    : files_(files), stream_(std::move(stream)), name_(std::move(name)), terminal_(stream_->is_terminal()) {}

// Whoever is to answer must first see what was asked.
std::size_t Channel::read_stream(std::span<char> buffer) {
  if (!stream_) return 0;
  flush();
  if (terminal_ || this == files_.input().get()) files_.output()->flush();
  try {
    return stream_->read(buffer);
  } catch (const HostError& error) {
    refuse_transfer(Fault::read_failed, name_, error);
  }
}

// Adds to the unread bytes, which it moves to the front. False at the end of the file.
bool Channel::fill() {
  if (next_ != 0) std::memmove(input_.data(), input_.data() + next_, end_ - next_);
  put_back_end_ -= std::min(put_back_end_, next_);
  end_ -= std::exchange(next_, 0);
  if (end_ == 0 && input_.size() > 4 * buffer_size) empty_out(input_);
  if (end_ > files_.longest_line())
    throw Exception{Fault::out_of_memory, "this line is too long; --max-memory raises the limit"};
  if (input_.size() < buffer_size || 2 * end_ > input_.size())
    input_.resize(std::max(first_input_size, 2 * input_.size()));
  const std::size_t start = end_;
  const std::size_t count = read_stream(std::span(input_).subspan(start));
  end_ += count;
  if (decoder_) decode_from(start, count == 0);
  has_returns_ = (has_returns_ && start != 0) || std::memchr(input_.data() + start, '\r', end_ - start) != nullptr;
  return count != 0 || end_ != start;
}

void Channel::decode_from(std::size_t start, bool at_end) {
  const std::string text = at_end ? decoder_->finish() : decoder_->decode({input_.data() + start, end_ - start});
  end_ = start + text.size();
  if (end_ > input_.size()) input_.resize(end_);
  text.copy(input_.data() + start, text.size());
}

// A terminal sends no mark, and looking for one would use up a first Ctrl-D.
void Channel::start_text() {
  if (next_ < put_back_end_) return;  // The file's start is still to come.
  at_start_ = false;
  if (terminal_ || !stream_) return;
  if (landed_at_ != 0) return resume_text();
  while (may_become_byte_order_mark(unread_bytes())) {
    if (!fill()) return;
  }
  const ByteOrderMark mark = find_byte_order_mark(unread_bytes());
  next_ += mark.size;
  encoding_ = mark.encoding;
  if (mark.encoding == Encoding::bytes) return;
  decoder_.emplace(mark.encoding);
  decode_from(next_, false);
}

// A CR ends its line at once, so that a reader needn't wait to learn whether an LF follows.
void Channel::skip_pending_line_feed() {
  after_return_ = false;
  while (next_ == end_) {
    if (!fill()) return;
  }
  if (input_[next_] == '\n') ++next_;
}

// `from` counts from the first unread byte, as does the result.
std::size_t Channel::find_line_end(std::size_t from) const {
  const std::string_view bytes = unread_bytes();
  if (!has_returns_) return bytes.find('\n', from);
  const auto* end =
      std::find_if(bytes.begin() + from, bytes.end(), [](char byte) { return byte == '\n' || byte == '\r'; });
  return end == bytes.end() ? std::string_view::npos : static_cast<std::size_t>(end - bytes.begin());
}

// Most lines are in the buffer already, and end in LF.
std::optional<std::string_view> Channel::read_line() {
  const char* start = input_.data() + next_;
  const void* end = at_start_ || has_returns_ ? nullptr : std::memchr(start, '\n', end_ - next_);
  if (end == nullptr) [[unlikely]]
    return read_any_line();
  const std::string_view line(start, static_cast<std::size_t>(static_cast<const char*>(end) - start));
  next_ += line.size() + 1;
  inside_line_ = false;
  line_was_ended_ = true;
  return line;
}

[[gnu::noinline]] std::optional<std::string_view> Channel::read_any_line() {
  if (at_start_ || next_ == end_) [[unlikely]]
    prepare_text();
  inside_line_ = false;
  std::size_t length = find_line_end(0);
  while (length == std::string_view::npos) {
    const std::size_t searched = end_ - next_;
    if (!fill()) {
      line_was_ended_ = false;
      if (searched == 0) return std::nullopt;
      return std::string_view(input_.data() + std::exchange(next_, end_), searched);
    }
    length = find_line_end(searched);
  }
  const std::string_view line(input_.data() + next_, length);
  next_ += length;
  pass_line_end();
  return line;
}

// A CR that is the last byte so far may be half of the line's end, so here the next byte is waited for.
std::optional<std::string_view> Channel::read_whole_line() {
  const std::optional<std::string_view> line = read_line();
  if (!line) return line;
  const auto start = static_cast<std::size_t>(line->data() - input_.data());
  std::size_t size = next_ - start;
  next_ = start;
  if (std::exchange(after_return_, false) && !terminal_) {
    while (end_ - next_ == size && fill()) {
    }
    if (end_ - next_ > size && input_[next_ + size] == '\n') ++size;
  }
  return std::string_view(input_.data() + std::exchange(next_, next_ + size), size);
}

void Channel::prepare_text() {
  if (at_start_) start_text();
  if (after_return_) skip_pending_line_feed();
}

void Channel::pass_line_end() {
  line_was_ended_ = true;
  if (input_[next_++] != '\r') return;
  after_return_ = next_ == end_;
  if (!after_return_ && input_[next_] == '\n') ++next_;
}

std::optional<char> Channel::read_character() {
  prepare_text();
  while (next_ == end_) {
    if (!fill()) return std::exchange(inside_line_, false) ? std::optional('\n') : std::nullopt;
  }
  inside_line_ = input_[next_] != '\n' && input_[next_] != '\r';
  if (inside_line_) return input_[next_++];
  pass_line_end();
  return '\n';
}

// Bytes that turn out not to complete a sequence stay unread.
std::string Channel::read_rest_of_character(char first) {
  std::string character(1, first);
  const std::size_t more = files_.strings().utf8 ? utf8::promised_width(first) - 1 : 0;
  while (end_ - next_ < more && std::all_of(input_.data() + next_, input_.data() + end_, utf8::is_continuation) &&
         fill()) {
  }
  character += unread_bytes().substr(0, more);
  character.resize(utf8::width_at(character, 0));
  next_ += character.size() - 1;
  return character;
}

std::optional<std::string_view> Channel::read_bytes(std::size_t most) {
  at_start_ = false;
  if (after_return_) skip_pending_line_feed();
  while (end_ - next_ < most && (next_ == end_ || !terminal_)) {
    if (!fill()) break;
  }
  if (next_ == end_) return std::nullopt;
  const std::string_view bytes = unread_bytes().substr(0, most);
  next_ += bytes.size();
  return bytes;
}

void Channel::unread(std::string_view text) {
  if (text.empty()) return;
  put_back_end_ = text.size() + put_back_end_ - std::min(put_back_end_, next_);
  input_ = std::string(text).append(unread_bytes());
  next_ = 0;
  end_ = input_.size();
  has_returns_ = true;
  after_return_ = false;
}

// In a file, writing goes where reading had got to, not to where the buffer had.
[[gnu::noinline]] void Channel::start_writing() {
  if (!stream_) throw Exception{Fault::write_failed, snobol::format("{} is closed", name_)};
  if (this == files_.errors().get()) files_.output()->flush();
  if (is_utf16() && stream_->seek(0, Origin::current))
    refuse_transfer(Fault::write_failed, name_, HostError("it is UTF-16, which can only be read; write a new file"));
  if (next_ != end_ || after_return_) seek(0, Origin::current);
}

void Channel::written() {
  if (output_.size() >= buffer_size || unbuffered_ || terminal_) flush();
}

void Channel::write(std::string_view bytes) {
  if (output_.empty()) start_writing();
  output_.append(bytes);
  written();
}

[[gnu::flatten]] void Channel::write_line(std::string_view text) {
  if (output_.empty()) start_writing();
  output_.append(text).push_back('\n');
  written();
}

// What couldn't be written is dropped, so that the failure is reported once. After Ctrl-C the run may go on, so the
// rest is kept, unless it was for the terminal on which the user asked for quiet.
[[gnu::noinline]] void Channel::flush() {
  if (output_.empty()) return;
  try {
    stream_->write(output_);
    empty_out(output_);
  } catch (const HostError& error) {
    const bool keeps = error.cause == HostError::Cause::interrupt && !terminal_ && !files_.host().is_terminating();
    output_.erase(0, keeps ? error.written : output_.size());
    if (error.cause == HostError::Cause::closed_pipe && this == files_.output().get())
      throw Exception{Fault::output_closed};
    refuse_transfer(Fault::write_failed, name_, error);
  }
}

std::size_t Channel::bytes() const {
  return sizeof(Channel) + name_.capacity() + input_.capacity() + output_.capacity() + (stream_ ? stream_->bytes() : 0);
}

// A stream may be shared with other processes, which should go on from where the program stopped reading.
void Channel::leave_stream_at_reader() {
  if (next_ != end_) seek(0, Origin::current);
}

// The console stays open, since others share it. Anything else is closed even if its last write fails.
void Channel::close() {
  leave_stream_at_reader();
  if (this == files_.input().get() || this == files_.output().get() || this == files_.errors().get()) return flush();
  if (!stream_) return;
  next_ = end_ = put_back_end_ = 0;
  std::string().swap(input_);
  const std::unique_ptr<Stream> stream = std::move(stream_);
  try {
    if (const std::string last = std::exchange(output_, {}); !last.empty()) stream->write(last);
    stream->close();
  } catch (const HostError& error) {
    refuse_transfer(Fault::write_failed, name_, error);
  }
}

}  // namespace snobol::engine
