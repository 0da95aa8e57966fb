// The keys that the line editor gets. It works in characters and would drop a byte that isn't UTF-8, as from a Latin-1
// terminal, so such a byte passes through it as a stand-in: a character for private use.
#pragma once

#include "engine/public/channel.hpp"

namespace snobol::shell {

class Keyboard {
 public:
  // A program that reads one line through `lines` may take all that was pasted, so what is left there comes first.
  Keyboard(engine::Host& host, std::shared_ptr<engine::Channel> lines, int descriptor)
      : host_(host), lines_(std::move(lines)), descriptor_(descriptor) {}

  std::optional<char32_t> next();  // Nothing at the end, or after Ctrl-C.
  bool take_interrupt();
  bool is_pasting() const { return !held_.empty() || arrives_within(0); }

  // Bytes as the editor must have them, and back.
  static std::string shown(std::string_view bytes);
  static std::string typed(std::string_view text);

 private:
  bool arrives_within(int milliseconds) const;
  bool hold_byte();

  engine::Host& host_;
  std::shared_ptr<engine::Channel> lines_;
  int descriptor_;
  std::string held_;  // Read, and not yet given out.
  bool interrupted_ = false;
};

}  // namespace snobol::shell
