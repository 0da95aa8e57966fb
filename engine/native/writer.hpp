// An assembler that knows the machine: where its values lie, and how to call and to leave.
//
// rbx holds the State, r14 its fuel and r13 its count of failures. rax, rcx, rdx and r11 are never live from one piece
// of code to the next. The other registers hold integers between instructions, and the matcher's state in a match.
#pragma once

#include <asmjit/x86.h>

#include <deque>
#include <unordered_set>

#include "engine/native/helpers.hpp"

namespace snobol::engine::native {

namespace x86 = asmjit::x86;
using asmjit::Label;
using x86::Gp;
using x86::Mem;

constexpr Gp state_register = x86::rbx;
constexpr Gp fuel_register = x86::r14;
constexpr Gp failures_register = x86::r13;

constexpr int value_size = sizeof(Value);
constexpr int shape_offset = 8;
constexpr int size_shift = 8;  // Of the count in a value's second word.

constexpr std::int64_t shape_for(Type type, std::size_t count = 0) {
  return static_cast<std::int64_t>(count << size_shift | static_cast<std::size_t>(type));
}
constexpr bool fits_immediate(std::int64_t number) { return number == static_cast<std::int32_t>(number); }

class Writer : public x86::Assembler {
 public:
  Writer(asmjit::CodeHolder& code, State& machine, bool is_eager);

  State& state;
  const bool is_eager;

  // A place in memory. If that is far from the State it is reached through r11, so the result must be used at once.
  Mem at(const void* address, std::uint32_t size = 8);
  Mem word_of(const Value* place) { return at(place); }
  Mem shape_of(const Value* place, std::uint32_t size = 8);
  void load_address(const Gp& target, const void* address, int offset = 0);

  bool is_constant(const Value* place) const;
  bool is_temporary(const Value* place) const { return temporaries_.contains(place); }

  // Each says whether code may take that for granted, and if so has the code discarded before it stops being true.
  bool relies_on(Assumption& assumption) const;
  bool may_store(Cell* cell) const;  // With no output or trace to see to.

  // These use rax.
  void copy(const Value* target, const Value* source);
  void copy(const Gp& base, int offset, const Value* source);
  void copy(const Value* target, const Gp& base, int offset);
  void store(const Mem& target, std::int64_t number);
  void store_address(const Mem& target, const void* address);
  void store_null(const Value* target);

  void store_string(const Value* target, const Gp& bytes, const Gp& size);  // The size becomes its shape.

  // Code for rare cases goes after all the rest.
  Label later(std::function<void()> write);

  // Bytes for reading, aligned for vector instructions.
  Mem constant(std::string_view bytes, std::uint32_t size = 16);

  // A routine that is written once, however often it is asked for. `key` tells apart the ones from one `write`.
  Label routine(const std::string& key, const std::function<void()>& write);

  // The finisher gets the instruction, and its result is in rax. Every register but the three fixed ones is lost.
  void call_finisher(helpers::Finisher finisher, const Instruction* instruction);
  void go_through(helpers::Finisher finisher, const Instruction* instruction);  // And on to where it says.

  // The helper gets the State, rax and rdx, and gives its result in rax and rdx. Only rcx and r11 are lost.
  template <typename Helper>
  void call_helper(Helper* helper) {
    call_helper_at(reinterpret_cast<const void*>(helper));
  }

  // The code that C++ calls, as `uintptr_t enter(State*, const void* code)`. It comes first.
  void write_entry();
  void leave_for(const Instruction* instruction, Leaving how);
  void go_to(const Instruction* instruction);   // Outside this piece: to its code if it has any by then, else leaving.
  Label dispatch() const { return dispatch_; }  // Goes where a finisher's result in rax says.

  void write_rest();

 private:
  Label caller_of(helpers::Finisher finisher);
  void call_helper_at(const void* helper);
  void save_counts();
  void load_counts();

  std::unordered_set<const Value*> temporaries_;
  std::deque<std::pair<Label, std::function<void()>>> postponed_;
  std::map<std::string, Label, std::less<>> routines_;
  std::map<const void*, Label> callers_;
  std::map<helpers::Finisher, Label> ways_through_;
  std::map<std::string, Label, std::less<>> pool_;
  Label leave_;
  Label dispatch_;
};

}  // namespace snobol::engine::native
