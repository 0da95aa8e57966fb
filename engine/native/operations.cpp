// The statement writer's code for the commonest of the operations that have no instruction of their own.
#include "engine/operations/operations.hpp"

#include "engine/native/routines.hpp"
#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;
using core::Operation;

void load_string(Writer& code, const Gp& bytes, const Gp& size, const Value* place, const Label& otherwise) {
  code.mov(size, code.shape_of(place));
  code.test(size.r8(), size.r8());
  code.jnz(otherwise);
  code.shr(size, size_shift);
  code.mov(bytes, code.word_of(place));
}

// Fills the room from rcx to rax with the text and blanks. What is written beyond is within the room that was checked.
void write_padded_copy(Writer& code, const Gp& bytes, const Gp& size, bool on_left) {
  constexpr int block = 16;
  const Label copied = code.newLabel();
  const auto write_blanks = [&](const Mem& start) {
    code.movdqa(xmm0, code.constant(std::string(block, ' ')));
    for (int offset = 0; offset < 4 * block; offset += block) code.movdqu(start.cloneAdjusted(offset), xmm0);
  };
  const auto copy_from = [&](int offset) {
    code.movdqu(xmm0, ptr(bytes, offset));
    code.movdqu(xmm1, ptr(bytes, offset + block));
    code.movdqu(ptr(rax, offset), xmm0);
    code.movdqu(ptr(rax, offset + block), xmm1);
  };
  if (on_left) write_blanks(ptr(rcx));
  on_left ? code.sub(rax, size) : code.mov(rax, rcx);
  copy_from(0);
  code.cmp(size, string_padding);
  code.jbe(copied);
  copy_from(string_padding);
  code.bind(copied);
  if (!on_left) write_blanks(ptr(rcx, size));
}

CondCode text_condition(Operation relation) {
  switch (relation) {
    case Operation::text_less: return CondCode::kUnsignedLT;
    case Operation::text_less_or_equal: return CondCode::kUnsignedLE;
    case Operation::text_greater: return CondCode::kUnsignedGT;
    default: return CondCode::kUnsignedGE;
  }
}

Operation operation_of(const Instruction& instruction) {
  using enum Operation;
  for (const Operation known : {substring, text_equal, text_not_equal, text_less, text_less_or_equal, text_greater,
                                text_greater_or_equal, trim, pad_left, pad_right, plus, negate, is_integer}) {
    if (instruction.native == native_for(known)) return known;
  }
  return none;
}

}  // namespace

bool StatementWriter::write_operation(const Instruction& instruction) {
  switch (const Operation operation = operation_of(instruction)) {
    case Operation::none: return false;
    case Operation::substring: write_substring(instruction); break;
    case Operation::text_equal:
    case Operation::text_not_equal: write_text_equality(instruction, operation == Operation::text_equal); break;
    case Operation::trim: write_trim(instruction); break;
    case Operation::pad_left:
    case Operation::pad_right: return write_padding(instruction, operation == Operation::pad_left);
    case Operation::plus:
    case Operation::negate:
    case Operation::is_integer: write_integer_function(instruction, operation); break;
    default: write_text_order(instruction, operation);
  }
  return true;
}

void StatementWriter::write_substring(const Instruction& instruction) {
  const Label otherwise = slow_way(instruction);
  const Gp start = register_for(integer_operand(instruction.list[1], true, otherwise), false);
  const Gp length = register_for(integer_operand(instruction.list[2], true, otherwise), false);
  const Gp bytes = known_.take();
  const Gp rest = known_.take();
  known_.clear();
  load_string(code_, bytes, rest, instruction.list[0], otherwise);
  test_plain(code_, bytes, rest, otherwise);
  code_.dec(start);
  code_.sub(rest, start);
  code_.jb(failure_of(instruction));
  code_.cmp(length, rest);
  code_.ja(failure_of(instruction));
  code_.test(length, length);
  code_.cmovz(length, rest);
  code_.add(bytes, start);
  code_.store_string(&instruction.result->value, bytes, length);
}

void StatementWriter::write_text_equality(const Instruction& instruction, bool wants_same) {
  const Label passed = code_.newLabel();
  const Label failed = failure_of(instruction);
  known_.clear();
  code_.movzx(eax, code_.shape_of(instruction.list[0], 1));
  code_.or_(al, code_.shape_of(instruction.list[1], 1));
  code_.jnz(slow_way(instruction));
  test_identical(instruction.list[0], instruction.list[1], wants_same ? passed : failed, wants_same ? failed : passed);
  if (!wants_same) code_.jmp(failed);
  code_.bind(passed);
  code_.store_null(&instruction.result->value);
}

