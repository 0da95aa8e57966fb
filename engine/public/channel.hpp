// Buffered reading and writing over the host's streams.
//
// Text may end its lines with LF, CR LF or CR and may start with a byte-order mark; bytes pass unchanged. A read or
// write that goes wrong throws an engine Error, which names the file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/policy/policies.hpp"
#include "common/text/encoding.hpp"
#include "engine/public/host.hpp"

namespace snobol::engine {

class Files;

class Channel {
 public:
  Channel(Files& files, std::unique_ptr<Stream> stream, std::string name);

  const std::string& name() const { return name_; }
  const Files& files() const { return files_; }
  bool is_open() const { return stream_ != nullptr; }
  bool is_terminal() const { return terminal_; }

  // These give nothing at the end of the file. A view lasts until the next use of the channel.
  std::optional<std::string_view> read_line();        // Without its end.
  std::optional<std::string_view> read_whole_line();  // With its end, as the file has it.
  std::optional<std::string_view> read_bytes(std::size_t most);
  std::optional<char> read_character();  // Of text: each line end, and the end of an unfinished last line, is LF.
  std::string read_rest_of_character(char first);  // The whole character, given what `read_character` gave.
  bool line_was_ended() const { return line_was_ended_; }
  bool is_utf16() const {
    return encoding_.value_or(Encoding::bytes) != Encoding::bytes;
  }  // As far as reads have shown.

  // Whether the next byte has already been taken from the stream.
  bool has_read_ahead() const { return next_ >= put_back_end_ && next_ != end_; }

  // Puts text in front of what is still to be read.
  void unread(std::string_view text);

  void write(std::string_view bytes);
  void write_line(std::string_view text);
  void set_unbuffered() { unbuffered_ = true; }
  void flush();

  // These fail on what isn't a file. A place counts the file's own bytes, whatever its encoding.
  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin);
  bool backspace();  // To the start of the line before.
  void truncate();   // Ends the file here.

  void close();

  std::size_t bytes() const;  // The memory that it holds.

 private:
  std::optional<std::string_view> read_any_line();
  bool fill();
  void start_text();
  void resume_text();
  Encoding encoding_of_file();
  std::optional<std::size_t> bytes_ahead();
  void leave_stream_at_reader();
  void skip_pending_line_feed();
  void start_writing();
  void written();
  void prepare_text();
  void pass_line_end();
  void decode_from(std::size_t start, bool at_end);
  std::string_view unread_bytes() const { return {input_.data() + next_, end_ - next_}; }
  std::size_t find_line_end(std::size_t from) const;
  std::size_t read_stream(std::span<char> buffer);

  Files& files_;
  std::unique_ptr<Stream> stream_;
  std::string name_;
  std::string input_;  // The bytes from `next_` to `end_` are unread.
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::size_t put_back_end_ = 0;  // The bytes before this came from `unread`.
  std::string output_;
  std::optional<Utf16Decoder> decoder_;
  std::optional<Encoding> encoding_;  // Once it is known.
  std::int64_t landed_at_ = 0;        // The place that the last move led to.
  bool terminal_;
  bool unbuffered_ = false;
  bool at_start_ = true;  // Nothing has been read since the file was opened, or since the last move.
  bool has_returns_ = false;
  bool after_return_ = false;
  bool line_was_ended_ = true;
  bool inside_line_ = false;
};

// The channels of one run. It flushes the console before a read or a command that could show it, and everything at
// the end.
class Files {
 public:
  Files(Host& host, std::size_t longest_line, StringPolicy strings = {});

  const std::shared_ptr<Channel>& input() const { return input_; }
  const std::shared_ptr<Channel>& output() const { return output_; }
  const std::shared_ptr<Channel>& errors() const { return errors_; }

  // Null if the file can't be opened. A channel stays open until it is closed or the run ends. /dev/stdout and the
  // like give the console's own channels.
  std::shared_ptr<Channel> open(const std::string& path, OpenMode mode);
  std::shared_ptr<Channel> adopt(std::unique_ptr<Stream> stream, std::string name);
  std::shared_ptr<Channel> open_text(std::string text, std::string name);

  // Each tries every channel, and then throws the first error.
  void flush_all();
  void close_all();

  const Host& host() const { return host_; }
  const StringPolicy& strings() const { return strings_; }  // For what a character is.
  std::size_t longest_line() const { return longest_line_; }

  // The memory that the open channels hold: their buffers, and text that exists only in memory.
  std::size_t bytes() const;

 private:
  Host& host_;
  std::size_t longest_line_;
  StringPolicy strings_;
  std::shared_ptr<Channel> input_;
  std::shared_ptr<Channel> output_;
  std::shared_ptr<Channel> errors_;
  std::vector<std::shared_ptr<Channel>> opened_;
};

}  // namespace snobol::engine
