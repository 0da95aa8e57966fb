#include "tools/shell/input/keyboard.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cwchar>
#include <utility>

namespace snobol::shell {
namespace {

constexpr char32_t first_stand_in = 0x10FE00;  // The byte is added to it.
constexpr int pause_within_character = 200;    // In milliseconds.

struct Key {
  char32_t character;
  std::size_t size;
  bool may_grow = false;  // More bytes could make it a character.
};

bool is_stand_in(char32_t character) { return character >= first_stand_in && character <= first_stand_in + UCHAR_MAX; }

// The first character in the locale's encoding, or else a stand-in for the first byte.
Key first_key(std::string_view bytes) {
  wchar_t wide = 0;
  std::mbstate_t state{};
  const std::size_t size = std::mbrtowc(&wide, bytes.data(), bytes.size(), &state);
  if (size <= bytes.size()) return {static_cast<char32_t>(wide), std::max<std::size_t>(size, 1)};
  return {first_stand_in + static_cast<unsigned char>(bytes.front()), 1, size == static_cast<std::size_t>(-2)};
}

// A character that happens to be one of the stand-ins must itself go through byte by byte.
Key first_typed_key(std::string_view bytes) {
  const Key key = first_key(bytes);
  if (key.size == 1 || !is_stand_in(key.character)) return key;
  return {first_stand_in + static_cast<unsigned char>(bytes.front()), 1};
}

}  // namespace

bool Keyboard::arrives_within(int milliseconds) const {
  pollfd wanted{descriptor_, POLLIN, 0};
  return lines_->has_read_ahead() || ::poll(&wanted, 1, milliseconds) > 0;
}

bool Keyboard::hold_byte() {
  if (lines_->has_read_ahead()) {
    held_ += lines_->read_bytes(1).value_or("");
    return true;
  }
  for (char byte = 0;;) {
    interrupted_ = interrupted_ || host_.take_interrupt();
    const ssize_t count = interrupted_ ? 0 : ::read(descriptor_, &byte, 1);
    if (count > 0) held_ += byte;
    if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count > 0;
    if (errno == EAGAIN) arrives_within(-1);
  }
}

std::optional<char32_t> Keyboard::next() {
  if (held_.empty() && !hold_byte()) return std::nullopt;
  Key key = first_typed_key(held_);
  while (key.may_grow && arrives_within(pause_within_character) && hold_byte()) key = first_typed_key(held_);
  held_.erase(0, key.size);
  return key.character;
}

bool Keyboard::take_interrupt() {
  const bool is_new = host_.take_interrupt();
  return std::exchange(interrupted_, false) || is_new;
}

std::string Keyboard::shown(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const Key key = first_typed_key(bytes);
    std::array<char, MB_LEN_MAX> encoded{};
    std::mbstate_t state{};
    const std::size_t size = std::wcrtomb(encoded.data(), static_cast<wchar_t>(key.character), &state);
    if (size <= encoded.size()) text.append(encoded.data(), size);
    bytes.remove_prefix(key.size);
  }
  return text;
}

std::string Keyboard::typed(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const Key key = first_key(text);
    if (is_stand_in(key.character)) {
      bytes += static_cast<char>(key.character - first_stand_in);
    } else {
      bytes += text.substr(0, key.size);
    }
    text.remove_prefix(key.size);
  }
  return bytes;
}

}  // namespace snobol::shell
