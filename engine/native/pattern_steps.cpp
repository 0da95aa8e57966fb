// The pattern writer's code for the steps that look at the subject.
#include "engine/native/pattern_writer.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine::native {

using namespace x86;

void PatternWriter::write_plain_step(const Step& step, const Label& fail) {
  switch (step.kind) {
    case StepKind::literal:
      if (step.variable && load_text_of(step)) return match_text(fail);
      compare_literal(step.operand.view(), &step.operand, fail);
      code_.add(cursor_register, step.operand.size());
      break;
    case StepKind::any:
      test_next(step.set, fail);
      code_.inc(cursor_register);
      break;
    case StepKind::span:
      test_next(step.set, fail);
      code_.call(scan_for(code_, step.set, false));
      break;
    case StepKind::break_at:
      code_.call(scan_for(code_, step.set, true));
      code_.cmp(cursor_register, size_register);
      code_.je(fail);
      break;
    case StepKind::cursor:
      code_.mov(code_.word_of(&step.operand.as<Symbol>()->value), cursor_register);
      code_.mov(code_.shape_of(&step.operand.as<Symbol>()->value), shape_for(Type::integer));
      break;
    case StepKind::fail: code_.jmp(fail); break;
    case StepKind::abort: code_.jmp(failed_); break;
    default:
      if (step.kind == StepKind::computed && takes_set(step.operation)) return move_by_computed_set(step, fail);
      load_count(step, fail);
      move_by_count(step.kind == StepKind::computed ? step_for(step.operation) : step.kind, fail);
  }
}

// It doesn't move the cursor. `place` holds the same text, wherever the collector has put that.
void PatternWriter::compare_literal(std::string_view text, const Value* place, const Label& fail) {
  constexpr std::size_t longest_in_line = 32;
  if (text.empty()) return;
  code_.mov(rax, text.size());
  code_.add(rax, cursor_register);
  code_.cmp(rax, size_register);
  code_.ja(fail);
  if (text.size() > longest_in_line) {
    code_.sub(rax, cursor_register);
    code_.mov(rcx, code_.word_of(place));
    code_.lea(rdx, ptr(text_register, cursor_register));
    code_.call(compare_bytes(code_));
    code_.jnz(fail);
    return;
  }
  const auto width = static_cast<std::uint32_t>(std::min<std::size_t>(4, std::bit_floor(text.size())));
  for (std::size_t next = 0; next < text.size(); next += width) {
    const std::size_t offset = std::min(next, text.size() - width);  // The last piece overlaps the one before.
    std::int32_t piece = 0;
    std::memcpy(&piece, text.data() + offset, width);
    if (width == 2) {  // An immediate operand of two bytes is slow to decode.
      code_.movzx(eax, word_ptr(text_register, cursor_register, 0, static_cast<int>(offset)));
      code_.cmp(eax, piece);
    } else {
      code_.cmp(ptr(text_register, cursor_register, 0, static_cast<int>(offset), width),
                width == 1 ? static_cast<std::int8_t>(piece) : piece);
    }
    code_.jne(fail);
  }
}

// The rax bytes at rcx.
void PatternWriter::match_text(const Label& fail) {
  code_.lea(rdx, ptr(text_register, cursor_register));
  code_.add(cursor_register, rax);
  code_.cmp(cursor_register, size_register);
  code_.ja(fail);
  code_.call(compare_bytes(code_));
  code_.jnz(fail);
}

// Puts a literal's address in rcx and its size in rax. False, with no code, if the step is no literal.
bool PatternWriter::load_text_of(const Step& step) {
  if (step.kind != StepKind::literal) return false;
  const Value* place = step.variable ? operands_.at(&step) : &step.operand;
  code_.mov(rcx, code_.word_of(place));
  code_.mov(rax, code_.shape_of(place));
  code_.shr(rax, size_shift);
  return true;
}

// Puts the value of the step's unevaluated expression in rax and rdx.
void PatternWriter::load_value_of(const Step& step) {
  if (const Symbol* variable = deferred_of(step.operand).variable) {
    code_.mov(rax, code_.word_of(&variable->value));
    code_.mov(rdx, code_.shape_of(&variable->value));
  } else {
    code_.load_address(rax, &step);
    code_.call_helper(helpers::quick_value_of);
  }
}

// Into rax.
void PatternWriter::load_count(const Step& step, const Label& fail) {
  if (step.kind != StepKind::computed) {
    step.variable ? code_.mov(rax, code_.word_of(operands_.at(&step))) : code_.mov(rax, step.operand.as_integer());
    return;
  }
  load_value_of(step);
  code_.cmp(dl, shape_for(Type::failure));
  code_.je(fail);
  make_count(gave_up_);
}

// Turns the value in rax and rdx into an integer in rax that isn't negative.
void PatternWriter::make_count(const Label& otherwise) {
  const Label ready = code_.newLabel();
  code_.cmp(rdx, shape_for(Type::integer));
  code_.jne(code_.later([&code = code_, ready, otherwise] {
    code.call(read_digits(code));
    code.jnc(ready);
    code.jmp(otherwise);
  }));
  code_.test(rax, rax);
  code_.js(otherwise);
  code_.bind(ready);
}

