// The pattern writer's code for the steps that hold others: alternatives, repetitions, captures and calls.
#include "engine/native/pattern_writer.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

constexpr int frame_bytes = 24;
constexpr std::size_t fewest_tabled_choices = 4;

bool ends_enclosure(const Step& step) {
  return step.kind == StepKind::capture || step.kind == StepKind::capture_at_once || step.kind == StepKind::cut ||
         step.kind == StepKind::end_pass;
}

const Step* end_of_enclosure(const Step* step) {
  for (int depth = 0;; ++step) {
    depth += static_cast<int>(step->kind == StepKind::open || step->kind == StepKind::mark) -
             static_cast<int>(ends_enclosure(*step));
    if (depth == 0) return step;
  }
}

// The jump that ends a choice's own alternative, and the step after the last alternative.
const Step* jump_of(const Step* choice) { return choice + choice->target - 1; }
const Step* end_of_choices(const Step* choice) { return jump_of(choice) + jump_of(choice)->target; }

// A call that has matched has left its frame, and the label for another match of it, on the stack.
Label return_into_call(Writer& code) {
  return code.routine("return into call", [&code] {
    code.sub(stack_register, 16);
    code.mov(frame_register, qword_ptr(stack_register));
    code.jmp(qword_ptr(stack_register, 8));
  });
}

}  // namespace

Label PatternWriter::write_series(const Step*& step, const Step* end, Label fail) {
  while (step != end && !ends_enclosure(*step)) fail = write_part(step, end, fail);
  return fail;
}

Label PatternWriter::write_part(const Step*& step, const Step* end, const Label& fail) {
  if (step->kind == StepKind::choice) return write_alternatives(step, fail);
  if (step->kind == StepKind::repeat) return write_repetition(step, fail);
  if (step->kind == StepKind::mark || step->kind == StepKind::open) return write_enclosed(step, end, fail);
  const Step& first = *step++;
  const Label again = code_.newLabel();
  switch (first.kind) {
    case StepKind::shortest: return write_shortest(first, fail);
    case StepKind::longest: return write_longest(fail);
    case StepKind::fence: return failed_;
    case StepKind::deferred: return write_deferred(first, fail);
    case StepKind::call: call(*first.operand.as<Pattern>(), fail); return return_into_call(code_);
    case StepKind::balanced:
      code_.bind(again);
      write_balanced(fail);
      return write_again(again, false);
    default: break;
  }
  // A break that runs out from the start would do so from every later start too.
  const bool is_leading_break = &first == plan_.steps->leading && first.kind == StepKind::break_at && !is_repeated_;
  write_plain_step(first, is_leading_break ? failed_ : fail);
  if (step->kind != StepKind::extend) return fail;
  ++step;
  const Label extended = code_.newLabel();
  code_.jmp(extended);
  code_.bind(again);
  write_plain_step(first, fail);
  code_.bind(extended);
  return write_again(again, true);
}

Label PatternWriter::write_alternatives(const Step*& step, const Label& fail) {
  const Step* end = end_of_choices(step);
  std::vector<const Step*> choices;
  std::vector<Label> starts = {code_.newLabel()};
  for (; step < end && step->kind == StepKind::choice && end_of_choices(step) == end; step += step->target) {
    choices.push_back(step);
    starts.push_back(code_.newLabel());
  }
  jump_by_first_byte(choices, starts);
  const bool was_optional = std::exchange(is_optional_, true);
  const Label plain_end = code_.newLabel();
  const Label joined = code_.newLabel();
  bool all_are_plain = true;
  const auto end_alternative = [&](const Label& again) {
    all_are_plain &= again.id() == fail.id();
    if (again.id() != fail.id()) push({again});
    code_.jmp(again.id() == fail.id() ? plain_end : joined);
  };
  for (std::size_t index = 0; index < choices.size(); ++index) {
    std::size_t next = index + 1;  // One that needs another first byte than this one's needn't be tried after it.
    const bool has_one_start = choices[index]->guarded && only_member(choices[index]->set);
    while (has_one_start && next < choices.size() && choices[next]->guarded &&
           !choices[next]->set.meets(choices[index]->set))
      ++next;
    code_.bind(starts[index]);
    if (choices[index]->guarded) test_next(choices[index]->set, starts[index + 1]);
    end_alternative(write_alternative(*choices[index], starts[next], fail));
  }
  code_.bind(starts.back());
  end_alternative(write_series(step, end, fail));
  code_.bind(plain_end);
  if (!all_are_plain) push({fail});
  code_.bind(joined);
  is_optional_ = was_optional;
  return all_are_plain ? fail : pop_and_jump();
}

