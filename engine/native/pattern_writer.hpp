// Writes the code for one pattern, as the matcher would run it without the heuristics.
//
// Every piece of code is written knowing the label to go to if it fails, and gives the label at which it may be asked
// for another match. A step that can match in only one way passes its own failure label on, so most going back is a
// plain jump. One that has other ways pushes what it needs on a stack, and finds that on top when it is asked again.
// Only where ways join is a label pushed too.
//
// On meeting anything that it has no code for, it undoes its immediate assignments and gives up. The interpreter then
// makes the whole match again.
#pragma once

#include "engine/native/pattern_plan.hpp"
#include "engine/native/routines.hpp"

namespace snobol::engine::native {

// With the three of routines.hpp.
constexpr Gp start_register = x86::rdi;
constexpr Gp stack_register = x86::r12;
constexpr Gp frame_register = x86::r15;     // The innermost open capture, pass or call, on the stack.
constexpr Gp captures_register = x86::rbp;  // The end of those logged.

class PatternWriter {
 public:
  PatternWriter(Writer& code, const PatternPlan& plan, const Label& failed, const Label& missed);

  // The subject is in its registers. It falls through on success, with the captures made unless they are logged.
  void write();

 private:
  struct Capture {
    Symbol* variable;
    const std::uint64_t* slots;  // Its start and its end.
    bool is_optional;            // Then its end is negative unless it has matched.
  };

  // pattern_writer.cpp
  void check_operands();
  void load_operand(const Binding& binding);
  Label prepare_to_give_up();
  Label write_start();
  bool write_lead();
  void write_callee(const Steps& callee);
  void assign_captures();
  const std::uint64_t* take_slots(std::size_t count);
  void look_for_interrupt();
  void check_room();
  void push(std::initializer_list<asmjit::Operand> items);
  Label pop_and_jump();

  // pattern_structure.cpp. Each takes the steps of one part, and gives the label for another match of it.
  Label write_series(const Step*& step, const Step* end, Label fail);
  Label write_part(const Step*& step, const Step* end, const Label& fail);
  Label write_alternatives(const Step*& step, const Label& fail);
  Label write_alternative(const Step& choice, const Label& next, const Label& fail);
  void jump_by_first_byte(const std::vector<const Step*>& choices, const std::vector<Label>& starts);
  Label write_repetition(const Step*& step, const Label& fail);
  Label write_enclosed(const Step*& step, const Step* end, const Label& fail);
  Label open_frame(const Label& fail);
  Label close_frame(const Label& fail);
  Label write_capture(const Step& step, const std::uint64_t* slots, const Label& fail);
  Label write_deferred(const Step& step, const Label& fail);
  void call(const Pattern& pattern, const Label& fail);

  // pattern_steps.cpp
  void write_plain_step(const Step& step, const Label& fail);
  void compare_literal(std::string_view text, const Value* place, const Label& fail);
  void match_text(const Label& fail);
  bool load_text_of(const Step& step);
  void load_value_of(const Step& step);
  void load_count(const Step& step, const Label& fail);
  void make_count(const Label& otherwise);
  void move_by_count(StepKind kind, const Label& fail);
  void move_by_computed_set(const Step& step, const Label& fail);
  void test_next(const CharacterSet& set, const Label& fail);
  Label write_shortest(const Step& step, const Label& fail);
  Label write_longest(const Label& fail);
  Label write_again(const Label& again, bool passes_one);
  void write_balanced(const Label& fail);

  Writer& code_;
  State& state_;
  Workspace& workspace_;
  const PatternPlan& plan_;
  Label failed_;
  Label missed_;
  Label gave_up_;
  std::size_t slots_taken_ = 0;
  std::map<const Step*, const Value*> operands_;  // Where each that is read for each match has been put.
  std::map<const Steps*, Label> callees_;
  std::vector<Capture> captures_;
  bool is_repeated_ = false;  // The steps being written may be under way more than once at a time.
  bool is_optional_ = false;  // They are in an alternative.
};

}  // namespace snobol::engine::native
