// The Channel's methods that move in a file. A place counts the file's own bytes, also when it is read as UTF-16.
#include <algorithm>
#include <array>

#include "engine/io/refusal.hpp"
#include "engine/public/channel.hpp"

namespace snobol::engine {
namespace {

// One byte for each unit of the encoding, in which only CR and LF are themselves.
std::string line_ends_in(std::string_view bytes, Encoding encoding) {
  if (encoding == Encoding::bytes) return std::string(bytes);
  const std::size_t low = encoding == Encoding::utf16_big ? 1 : 0;
  std::string units;
  for (; bytes.size() >= 2; bytes.remove_prefix(2)) units += bytes[1 - low] == '\0' ? bytes[low] : ' ';
  return units;
}

}  // namespace

// The stream must be able to seek, and is left where it was.
Encoding Channel::encoding_of_file() {
  if (encoding_) return *encoding_;
  flush();
  const std::optional<std::int64_t> here = stream_->seek(0, Origin::current);
  std::array<char, 2> mark{};
  stream_->seek(0, Origin::start);
  const std::size_t count = read_stream(mark);
  stream_->seek(here.value_or(0), Origin::start);
  return encoding_.emplace(find_byte_order_mark({mark.data(), count}).encoding);
}

// How far the stream has got beyond the reader. Put-back text has no place, nor has the middle of a UTF-16 character.
std::optional<std::size_t> Channel::bytes_ahead() {
  if (next_ < put_back_end_) return std::nullopt;
  if (after_return_) skip_pending_line_feed();
  return decoder_ ? decoder_->source_size(unread_bytes()) : end_ - next_;
}

std::optional<std::int64_t> Channel::seek(std::int64_t offset, Origin origin) {
  if (!stream_ || !stream_->seek(0, Origin::current)) return std::nullopt;
  flush();
  if (origin == Origin::current) {
    const std::optional<std::size_t> ahead = bytes_ahead();
    if (!ahead || __builtin_sub_overflow(offset, *ahead, &offset)) return std::nullopt;
  }
  const std::optional<std::int64_t> place = stream_->seek(offset, origin);
  if (!place) return place;
  next_ = end_ = put_back_end_ = 0;
  after_return_ = inside_line_ = false;
  decoder_.reset();
  at_start_ = true;
  landed_at_ = *place;
  if (*place == 0) encoding_.reset();  // The file may be written afresh.
  return place;
}

// Text that is read after a move is in the encoding that the file's start shows.
void Channel::resume_text() {
  if (encoding_of_file() == Encoding::bytes) return;
  if (landed_at_ % 2 != 0 && stream_->seek(0, Origin::end) != landed_at_) {
    stream_->seek(landed_at_, Origin::start);
    at_start_ = true;
    refuse_transfer(Fault::read_failed, name_, HostError("this place is in the middle of a UTF-16 character"));
  }
  decoder_.emplace(encoding_of_file());
}

// Lines have no fixed length, so this looks back through ever larger stretches for the end of the one before.
bool Channel::backspace() {
  const std::optional<std::int64_t> here = seek(0, Origin::current);
  if (!here || *here == 0) return here.has_value();
  const Encoding encoding = encoding_of_file();
  const std::int64_t width = encoding == Encoding::bytes ? 1 : 2;
  const std::int64_t stop = *here - *here % width;
  for (std::int64_t reach = 256;; reach *= 4) {
    const std::int64_t start = std::max<std::int64_t>(0, stop - reach);
    seek(start, Origin::start);
    std::string before = line_ends_in(read_bytes(static_cast<std::size_t>(stop - start)).value_or(""), encoding);
    if (stop == *here && before.ends_with('\n')) before.pop_back();
    if (stop == *here && before.ends_with('\r')) before.pop_back();
    const std::size_t end = before.find_last_of("\r\n");
    if (end != std::string::npos || start == 0)
      return seek(start + width * static_cast<std::int64_t>(end + 1), Origin::start).has_value();
  }
}

void Channel::truncate() {
  try {
    if (seek(0, Origin::current)) stream_->truncate();
  } catch (const HostError& error) {
    refuse_transfer(Fault::write_failed, name_, error);
  }
}

}  // namespace snobol::engine