// By the count in rax. Two numbers of 63 bits can't wrap when they are added.
void PatternWriter::move_by_count(StepKind kind, const Label& fail) {
  if (kind == StepKind::length) code_.add(rax, cursor_register);
  if (kind == StepKind::right_position || kind == StepKind::right_tab) {
    code_.neg(rax);
    code_.add(rax, size_register);
  }
  if (kind == StepKind::position || kind == StepKind::right_position) {
    code_.cmp(rax, cursor_register);
    code_.jne(fail);
    return;
  }
  if (kind != StepKind::length) {
    code_.cmp(rax, cursor_register);
    code_.jl(fail);
  }
  if (kind != StepKind::right_tab) {
    code_.cmp(rax, size_register);
    code_.ja(fail);
  }
  code_.mov(cursor_register, rax);
}

void PatternWriter::move_by_computed_set(const Step& step, const Label& fail) {
  code_.mov(rdx, size_register);
  code_.store_string(&workspace_.match.subject, text_register, rdx);
  code_.load_address(rax, &step);
  code_.mov(rdx, cursor_register);
  code_.call_helper(helpers::end_of_computed_set);
  code_.cmp(rax, helpers::mismatched);
  code_.je(fail);
  code_.jl(gave_up_);
  code_.mov(cursor_register, rax);
}

void PatternWriter::test_next(const CharacterSet& set, const Label& fail) {
  code_.cmp(cursor_register, size_register);
  code_.jae(fail);
  code_.movzx(eax, byte_ptr(text_register, cursor_register));
  test_member(code_, set, fail);
}

// It goes straight to each place where what follows may match, as next_end does.
Label PatternWriter::write_shortest(const Step& step, const Label& fail) {
  const Step& next = (&step)[step.target];
  const Label longer = code_.newLabel();
  const Label search = code_.newLabel();
  const Label exhausted = code_.newLabel();
  code_.add(stack_register, 8);
  code_.jmp(search);
  code_.bind(exhausted);
  code_.sub(stack_register, 8);
  code_.jmp(fail);
  code_.bind(longer);
  look_for_interrupt();
  code_.mov(cursor_register, qword_ptr(stack_register, -8));
  code_.inc(cursor_register);
  code_.cmp(cursor_register, size_register);
  code_.ja(exhausted);
  code_.bind(search);
  const Symbol* variable = next.kind == StepKind::deferred ? deferred_of(next.operand).variable : nullptr;
  const bool wants_variable = variable != nullptr && pattern_called_by(next) == nullptr;
  if (wants_variable) {
    code_.mov(rcx, code_.word_of(&variable->value));
    code_.mov(rax, code_.shape_of(&variable->value));
    code_.test(al, al);
    code_.jnz(gave_up_);
    code_.shr(rax, size_shift);
  }
  if (wants_variable || load_text_of(next)) {
    code_.call(search_text(code_));
    code_.jc(exhausted);
  } else if (step.guarded) {
    code_.call(scan_for(code_, step.set, true));
  }
  code_.mov(qword_ptr(stack_register, -8), cursor_register);
  return longer;
}

// The stack holds where it started and where it ends.
Label PatternWriter::write_longest(const Label& fail) {
  const Label shorter = code_.newLabel();
  const Label ready = code_.newLabel();
  push({cursor_register, size_register});
  code_.jmp(ready);
  code_.bind(shorter);
  look_for_interrupt();
  code_.mov(rax, qword_ptr(stack_register, -8));
  code_.dec(qword_ptr(stack_register, -8));
  code_.cmp(rax, qword_ptr(stack_register, -16));
  code_.jne(ready);
  code_.sub(stack_register, 16);
  code_.jmp(fail);
  code_.bind(ready);
  code_.mov(cursor_register, qword_ptr(stack_register, -8));
  return shorter;
}

// For a step that makes its next match by going on from the end of its last, at the label `again`.
Label PatternWriter::write_again(const Label& again, bool passes_one) {
  const Label more = code_.newLabel();
  const Label done = code_.newLabel();
  push({cursor_register});
  code_.jmp(done);
  code_.bind(more);
  look_for_interrupt();
  code_.sub(stack_register, 8);
  code_.mov(cursor_register, qword_ptr(stack_register));
  if (passes_one) code_.inc(cursor_register);
  code_.jmp(again);
  code_.bind(done);
  return more;
}

// The depth of brackets is in rcx.
void PatternWriter::write_balanced(const Label& fail) {
  static_assert('(' + 1 == ')');
  const Label next = code_.newLabel();
  const Label counted = code_.newLabel();
  code_.xor_(ecx, ecx);
  code_.bind(next);
  code_.cmp(cursor_register, size_register);
  code_.jae(fail);
  code_.movzx(eax, byte_ptr(text_register, cursor_register));
  code_.inc(cursor_register);
  code_.sub(eax, '(');
  code_.cmp(eax, 1);
  code_.ja(counted);
  code_.inc(rcx);
  code_.sub(rcx, rax);
  code_.sub(rcx, rax);
  code_.bind(counted);
  code_.test(rcx, rcx);
  code_.jg(next);
  code_.jl(fail);
}

}  // namespace snobol::engine::native
