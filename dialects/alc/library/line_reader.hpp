// Lines as .ACCEPT and .READ see them: a form feed or a vertical tab ends a line too, and stays on it. Null
// characters only fill out a file's words and blocks, and are passed over.
#pragma once

#include "engine/public/channel.hpp"

namespace snobol::alc {

constexpr bool is_vertical_motion(char character) { return character == '\f' || character == '\v'; }

class LineReader {
 public:
  explicit LineReader(std::shared_ptr<engine::Channel> channel) : channel_(std::move(channel)) {}

  // Nothing at the end of the file. The view lasts until the next call.
  std::optional<std::string_view> next();

  // The same, less any sequence number.
  std::optional<std::string_view> next_without_number();

  // Reads the rest of the file into memory, so that the file itself can be replaced.
  void detach(engine::Files& files);

  void close() { channel_->close(); }

 private:
  std::optional<std::string_view> read_line();
  bool next_line_is_numbered();

  std::shared_ptr<engine::Channel> channel_;
  std::string held_;                        // A line of the channel that is being handed out in parts,
  std::optional<std::string_view> unread_;  // and what remains of it.
  std::string without_fill_;
  bool numbered_ = false;
};

}  // namespace snobol::alc
