// What the machine asks of a compiler to native code, if it has been given one (engine/native). It works without.
//
// Native code stands in for some of the program's instructions. It keeps every value where the interpreter would have
// it, so either can take over from the other at any instruction.
#pragma once

#include <span>

#include "engine/compiler/instructions.hpp"

namespace snobol::engine {

class NativeCode {
 public:
  struct Exit {
    enum class Kind : std::uint8_t {
      go,         // To `next`, as after any instruction.
      interpret,  // `next`, which has been counted if it starts a statement.
      attend,     // `next` starts a statement, and has found no fuel.
    };
    const Instruction* next;
    Kind kind;
  };

  NativeCode() = default;
  NativeCode(const NativeCode&) = delete;
  NativeCode& operator=(const NativeCode&) = delete;
  virtual ~NativeCode() = default;

  // From an instruction that has an entrance. Throws whatever its instructions would.
  virtual Exit run(const Instruction* first) = 0;

  // The interpreter has used up a tank of fuel. `may_compile` is false in the middle of a statement.
  virtual void note_work(bool may_compile) = 0;

  // Something that the code relies on is about to change. Any that is running leaves after its present instruction.
  virtual void discard() = 0;

  // For the collector.
  virtual std::span<Object* const> kept_objects() const = 0;
};

}  // namespace snobol::engine