void StatementWriter::write_text_order(const Instruction& instruction, Operation relation) {
  const Label otherwise = slow_way(instruction);
  known_.clear();
  load_string(code_, rsi, r8, instruction.list[0], otherwise);
  load_string(code_, rdi, r9, instruction.list[1], otherwise);
  code_.call(order_bytes(code_));
  code_.j(negateCond(text_condition(relation)), failure_of(instruction));
  code_.store_null(&instruction.result->value);
}

void StatementWriter::write_trim(const Instruction& instruction) {
  const Label shorter = code_.newLabel();
  const Label done = code_.newLabel();
  known_.clear();
  load_string(code_, rsi, rdx, instruction.list[0], slow_way(instruction));
  code_.bind(shorter);
  code_.dec(rdx);
  code_.js(done);
  code_.cmp(byte_ptr(rsi, rdx), ' ');
  code_.je(shorter);
  if (state_.policies.strings.trim_tabs) {
    code_.cmp(byte_ptr(rsi, rdx), '\t');
    code_.je(shorter);
  }
  code_.bind(done);
  code_.inc(rdx);
  code_.store_string(&instruction.result->value, rsi, rdx);
}

// With blanks, to a width of up to 64.
bool StatementWriter::write_padding(const Instruction& instruction, bool on_left) {
  if (instruction.list[2] != &state_.null_value) return false;
  const StringSpace& strings = state_.heap.strings;
  const Label otherwise = slow_way(instruction);
  const Label done = code_.newLabel();
  const Gp width = register_for(integer_operand(instruction.list[1], true, otherwise), false);
  const Gp bytes = known_.take();
  const Gp size = known_.take();
  known_.clear();
  load_string(code_, bytes, size, instruction.list[0], otherwise);
  test_plain(code_, bytes, size, otherwise);
  code_.cmp(width, 2 * string_padding);
  code_.ja(otherwise);
  code_.cmp(width, size);
  code_.jbe(done);
  code_.cmp(width, code_.at(&state_.longest_string));
  code_.ja(otherwise);
  code_.mov(rcx, code_.at(&strings.next_field()));
  code_.lea(rax, ptr(rcx, 4 * string_padding));
  code_.cmp(rax, code_.at(&strings.end_field()));
  code_.jae(otherwise);
  code_.lea(rax, ptr(rcx, width));
  code_.mov(code_.at(&strings.next_field()), rax);
  write_padded_copy(code_, bytes, size, on_left);
  code_.mov(bytes, rcx);
  code_.mov(size, width);
  code_.bind(done);
  code_.store_string(&instruction.result->value, bytes, size);
  return true;
}

void StatementWriter::write_integer_function(const Instruction& instruction, Operation operation) {
  const Label otherwise = slow_way(instruction);
  const Gp number = register_for(integer_operand(instruction.list[0], true, otherwise), false);
  known_.clear();
  if (operation == Operation::is_integer) return code_.store_null(&instruction.result->value);
  if (operation == Operation::negate) {
    code_.neg(number);
    check_range(number, otherwise);
  }
  code_.inc(code_.at(&state_.counters.arithmetic));
  store_integer(&instruction.result->value, number);
  known_.clear();
}

// A keyword that is only ever stored is read where it lies.
bool StatementWriter::write_keyword(const Instruction& instruction) {
  if (!code_.is_constant(instruction.a) || instruction.a->type() != Type::keyword_name) return false;
  const std::size_t number = instruction.a->size();
  if (number >= static_cast<std::size_t>(Keyword::statement_count) && number < engine_keyword_count) return false;
  code_.copy(&instruction.result->value, &state_.keywords[number].value);
  known_.forget(&instruction.result->value);
  return true;
}

// A program sees the name of an element as it is.
void StatementWriter::write_exposed_name(const Instruction& instruction) {
  known_.clear();
  code_.cmp(code_.shape_of(instruction.a, 1), shape_for(Type::element_name));
  code_.jne(slow_way(instruction));
  code_.copy(&instruction.result->value, instruction.a);
}

}  // namespace snobol::engine::native
