// The statement writer's code for comparing, measuring and joining strings.
#include "engine/native/routines.hpp"
#include "engine/native/statement_writer.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

constexpr std::size_t most_joined_parts = 24;
// A longer part may have room of its own to grow in.
constexpr int longest_copied = StringSpace::shortest_reserved - 1;

// Copies the rest of rdx bytes from rsi to rdi, after the first block.
Label copy_rest(Writer& code) {
  return code.routine("copy rest", [&code] {
    const Label next = code.newLabel();
    code.mov(eax, string_padding);
    code.bind(next);
    code.movdqu(xmm0, ptr(rsi, rax));
    code.movdqu(xmm1, ptr(rsi, rax, 0, 16));
    code.movdqu(ptr(rdi, rax), xmm0);
    code.movdqu(ptr(rdi, rax, 0, 16), xmm1);
    code.add(eax, string_padding);
    code.cmp(rax, rdx);
    code.jb(next);
    code.ret();
  });
}

std::int64_t first_word_of(Value text) {
  return static_cast<std::int64_t>(word_at(text.data()) & leading_bytes(text.size()));
}

}  // namespace

// It falls through if they are identical, or goes to one of the labels.
void StatementWriter::test_identical(const Value* left, const Value* right, const Label& same, const Label& different) {
  if (code_.is_constant(left)) std::swap(left, right);
  if (code_.is_constant(right) && right->is_string() && right->size() <= sizeof(std::uint64_t)) {
    code_.cmp(code_.shape_of(left), shape_for(Type::string, right->size()));
    code_.jne(different);
    if (right->is_null()) return;
    code_.mov(rcx, code_.word_of(left));
    code_.mov(rax, first_word_of(*right));
    code_.xor_(rax, qword_ptr(rcx));
    if (right->size() != sizeof(std::uint64_t)) code_.shl(rax, 64 - 8 * right->size());
    code_.jnz(different);
    return;
  }
  code_.mov(rax, code_.shape_of(left));
  code_.cmp(rax, code_.shape_of(right));
  code_.jne(different);
  code_.mov(rcx, code_.word_of(left));
  code_.mov(rdx, code_.word_of(right));
  code_.cmp(rcx, rdx);
  code_.je(same);
  code_.test(al, al);
  code_.jnz(different);
  code_.shr(rax, size_shift);
  code_.call(compare_bytes(code_));
  code_.jnz(different);
}

bool StatementWriter::write_identity(const Instruction& instruction) {
  const Label passed = code_.newLabel();
  if (instruction.opcode == Opcode::identical) {
    test_identical(instruction.a, instruction.b, passed, failure_of(instruction));
  } else {
    test_identical(instruction.a, instruction.b, failure_of(instruction), passed);
    code_.jmp(failure_of(instruction));
  }
  code_.bind(passed);
  return true;
}

bool StatementWriter::write_size(const Instruction& instruction) {
  if (instruction.has_seen(Sight::other)) return false;
  const Label otherwise = hand_back(instruction);
  const Gp size = known_.take();
  code_.mov(size, code_.shape_of(instruction.a));
  code_.test(size.r8(), size.r8());
  code_.jnz(otherwise);
  code_.shr(size, size_shift);
  if (instruction.opcode == Opcode::utf8_size) {
    const Gp bytes = known_.take();
    code_.mov(bytes, code_.word_of(instruction.a));
    test_plain(code_, bytes, size, otherwise);
  }
  store_integer(&instruction.result->value, size);
  return true;
}

bool StatementWriter::write_concatenation(const Instruction& instruction) {
  const std::array<const Value*, 2> two = {instruction.a, instruction.b};
  const std::span<const Value* const> parts =
      instruction.opcode == Opcode::join_two ? two : std::span(instruction.list, instruction.count);
  if (parts.size() > most_joined_parts) return false;
  write_join(parts, &instruction.result->value, slow_way(instruction));
  return true;
}

