// The SDS 930's own character code: ASCII less 40 octal, in seven bits. So the blank is 0, and the control characters
// come last.
#pragma once

namespace snobol::sds930 {

constexpr char from_machine_code(unsigned code) { return static_cast<char>((code + 040) & 0177); }

// Bytes that the machine didn't have keep their values, and so come after all that it had.
constexpr unsigned to_machine_code(char character) {
  const unsigned byte = static_cast<unsigned char>(character);
  return byte > 0177 ? byte : (byte - 040) & 0177;
}

}  // namespace snobol::sds930
