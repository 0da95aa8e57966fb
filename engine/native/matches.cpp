// The statement writer's code for a match: all but the pattern itself.
#include "engine/native/pattern_writer.hpp"
#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {

using namespace x86;

bool StatementWriter::write_match(const Instruction& instruction) {
  known_.clear();
  if (&instruction == focus_) code_.bind(focus_label_ = code_.newLabel());
  const auto leave_to_compile = [this, &instruction] { code_.leave_for(&instruction, Leaving::compile_match); };
  const std::optional<PatternPlan> plan = plan_match(code_, instruction, &instruction == focus_);
  if (!plan && code_.is_eager) leave_to_compile();
  if (!plan) return code_.is_eager;
  kept_.insert(kept_.end(), plan->kept.begin(), plan->kept.end());

  const Label missed = code_.is_eager ? code_.later(leave_to_compile) : slow_way(instruction, helpers::miss_match);
  const Label failed = code_.later([this, &instruction] {
    code_.inc(code_.at(&state_.matches));
    code_.jmp(failure_of(instruction));
  });
  const Label by_helper = code_.later([this, &instruction, steps = plan->steps, has_log = plan->logs_captures] {
    Match& match = workspace_.match;
    code_.load_address(rax, steps);
    code_.mov(code_.at(&match.steps), rax);
    code_.mov(code_.at(&match.from), start_register);
    code_.mov(code_.at(&match.to), cursor_register);
    code_.store_string(&match.subject, text_register, size_register);
    if (!has_log) code_.mov(captures_register, code_.at(&state_.trail.end_field()));
    code_.mov(code_.at(&workspace_.captures_end), captures_register);
    code_.jmp(slow_way(instruction, helpers::finish_match));
  });
  load_subject(instruction, *plan, missed);
  PatternWriter(code_, *plan, failed, missed).write();
  code_.inc(code_.at(&state_.matches));
  if (plan->logs_captures) {
    code_.cmp(captures_register, code_.at(&state_.trail.end_field()));
    code_.jne(by_helper);
  }
  use_match(instruction, by_helper);
  return true;
}

// No capture can be too long if the whole subject isn't.
void StatementWriter::load_subject(const Instruction& instruction, const PatternPlan& plan, const Label& otherwise) {
  const Label is_text = code_.newLabel();
  const Label may_match = code_.newLabel();
  code_.mov(text_register, code_.word_of(instruction.a));
  code_.mov(size_register, code_.shape_of(instruction.a));
  code_.test(size_register.r8(), size_register.r8());
  code_.jnz(code_.later([=, this] {
    code_.mov(rax, text_register);
    code_.mov(rdx, size_register);
    code_.call_helper(helpers::text_of_integer);
    code_.test(dl, dl);
    code_.jnz(otherwise);
    code_.mov(text_register, rax);
    code_.mov(size_register, rdx);
    code_.jmp(is_text);
  }));
  code_.bind(is_text);
  code_.shr(size_register, size_shift);
  code_.cmp(size_register, code_.at(&state_.longest_string));
  code_.ja(otherwise);
  test_plain(code_, text_register, size_register, otherwise);
  code_.cmp(code_.at(&state_.heuristics, 1), 0);
  code_.je(may_match);
  code_.cmp(size_register, plan.steps->longest_without_heuristics);
  code_.jae(otherwise);
  code_.bind(may_match);
}

// What matched lies from the start to the cursor.
void StatementWriter::use_match(const Instruction& instruction, const Label& by_helper) {
  const Opcode opcode = instruction.opcode;
  if (opcode == Opcode::match) return;
  if (instruction.result != nullptr && !code_.may_store(instruction.result)) {
    code_.jmp(by_helper);
    return;
  }
  const auto store_between = [&](const Value* target, const Gp& from, const Gp& to) {
    code_.lea(rax, ptr(text_register, from));
    code_.mov(rdx, to);
    code_.sub(rdx, from);
    code_.store_string(target, rax, rdx);
  };
  const auto store_around = [&](const Value* before, const Value* after) {
    code_.mov(rdx, start_register);
    code_.store_string(before, text_register, rdx);
    store_between(after, cursor_register, size_register);
  };
  if (opcode == Opcode::match_for_text)
    return store_between(&instruction.result->value, start_register, cursor_register);
  if (opcode == Opcode::match_and_split)
    return store_around(&state_.temporaries[instruction.live].value, &state_.temporaries[instruction.live + 1].value);
  const Label in_middle = code_.newLabel();
  const Label done = code_.newLabel();
  code_.test(start_register, start_register);
  code_.jnz(in_middle);
  store_between(&instruction.result->value, cursor_register, size_register);
  code_.jmp(done);
  code_.bind(in_middle);
  const std::array<const Value*, 2> parts = {workspace_.unmatched.data(), workspace_.unmatched.data() + 1};
  store_around(parts[0], parts[1]);
  write_join(parts, &instruction.result->value, slow_way(instruction, helpers::join_unmatched));
  code_.bind(done);
}

}  // namespace snobol::engine::native
