// Where a shell gets its lines: from a line editor on a terminal, or else from the channel that the program reads too.
#pragma once

#include <memory>
#include <string>

#include "engine/public/machine.hpp"

namespace snobol::shell {

struct Typed {
  enum class Kind { line, end, interrupt };  // Ctrl-D is an end, after which more lines may come.
  Kind kind = Kind::end;
  std::string text = {};
};

class LineInput {
 public:
  LineInput() = default;
  LineInput(const LineInput&) = delete;
  LineInput& operator=(const LineInput&) = delete;
  virtual ~LineInput() = default;

  // Only a terminal shows the prompt. A line editor starts with the draft in its line.
  virtual Typed read(std::string_view prompt, std::string_view draft) = 0;
  virtual bool is_terminal() const = 0;

  // The next line, which stays unread, if a script has already sent it.
  virtual std::optional<std::string> peek() { return std::nullopt; }
};

// Standard input.
std::unique_ptr<LineInput> open_console(engine::Machine& machine);

// The terminal if there is one, even when standard input is something else.
std::unique_ptr<LineInput> open_terminal_or_console(engine::Machine& machine);

}  // namespace snobol::shell
