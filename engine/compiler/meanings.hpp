// What the names in an expression mean to the compiler, given what it may assume (see assumptions.hpp).
#pragma once

#include <span>

#include "engine/compiler/emitter.hpp"

namespace snobol::engine {

// What a call or an operation will do: a shared operation, or else call whatever `function` then is.
struct Meaning {
  core::Operation operation = core::Operation::none;
  Symbol* function = nullptr;
};

class Meanings {
 public:
  Meanings(State& state, const Emitter& emitter) : state_(state), emitter_(emitter) {}

  // Looks through the text for names that will be rebound, so that no code is made only to go stale.
  void survey(const core::Expression& expression);

  // For a continuation: while the first instructions are emitted, the answers are those of their eras.
  void repeat(std::span<const Stretch> history) { history_ = history; }

  // The era whose answers are being given. It can change whenever an instruction is emitted.
  Era era() const;

  // Null operation and function for literals, variables and keywords.
  Meaning of(const core::Expression& expression);

  // Whether evaluating it could change a variable, or run statements that could change anything.
  bool may_assign(const core::Expression& expression);

  // Whether its value is null whenever it succeeds, so that it need only be tested.
  bool is_only_test(const core::Expression& expression);

  bool may_be_input(Symbol& variable) { return !state_.assumptions.is_never_input(variable, era()); }
  bool may_be_builtin(Symbol& function) { return !state_.assumptions.is_never_builtin(function, era()); }

  // Whether it is a literal or a variable that can be used where it lies.
  bool needs_no_code(const core::Expression& expression);

 private:
  Symbol* function_symbol(const core::Expression& expression);
  void distrust(Builtin::Rebinds rebinds, const core::Expression& call);

  State& state_;
  const Emitter& emitter_;
  std::span<const Stretch> history_;
};

}  // namespace snobol::engine
