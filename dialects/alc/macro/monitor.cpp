#include "dialects/alc/macro/monitor.hpp"

#include <utility>

#include "dialects/alc/macro/opcodes.hpp"

namespace snobol::alc::macro {

bool Monitor::call(Word instruction, Address operand) {
  const unsigned opcode = opcode_of(instruction);
  if (opcode == ttcall_opcode && is_console_call(accumulator_of(instruction))) {
    return console_call(accumulator_of(instruction), operand);
  }
  if (opcode == calli_opcode && operand == exit_call) throw engine::Stop{};
  if (opcode == call_opcode && memory_.read(operand) == exit_name) throw engine::Stop{};
  trap("ILLEGAL INSTRUCTION",
       snobol::format("the word {:06o},,{:06o} can't be executed; is it data that control ran into?", left(instruction),
                      right(instruction)));
}

bool Monitor::console_call(Address function, Address operand) {
  switch (static_cast<ConsoleCall>(function)) {
    case ConsoleCall::read_character:
    case ConsoleCall::read_from_line:
      if (!read_into(operand)) throw engine::Stop{};
      break;
    case ConsoleCall::read_character_and_skip:
    case ConsoleCall::read_from_line_and_skip: return read_into(operand);
    case ConsoleCall::skip_if_character:
    case ConsoleCall::skip_if_line: return has_input();
    case ConsoleCall::write_character: write(static_cast<char>(memory_.read(operand) & character_mask)); break;
    case ConsoleCall::write_text:
      for (const char character : memory_.read_text(text_pointer(operand))) write(character);
      break;
    case ConsoleCall::clear_input: owes_line_feed_ = false; break;
    case ConsoleCall::clear_output: break;
  }
  return false;
}

bool Monitor::read_into(Address address) {
  std::optional<char> character = '\n';
  if (!std::exchange(owes_line_feed_, false)) {
    character = files_.input()->read_character();
    owes_line_feed_ = character == '\n';
  }
  if (character) memory_.write(address, owes_line_feed_ ? '\r' : static_cast<Word>(*character) & character_mask);
  return character.has_value();
}

bool Monitor::has_input() {
  if (owes_line_feed_) return true;
  const std::optional<char> character = files_.input()->read_character();
  if (character) files_.input()->unread({&*character, 1});
  return character.has_value();
}

void Monitor::write(char character) {
  const bool ends_same_line = std::exchange(after_return_, character == '\r') && character == '\n';
  if (character == '\r') character = '\n';
  if (!ends_same_line && character != '\0') files_.output()->write({&character, 1});
}

}  // namespace snobol::alc::macro
