// What an instruction may ask of the time-sharing monitor: the console, and to exit.
#pragma once

#include "dialects/alc/macro/memory.hpp"

namespace snobol::alc::macro {

class Monitor {
 public:
  Monitor(engine::Files& files, Memory& memory) : files_(files), memory_(memory) {}

  // True if the next instruction is to be skipped. Traps at any other instruction, and throws engine::Stop to exit.
  bool call(Word instruction, Address operand);

 private:
  bool console_call(Address function, Address operand);
  bool read_into(Address address);
  bool has_input();
  void write(char character);

  engine::Files& files_;
  Memory& memory_;
  bool owes_line_feed_ = false;  // A line end is typed as CR and LF,
  bool after_return_ = false;    // and either or both print as one.
};

}  // namespace snobol::alc::macro
