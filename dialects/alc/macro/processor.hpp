// Executes one instruction at a time, as the KA10 does in user mode.
//
// The opcodes are regular: a family's low bits choose its mode or condition, and the bits above them the operation.
// So each family is one function here.
#pragma once

#include "dialects/alc/macro/arithmetic.hpp"
#include "dialects/alc/macro/call_list.hpp"
#include "dialects/alc/macro/monitor.hpp"

namespace snobol::alc::macro {

class Processor {
 public:
  Processor(Memory& memory, Monitor& monitor, CallList& calls) : memory_(memory), monitor_(monitor), calls_(calls) {}

  // Executes the word at an address, and gives the next address; or nothing after a POPJ that ends a .PUSHJ.
  std::optional<Address> execute(Address address);

  Word pop(Address stack);

 private:
  // The two low bits of most opcodes. The last is "self" for moves and "both" for the rest.
  enum class Mode : std::uint8_t { basic, immediate, memory, both };

  void decode(Word word);
  void dispatch();

  Mode mode() const { return static_cast<Mode>(opcode_ & 3); }
  Word& accumulator(Address offset = 0) { return memory_.accumulator(accumulator_ + offset); }
  Word operand() { return mode() == Mode::immediate ? address_ : memory_.read(address_); }
  Word moved_operand() { return mode() == Mode::memory ? accumulator() : operand(); }
  Word saved_counter() const { return halves(flags_ | flag::user_mode, counter_); }
  void store(Word result);
  void store(Pair result);
  void store_moved(Word result);
  void skip_if(bool condition) { counter_ = right(counter_ + (condition ? 1 : 0)); }
  void jump_if(bool condition) { counter_ = condition ? address_ : counter_; }
  void push(Word word);

  void move();
  void move_half();
  void multiply_or_divide();
  void boolean();
  void shift();
  void find_first_one();
  void compare();
  void test();
  void byte();
  void control();
  void jump_and_restore();
  void subroutine();
  void transfer_block();

  Memory& memory_;
  Monitor& monitor_;
  CallList& calls_;
  Address counter_ = 0;
  Address flags_ = 0;
  bool returned_to_snobol_ = false;

  // The instruction in hand.
  Word word_ = 0;
  unsigned opcode_ = 0;
  Address accumulator_ = 0;
  Address address_ = 0;    // The effective one.
  Word address_word_ = 0;  // The last word that went into it, where JRSTF finds the flags.
};

}  // namespace snobol::alc::macro
