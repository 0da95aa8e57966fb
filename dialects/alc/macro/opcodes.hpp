// The instructions by name.
#pragma once

#include <optional>
#include <string_view>

#include "dialects/alc/macro/word.hpp"

namespace snobol::alc::macro {

// The calls on the monitor.
constexpr unsigned call_opcode = 040;
constexpr unsigned calli_opcode = 047;
constexpr unsigned ttcall_opcode = 051;
constexpr Address exit_call = 012;
constexpr Word exit_name = 0457051'640000;  // SIXBIT /EXIT/

// The accumulator field of a TTCALL.
enum class ConsoleCall : std::uint8_t {
  read_character = 0,
  write_character = 1,
  read_character_and_skip = 2,
  write_text = 3,
  read_from_line = 4,
  read_from_line_and_skip = 5,
  clear_input = 011,
  clear_output = 012,
  skip_if_character = 013,
  skip_if_line = 014,
};

constexpr bool is_console_call(Address field) { return field <= 5 || (field >= 011 && field <= 014); }

// The word that a mnemonic in upper case stands for.
std::optional<Word> find_instruction(std::string_view mnemonic);

}  // namespace snobol::alc::macro
