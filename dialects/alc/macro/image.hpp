// An assembled program: the machine's memory as a run starts. It is the core program's attachment.
//
//   0     the accumulators
//   140   one word for each string that a MACRO line names
//         the lines in order, where a SNOBOL line takes one word, so that it has an address and can be skipped
//         the literals
#pragma once

#include <string>
#include <vector>

#include "common/text/format.hpp"
#include "dialects/alc/macro/word.hpp"

namespace snobol::alc::macro {

constexpr Address first_address = 0140;
constexpr Address largest_image = 0600000;  // The rest is for the text of strings.

// What starts at an address.
enum class Start : std::uint8_t { nothing, macro_line, snobol_line };

struct Image {
  std::vector<Word> words = std::vector<Word>(first_address);
  std::vector<Start> starts = std::vector<Start>(first_address);  // It ends before the literals.
  std::vector<std::string> strings;
};

// The made-up label of the line that starts at an address. It has six characters, so that it can be computed.
inline std::string label_at(Address address) { return snobol::format(":{:05X}", address); }

}  // namespace snobol::alc::macro
