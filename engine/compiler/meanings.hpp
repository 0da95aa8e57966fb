// What the compiler may take for granted about the names in a program.
//
// LT(I,N) becomes one instruction only while LT is the built-in function, and a variable is used where it lies only
// while it isn't associated for input. Each such assumption is recorded in the symbol. If the program breaks one, the
// code is compiled again before the next statement. A statement that itself calls a function which can break one is
// compiled without any, and names that the program's text shows will be rebound are never relied on.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// What a call or an operation will do: a shared operation, or else call whatever `function` then is.
struct Meaning {
  core::Operation operation = core::Operation::none;
  Symbol* function = nullptr;
};

class Meanings {
 public:
  explicit Meanings(State& state) : state_(state) {}

  // Looks through the text for names that will be rebound.
  void survey(const core::Expression& expression);

  // Before compiling the expressions of one statement: forget, then consider each.
  void forget_statement();
  void consider(const core::Expression& expression);

  // Null operation and function for literals, variables and keywords.
  Meaning of(const core::Expression& expression);

  // Whether evaluating it could change a variable.
  bool may_assign(const core::Expression& expression);

  bool may_be_input(Symbol& variable);

  // Whether the label will still be where it is now when the present statement takes its goto.
  bool is_fixed(Symbol& label);

 private:
  Symbol* function_symbol(const core::Expression& expression);
  void distrust(Builtin::Rebinds rebinds, const core::Expression& argument);
  bool is_cautious() const;

  State& state_;
  bool defines_labels_ = false;  // Somewhere in the program.
  bool statement_rebinds_ = false;
  bool statement_moves_labels_ = false;
};

}  // namespace snobol::engine
