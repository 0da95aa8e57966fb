// Reads a command of the executive: up to two addresses, a word or the start of one, and the confirming dot.
#pragma once

#include <optional>
#include <string_view>

#include "common/policy/policies.hpp"
#include "tools/shell/executive/buffer.hpp"

namespace snobol::shell {

enum class Verb : std::uint8_t {
  address_only,
  print,
  next_line,
  previous_line,
  line_number,
  insert,
  append,
  erase,
  change,
  edit,
  modify,
  quick,
  verbose,
  read_from,
  write_on,
  code,
  no_code,
  set_break,
  kill_break,
  go,
  help,
  finished,
};

struct ExecutiveCommand {
  Verb verb = Verb::address_only;
  std::optional<LineRange> range = {};  // Within the buffer, but for a lone 0 before a command that adds lines.
  std::string file = {};
  std::string in_full = {};  // The command with its word spelled out, if it was cut short.
};

// Throws Refusal.
ExecutiveCommand read_command(std::string_view line, const Buffer& buffer, const NamePolicy& names);

}  // namespace snobol::shell
