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

  // The instructions from here on belong to this section.
  void begin_section(Section::Kind kind, std::size_t number);

  // Moves the instructions into the unit as its newest code, and resolves their labels.
  void end(const std::vector<Stretch>& history = {});
  Instruction* address_of(Label label) const { return address_at(places_[static_cast<std::size_t>(label)]); }
  Instruction* address_at(std::size_t index) const { return unit_->codes.back().instructions.data() + index; }

  Unit& unit() const { return *unit_; }

  // The reference lasts until the next one is emitted. Its target is `failure`.
  Instruction& emit(Opcode opcode, Position position = {});
  void emit_jump(Label target);
  void emit_redirect(const Statement& wanted, Redirect place);

  // An instruction that isn't part of the code, and has no target.
  Instruction make(Opcode opcode, Position position) const;
  void emit(const Instruction& made);
  void emit_fault(Fault fault, Position position = {});
  std::size_t size() const { return code_.size(); }
  void mark_statement_start(std::size_t index) { code_[index].entry = entry_of(code_[index].opcode, true); }

  Label new_label();
  void place(Label label) {
    SNOBOL_ASSERT(places_[static_cast<std::size_t>(label)] == unplaced);
    places_[static_cast<std::size_t>(label)] = static_cast<std::uint32_t>(code_.size());
  }

  const Value* constant(Value value);
  const Value* null() const { return &state_.null_value; }
  const Value* const* list(std::span<const Value* const> operands) { return unit_->arena.copy(operands); }

  // Temporaries are taken and given back like a stack.
  Cell* take_temporary() { return &state_.temporaries.provide(live_++); }
  std::uint32_t live() const { return live_; }
  void release_to(std::uint32_t live) {
    SNOBOL_ASSERT(live <= state_.temporaries.size());
    live_ = live;
  }

  Label failure = Label::none;
  Label statement_failure = Label::none;
  const Statement* statement = nullptr;

 private:
  static constexpr std::uint32_t unplaced = 0xFFFFFFFF;

  State& state_;
  Unit* unit_ = nullptr;
  std::vector<Instruction> code_;
  std::vector<Label> targets_;
  std::vector<Section> sections_;
  std::vector<std::uint32_t> places_;
  std::uint32_t live_ = 0;
};

}  // namespace snobol::engine