// A leading literal is compared before anything is pushed.
Label PatternWriter::write_alternative(const Step& choice, const Label& next, const Label& fail) {
  const Step* step = &choice + 1;
  if (choice.exclusive) return write_series(step, jump_of(&choice), fail);
  const bool has_literal = step->kind == StepKind::literal && !step->variable;
  if (has_literal) compare_literal(step->operand.view(), &step->operand, next);
  push({cursor_register});
  if (has_literal) code_.add(cursor_register, step++->operand.size());
  const Label other = code_.newLabel();
  const Label body = code_.newLabel();
  code_.jmp(body);
  code_.bind(other);
  look_for_interrupt();
  code_.sub(stack_register, 8);
  code_.mov(cursor_register, qword_ptr(stack_register));
  code_.jmp(next);
  code_.bind(body);
  return write_series(step, jump_of(&choice), other);
}

// At the end of the subject, whatever byte is read leads to an alternative whose guard fails, or to one with no guard.
void PatternWriter::jump_by_first_byte(const std::vector<const Step*>& choices, const std::vector<Label>& starts) {
  const auto guarded = static_cast<std::size_t>(
      std::find_if(choices.begin(), choices.end(), [](const Step* choice) { return !choice->guarded; }) -
      choices.begin());
  if (guarded < fewest_tabled_choices) return;
  std::vector<Label> targets(256, starts[guarded]);
  for (std::size_t index = guarded; index-- > 0;) {
    for (std::size_t byte = 0; byte < targets.size(); ++byte) {
      if (choices[index]->set.contains(static_cast<char>(byte))) targets[byte] = starts[index];
    }
  }
  const Label table = code_.newLabel();
  code_.later([&code = code_, table, targets] {
    code.bind(table);
    for (const Label& target : targets) code.embedLabelDelta(target, table, 4);
  });
  code_.movzx(eax, byte_ptr(text_register, cursor_register));
  code_.lea(rcx, ptr(table));
  code_.movsxd(rax, dword_ptr(rcx, rax, 2));
  code_.add(rax, rcx);
  code_.jmp(rax);
}

// After each pass, and before the first, the stack gets the label for going back into it and the cursor. A cursor of
// -1 says that the pass matched nothing, and so was the last.
Label PatternWriter::write_repetition(const Step*& step, const Label& fail) {
  const Step& repeat = *step++;
  const Step* last = &repeat + repeat.target - 1;
  const bool may_be_null = last->kind == StepKind::end_pass;
  const Label another_pass = code_.newLabel();
  const Label done = code_.newLabel();
  const bool was_repeated = std::exchange(is_repeated_, true);
  push({fail, cursor_register});
  code_.jmp(done);
  code_.bind(another_pass);
  code_.sub(stack_register, 8);
  code_.mov(cursor_register, qword_ptr(stack_register));
  if (may_be_null) code_.test(cursor_register, cursor_register);
  if (may_be_null) code_.js(pop_and_jump());
  if (repeat.guarded) test_next(repeat.set, pop_and_jump());
  check_room();
  look_for_interrupt();
  Label again =
      write_series(step += may_be_null ? 1 : 0, last, may_be_null ? open_frame(pop_and_jump()) : pop_and_jump());
  if (may_be_null) {
    again = close_frame(again);
    code_.mov(rcx, -1);
    code_.cmp(rax, cursor_register);
    if (!state_.policies.matching.allows_null_pass) code_.je(again);
    code_.cmovne(rcx, cursor_register);
  }
  push({again, may_be_null ? Gp(rcx) : cursor_register});
  code_.bind(done);
  is_repeated_ = was_repeated;
  step = last + 1;
  return another_pass;
}

