// The pattern writer's code for the start and the end of a match.
#include "engine/native/pattern_writer.hpp"

namespace snobol::engine::native {

using namespace x86;

PatternWriter::PatternWriter(Writer& code, const PatternPlan& plan, const Label& failed, const Label& missed)
    : code_(code),
      state_(code.state),
      workspace_(workspace_of(code.state)),
      plan_(plan),
      failed_(failed),
      missed_(missed) {
  for (const Steps* callee : plan.callees) callees_[callee] = code.newLabel();
}

void PatternWriter::write() {
  const Label optional_captures = code_.newLabel();
  const Label ready = code_.newLabel();
  check_operands();
  gave_up_ = prepare_to_give_up();
  if (plan_.goes_back) code_.load_address(stack_register, workspace_.stack);
  if (plan_.logs_captures) code_.mov(captures_register, code_.at(&state_.trail.end_field()));
  if (plan_.goes_back && !plan_.logs_captures) code_.call(optional_captures);
  const Step* step = plan_.steps->row.data();
  write_series(step, &plan_.steps->row.back(), write_start());
  if (plan_.goes_back) {
    code_.jmp(ready);
    for (const Steps* callee : plan_.callees) write_callee(*callee);
    code_.bind(optional_captures);
    for (const Capture& capture : captures_) {
      if (capture.is_optional) code_.mov(code_.at(capture.slots + 1), -1);
    }
    code_.ret();
  }
  code_.bind(ready);
  assign_captures();
}

const std::uint64_t* PatternWriter::take_slots(std::size_t count) {
  SNOBOL_ASSERT(slots_taken_ + count <= workspace_.slots.size());
  return &workspace_.slots[std::exchange(slots_taken_, slots_taken_ + count)];
}

// Literals that stand side by side would have been joined, so together they must be within the limit on strings.
void PatternWriter::check_operands() {
  Steps* steps = plan_.steps;
  const Label checked = code_.newLabel();
  const Label changed = code_.later([&code = code_, steps, checked, missed = missed_] {
    code.load_address(rax, steps);
    code.call_helper(helpers::renew_bindings);
    code.test(al, al);
    code.jnz(checked);
    code.jmp(missed);
  });
  bool has_variable_text = false;
  for (const Binding& binding : steps->bindings) {
    if (is_read_each_time(*steps, binding)) {
      has_variable_text |= steps->row[static_cast<std::size_t>(binding.step)].kind == StepKind::literal;
      continue;
    }
    code_.mov(rax, code_.word_of(binding.source));
    code_.cmp(rax, code_.word_of(&binding.value));
    code_.jne(changed);
    code_.mov(rax, code_.shape_of(binding.source));
    code_.cmp(rax, code_.shape_of(&binding.value));
    code_.jne(changed);
  }
  code_.bind(checked);
  std::size_t fixed_text = 0;
  for (const Step& step : steps->row)
    fixed_text += step.kind == StepKind::literal && !step.variable ? step.operand.size() : 0;
  if (has_variable_text) code_.mov(rsi, shape_for(Type::string, fixed_text));
  for (const Binding& binding : steps->bindings) {
    if (is_read_each_time(*steps, binding)) load_operand(binding);
  }
  if (!has_variable_text) return;
  code_.shr(rsi, size_shift);
  code_.cmp(rsi, code_.at(&state_.longest_string));
  code_.ja(missed_);
}

// It is copied, since an immediate assignment may change its variable. The shape of a literal is added to rsi.
void PatternWriter::load_operand(const Binding& binding) {
  const Step& step = plan_.steps->row[static_cast<std::size_t>(binding.step)];
  const Value* copy = operands_[&step] = reinterpret_cast<const Value*>(take_slots(2));
  code_.mov(rax, code_.word_of(binding.source));
  code_.mov(rdx, code_.shape_of(binding.source));
  if (step.kind == StepKind::literal) {
    code_.test(dl, dl);
    code_.jnz(missed_);
    code_.add(rsi, rdx);
    code_.mov(code_.shape_of(copy), rdx);
  } else {
    make_count(missed_);
  }
  code_.mov(code_.word_of(copy), rax);
}

Label PatternWriter::prepare_to_give_up() {
  std::vector<std::pair<const Value*, const Value*>> saved;
  for (const Symbol* variable : plan_.assigned_at_once) {
    saved.emplace_back(&variable->value, reinterpret_cast<const Value*>(take_slots(2)));
    code_.copy(saved.back().second, &variable->value);
  }
  if (saved.empty()) return missed_;
  return code_.later([&code = code_, saved, missed = missed_] {
    for (const auto& [variable, copy] : saved) code.copy(variable, copy);
    code.jmp(missed);
  });
}

// Gives the label that tries the next start.
Label PatternWriter::write_start() {
  const Lead lead = plan_.steps->lead;
  const Label attempt = code_.newLabel();
  const Label search = code_.newLabel();
  const Label next_start = code_.newLabel();
  code_.xor_(cursor_register.r32(), cursor_register.r32());
  if (lead == Lead::start_only || lead == Lead::start_if_free) {
    code_.xor_(start_register.r32(), start_register.r32());
    return failed_;
  }
  code_.cmp(code_.at(&state_.anchored, 1), 0);
  code_.je(search);
  code_.jmp(attempt);
  code_.bind(next_start);
  code_.cmp(code_.at(&state_.anchored, 1), 0);
  code_.jne(failed_);
  code_.lea(cursor_register, ptr(start_register, 1));
  code_.cmp(cursor_register, size_register);
  code_.ja(failed_);
  look_for_interrupt();
  code_.bind(search);
  const bool has_later_starts = write_lead();
  code_.bind(attempt);
  code_.mov(start_register, cursor_register);
  return has_later_starts ? next_start : failed_;
}

// Moves the cursor to where it is worth starting, as next_start does. False if there is only the one such place.
bool PatternWriter::write_lead() {
  const Steps& steps = *plan_.steps;
  const Step& leading = *steps.leading;
  if (steps.lead == Lead::text) {
    load_text_of(leading);
    code_.call(search_text(code_));
    code_.jc(failed_);
  } else if (steps.lead == Lead::member || steps.lead == Lead::first_character) {
    code_.call(scan_for(code_, steps.lead == Lead::member ? leading.set : *steps.first, true));
  } else if (steps.lead == Lead::position && leading.kind != StepKind::computed) {
    load_count(leading, failed_);
    move_by_count(leading.kind == StepKind::position ? StepKind::tab : StepKind::right_tab, failed_);
    return false;
  } else if (steps.lead == Lead::from_end) {
    code_.mov(rax, steps.tail);
    move_by_count(StepKind::right_tab, failed_);
    if (leading.kind != StepKind::span) return false;
    const Label before = code_.newLabel();
    const Label found = code_.newLabel();
    code_.bind(before);
    code_.dec(cursor_register);
    code_.js(found);
    code_.movzx(eax, byte_ptr(text_register, cursor_register));
    test_member(code_, leading.set, found);
    code_.jmp(before);
    code_.bind(found);
    code_.inc(cursor_register);
    return false;
  }
  return true;
}

// A call's frame holds where to go on, the frame around it, and where to go on failure.
void PatternWriter::write_callee(const Steps& callee) {
  const Label exhausted = code_.later([&code = code_] {
    code.sub(stack_register, 24);
    code.mov(frame_register, qword_ptr(stack_register, 8));
    code.jmp(qword_ptr(stack_register, 16));
  });
  is_repeated_ = true;
  code_.bind(callees_.at(&callee));
  check_room();
  look_for_interrupt();
  const Step* step = callee.row.data();
  const Label again = write_series(step, &callee.row.back(), exhausted);
  check_room();  // Returning pushes too, at every level of a recursion.
  push({frame_register, again});
  code_.mov(rax, qword_ptr(frame_register));
  code_.mov(frame_register, qword_ptr(frame_register, 8));
  code_.jmp(rax);
}

void PatternWriter::assign_captures() {
  for (const Capture& capture : captures_) {
    const Label done = code_.newLabel();
    code_.mov(rdx, code_.at(capture.slots + 1));
    if (capture.is_optional) {
      code_.test(rdx, rdx);
      code_.js(done);
    }
    code_.mov(rax, code_.at(capture.slots));
    code_.sub(rdx, rax);
    code_.add(rax, text_register);
    code_.store_string(&capture.variable->value, rax, rdx);
    code_.bind(done);
  }
}

// Every loop that isn't bounded by the subject's size passes one of these.
void PatternWriter::look_for_interrupt() {
  const Label looked = code_.newLabel();
  code_.dec(code_.at(&state_.matching_fuel));
  code_.js(code_.later([&code = code_, looked, gave_up = gave_up_] {
    code.call_helper(helpers::may_go_on_matching);
    code.test(al, al);
    code.jnz(looked);
    code.jmp(gave_up);
  }));
  code_.bind(looked);
}

void PatternWriter::check_room() {
  code_.load_address(rax, workspace_.stack + Workspace::stack_bytes - stack_margin);
  code_.cmp(stack_register, rax);
  code_.ja(gave_up_);
}

// Registers, and the addresses of labels. It loses rax if there is one of those.
void PatternWriter::push(std::initializer_list<asmjit::Operand> items) {
  int offset = 0;
  for (const asmjit::Operand& item : items) {
    if (item.isLabel()) code_.lea(rax, ptr(item.as<Label>()));
    code_.mov(qword_ptr(stack_register, offset), item.isLabel() ? rax : item.as<Gp>());
    offset += 8;
  }
  code_.add(stack_register, offset);
}

Label PatternWriter::pop_and_jump() {
  return code_.routine("pop and jump", [&code = code_] {
    code.sub(stack_register, 8);
    code.jmp(qword_ptr(stack_register));
  });
}

}  // namespace snobol::engine::native
