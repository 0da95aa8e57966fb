// Gathers the instructions of one unit, and owns their labels, constants and temporaries.
#pragma once

#include <span>
#include <vector>

#include "engine/machine/state.hpp"

namespace snobol::engine {

// A place in the code that may not have been reached yet.
enum class Label : std::uint32_t { none = 0xFFFFFFFF };

class Emitter {
 public:
  explicit Emitter(State& state) : state_(state) {}

  void begin(Unit& unit);

  // Moves the instructions into the unit and resolves their labels.
  void end();
  Instruction* address_of(Label label) const { return unit_->code.data() + places_[static_cast<std::size_t>(label)]; }

  Unit& unit() const { return *unit_; }

  // The reference lasts until the next one is emitted. Its target is `failure`.
  Instruction& emit(Opcode opcode, Position position = {});
  void emit_jump(Label target);
  void emit_fault(Fault fault, Position position = {});
  std::size_t size() const { return code_.size(); }
  void mark_statement_start(std::size_t index) { code_[index].entry = entry_of(code_[index].opcode, true); }

  Label new_label();
  void place(Label label) { places_[static_cast<std::size_t>(label)] = static_cast<std::uint32_t>(code_.size()); }

  const Value* constant(Value value);
  const Value* null() const { return &state_.null_value; }
  const Value* const* list(std::span<const Value* const> operands) { return unit_->arena.copy(operands); }

  // Temporaries are taken and given back like a stack.
  Cell* take_temporary() { return &state_.temporaries.provide(live_++); }
  std::uint32_t live() const { return live_; }
  void release_to(std::uint32_t live) { live_ = live; }

  Label failure = Label::none;
  const Statement* statement = nullptr;

 private:
  State& state_;
  Unit* unit_ = nullptr;
  std::vector<Instruction> code_;
  std::vector<Label> targets_;
  std::vector<std::uint32_t> places_;
  std::uint32_t live_ = 0;
};

}  // namespace snobol::engine