// A slot can hold the start if nothing else can use that slot before the end, or after a way back into the middle.
Label PatternWriter::write_enclosed(const Step*& step, const Step* end, const Label& fail) {
  const Step* close = end_of_enclosure(step++);
  const bool has_one_way = std::all_of(step, close, [](const Step& inner) { return inner.kind <= StepKind::computed; });
  Label again;
  const std::uint64_t* slots = nullptr;
  if (close->kind == StepKind::cut) {
    again = open_frame(fail);
    write_series(step, end, again);
    code_.lea(stack_register, ptr(frame_register, frame_bytes));
    code_.mov(frame_register, qword_ptr(frame_register, 8));
    ++step;
    return again;
  }
  if (is_repeated_ && !has_one_way) {
    again = close_frame(write_series(step, end, open_frame(fail)));
  } else {
    slots = take_slots(2);
    code_.mov(code_.at(slots), cursor_register);
    again = write_series(step, end, fail);
  }
  return write_capture(*step++, slots, again);
}

// A frame holds the cursor, the frame around it, and the end of the logged captures.
Label PatternWriter::open_frame(const Label& fail) {
  push({cursor_register, frame_register, captures_register});
  code_.lea(frame_register, ptr(stack_register, -frame_bytes));
  return code_.later([&code = code_, fail] {
    code.sub(stack_register, frame_bytes);
    code.mov(frame_register, qword_ptr(stack_register, 8));
    code.mov(captures_register, qword_ptr(stack_register, 16));
    code.jmp(fail);
  });
}

// Leaves the cursor at which it was opened in rax.
Label PatternWriter::close_frame(const Label& fail) {
  push({frame_register});
  code_.mov(rax, qword_ptr(frame_register));
  code_.mov(frame_register, qword_ptr(frame_register, 8));
  return code_.later([&code = code_, fail] {
    code.sub(stack_register, 8);
    code.mov(frame_register, qword_ptr(stack_register));
    code.jmp(fail);
  });
}

// The start is in the first of the slots, or with none in rax.
Label PatternWriter::write_capture(const Step& step, const std::uint64_t* slots, const Label& fail) {
  if (step.kind == StepKind::capture && !plan_.logs_captures) {
    captures_.push_back({step.operand.as<Symbol>(), slots, is_optional_});
    code_.mov(code_.at(slots + 1), cursor_register);
    return !is_optional_ ? fail : code_.later([&code = code_, slots, fail] {
      code.mov(code.at(slots + 1), -1);
      code.jmp(fail);
    });
  }
  if (slots != nullptr) code_.mov(rax, code_.at(slots));
  if (step.kind == StepKind::capture_at_once) {
    code_.mov(rdx, cursor_register);
    code_.sub(rdx, rax);
    code_.add(rax, text_register);
    code_.store_string(&step.operand.as<Symbol>()->value, rax, rdx);
    return fail;
  }
  code_.cmp(captures_register, code_.at(&state_.trail.capacity_end_field()));
  code_.je(gave_up_);
  code_.mov(qword_ptr(captures_register, offsetof(TrailEntry, start)), rax);
  code_.mov(qword_ptr(captures_register, offsetof(TrailEntry, cursor)), cursor_register);
  code_.load_address(rax, &step);
  code_.mov(qword_ptr(captures_register, offsetof(TrailEntry, step)), rax);
  code_.mov(byte_ptr(captures_register, offsetof(TrailEntry, kind)), TrailEntry::Kind::captured);
  code_.add(captures_register, sizeof(TrailEntry));
  return code_.later([&code = code_, fail] {
    code.sub(captures_register, sizeof(TrailEntry));
    code.jmp(fail);
  });
}

// A variable that held a pattern when this was written must still hold the same one. Any other value must be a string.
Label PatternWriter::write_deferred(const Step& step, const Label& fail) {
  load_value_of(step);
  if (const Pattern* pattern = pattern_called_by(step)) {
    code_.cmp(rdx, shape_for(Type::pattern));
    code_.jne(gave_up_);
    code_.load_address(rcx, pattern);
    code_.cmp(rax, rcx);
    code_.jne(gave_up_);
    call(*pattern, fail);
    return return_into_call(code_);
  }
  code_.cmp(dl, shape_for(Type::failure));
  code_.je(fail);
  code_.test(dl, dl);
  code_.jnz(gave_up_);
  code_.mov(rcx, rax);
  code_.mov(rax, rdx);
  code_.shr(rax, size_shift);
  match_text(fail);
  return fail;
}

void PatternWriter::call(const Pattern& pattern, const Label& fail) {
  const Label returned = code_.newLabel();
  push({returned, frame_register, fail});
  code_.lea(frame_register, ptr(stack_register, -frame_bytes));
  code_.jmp(callees_.at(pattern.steps));
  code_.bind(returned);
}

}  // namespace snobol::engine::native