// The result is built at rdi, in the free room of the string space, and starts at r8. An integer beside null strings
// stays an integer, so one is written as digits only after some text, or if a literal is among the parts.
void StatementWriter::write_join(std::span<const Value* const> parts, const Value* result, const Label& otherwise) {
  const StringSpace& strings = state_.heap.strings;
  const bool has_literal = std::any_of(parts.begin(), parts.end(), [&](const Value* part) {
    return code_.is_constant(part) && part->is_string() && !part->is_null();
  });
  known_.clear();
  code_.mov(rdi, code_.at(&strings.next_field()));
  code_.lea(rax, ptr(rdi, static_cast<int>(parts.size() * (longest_copied + 1))));
  code_.cmp(rax, code_.at(&strings.end_field()));
  code_.jae(otherwise);
  code_.mov(r8, rdi);
  for (const Value* const& part : parts) append_part(part, &part == parts.data(), has_literal, otherwise);
  code_.mov(rdx, rdi);
  code_.sub(rdx, r8);
  code_.cmp(rdx, code_.at(&state_.longest_string));
  code_.ja(otherwise);
  if (!has_literal) refuse_copy_of_one(parts, otherwise);
  code_.mov(code_.at(&strings.next_field()), rdi);
  code_.store_string(result, r8, rdx);
}

// A long string among null ones is shared by the interpreter, and a copy would take memory. Its size is in rdx.
void StatementWriter::refuse_copy_of_one(std::span<const Value* const> parts, const Label& otherwise) {
  const Label checked = code_.newLabel();
  code_.cmp(rdx, string_padding);
  code_.ja(code_.later([=, this, parts = std::vector(parts.begin(), parts.end())] {
    code_.imul(rax, rdx, 1 << size_shift);
    for (const Value* part : parts) {
      code_.cmp(rax, code_.shape_of(part));
      code_.je(otherwise);
    }
    code_.jmp(checked);
  }));
  code_.bind(checked);
}

void StatementWriter::append_part(const Value* part, bool is_first, bool has_literal, const Label& otherwise) {
  if (code_.is_constant(part) && part->is_string() && part->size() <= sizeof(std::uint64_t)) {
    code_.store(qword_ptr(rdi), first_word_of(*part));
    code_.add(rdi, part->size());
    return;
  }
  const Label copied = code_.newLabel();
  const Label done = code_.newLabel();
  code_.mov(rdx, code_.shape_of(part));
  code_.mov(rsi, code_.word_of(part));
  code_.test(dl, dl);
  code_.jnz(code_.later([=, this] {
    if (!has_literal) code_.cmp(rdi, r8);
    if (!has_literal) code_.je(otherwise);
    code_.cmp(rdx, shape_for(Type::integer));
    code_.jne(otherwise);
    code_.mov(rax, rsi);
    code_.test(rax, rax);
    code_.js(otherwise);
    code_.call(write_digits(code_));
    code_.jmp(done);
  }));
  code_.shr(rdx, size_shift);
  if (is_first) {  // The newest string is extended where it lies.
    code_.lea(rax, ptr(rsi, rdx));
    code_.cmp(rax, rdi);
    code_.cmove(r8, rsi);
    code_.je(done);
  }
  code_.movdqu(xmm0, ptr(rsi));
  code_.movdqu(xmm1, ptr(rsi, 16));
  code_.movdqu(ptr(rdi), xmm0);
  code_.movdqu(ptr(rdi, 16), xmm1);
  code_.cmp(rdx, string_padding);
  code_.ja(code_.later([=, this] {
    code_.cmp(rdx, longest_copied);
    code_.ja(otherwise);
    code_.call(copy_rest(code_));
    code_.jmp(copied);
  }));
  code_.bind(copied);
  code_.add(rdi, rdx);
  code_.bind(done);
}

// Strings and integers can always be joined if none is too long. The bits of all the sizes are at least the largest.
bool StatementWriter::write_join_check(const Instruction& instruction) {
  const Label otherwise = slow_way(instruction);
  known_.clear();
  const std::span parts(instruction.list, instruction.count);
  const auto is_literal = [&](const Value* part) { return code_.is_constant(part) && part->is_string(); };
  std::size_t literal_sizes = 0;
  for (const Value* part : parts) literal_sizes |= is_literal(part) ? part->size() : 0;
  code_.mov(rax, shape_for(Type::string, literal_sizes));
  for (const Value* part : parts) {
    if (!is_literal(part)) code_.or_(rax, code_.shape_of(part));
  }
  code_.cmp(al, shape_for(Type::integer));
  code_.ja(otherwise);
  code_.shr(rax, size_shift);
  code_.add(rax, longest_integer_text);
  code_.imul(rax, rax, instruction.count);
  code_.cmp(rax, code_.at(&state_.longest_string));
  code_.ja(otherwise);
  return true;
}

}  // namespace snobol::engine::native
