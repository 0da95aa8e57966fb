// Text as people save it: with a UTF-8 mark, or as UTF-16 with a mark. Anything else is bytes, and passes unchanged.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace snobol {

enum class Encoding { bytes, utf16_little, utf16_big };

struct ByteOrderMark {
  Encoding encoding = Encoding::bytes;
  std::size_t size = 0;
};

ByteOrderMark find_byte_order_mark(std::string_view start);

// Whether more bytes could turn `start` into a mark.
bool may_become_byte_order_mark(std::string_view start);

// Turns UTF-16 into UTF-8 a block at a time. Half a pair becomes U+FFFD.
class Utf16Decoder {
 public:
  explicit Utf16Decoder(Encoding encoding) : big_endian_(encoding == Encoding::utf16_big) {}
  std::string decode(std::string_view block);
  std::string finish();

  // How many of the bytes given lie at or after the start of `tail`, which is the end of the text made from them.
  // Nothing if that starts inside a character.
  std::optional<std::size_t> source_size(std::string_view tail) const;

 private:
  void add_unit(char32_t unit, std::string& text);

  bool big_endian_;
  int first_byte_ = -1;
  char32_t high_surrogate_ = 0;
  bool ended_in_half_unit_ = false;
};

// A whole file without its mark, in UTF-8 if it was UTF-16, and with every line end as LF.
std::string normalize_text(std::string_view bytes);

}  // namespace snobol
