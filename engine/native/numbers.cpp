// The statement writer's code for arithmetic and the comparison of numbers.
#include "engine/values/numbers.hpp"
#include "engine/native/routines.hpp"
#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

CondCode signed_condition(Opcode relation) {
  switch (relation) {
    case Opcode::equal: return CondCode::kEqual;
    case Opcode::not_equal: return CondCode::kNotEqual;
    case Opcode::less: return CondCode::kSignedLT;
    case Opcode::less_or_equal: return CondCode::kSignedLE;
    case Opcode::greater: return CondCode::kSignedGT;
    default: return CondCode::kSignedGE;
  }
}

// Comparing reals sets the flags as comparing unsigned numbers does. No value is ever a NaN.
CondCode real_condition(Opcode relation) {
  switch (relation) {
    case Opcode::less: return CondCode::kUnsignedLT;
    case Opcode::less_or_equal: return CondCode::kUnsignedLE;
    case Opcode::greater: return CondCode::kUnsignedGT;
    case Opcode::greater_or_equal: return CondCode::kUnsignedGE;
    default: return signed_condition(relation);
  }
}

}  // namespace

std::optional<Value> StatementWriter::constant_number(const Value* place) const {
  if (!code_.is_constant(place)) return std::nullopt;
  return place->is_null() ? Value::integer(0) : *place;
}

bool StatementWriter::is_for_integers(const Instruction& instruction) const {
  const auto may_be_integer = [&](const Value* place) {
    return constant_number(place).value_or(Value::integer(0)).is_integer();
  };
  const bool sees_reals =
      code_.is_eager ? instruction.a->is_real() || instruction.b->is_real() : instruction.has_seen(Sight::reals);
  return may_be_integer(instruction.a) && may_be_integer(instruction.b) && !sees_reals &&
         !instruction.has_seen(Sight::other);
}

// Text that is read as a number stays text, so nothing is learnt of its place.
StatementWriter::Number StatementWriter::integer_operand(const Value* place, bool reads_text, const Label& otherwise) {
  if (const std::optional<Gp> holder = known_.find(place)) return {holder};
  const std::optional<Value> constant = constant_number(place);
  if (constant && constant->is_integer() && fits_immediate(constant->as_integer())) return {{}, constant->as_integer()};
  const Gp holder = known_.take();
  code_.mov(holder, code_.word_of(place));
  code_.cmp(code_.shape_of(place), shape_for(Type::integer));
  if (!reads_text) {
    code_.jne(otherwise);
    known_.note(place, holder);
    return {holder};
  }
  const Label ready = code_.newLabel();
  code_.jne(code_.later([=, this] {
    code_.mov(rax, holder);
    code_.mov(rdx, code_.shape_of(place));
    code_.call(read_digits(code_));
    code_.jc(otherwise);
    code_.mov(holder, rax);
    code_.jmp(ready);
  }));
  code_.bind(ready);
  return {holder};
}

Gp StatementWriter::register_for(const Number& number, bool may_share) {
  if (number.holder && may_share) return *number.holder;
  const Gp copy = known_.take();
  number.holder ? code_.mov(copy, *number.holder) : code_.mov(copy, number.constant);
  return copy;
}

void StatementWriter::store_integer(const Value* target, const Gp& holder) {
  code_.mov(code_.word_of(target), holder);
  if (!known_.find(target)) code_.mov(code_.shape_of(target), shape_for(Type::integer));
  known_.note(target, holder);
}

void StatementWriter::check_range(const Gp& result, const Label& otherwise) {
  code_.jo(otherwise);
  if (state_.integer_span == ~std::uint64_t{0}) return;
  code_.mov(rax, result);
  code_.sub(rax, code_.at(&state_.smallest_integer));
  code_.cmp(rax, code_.at(&state_.integer_span));
  code_.ja(otherwise);
}

bool StatementWriter::write_arithmetic(const Instruction& instruction) {
  if (!is_for_integers(instruction)) return write_reals(instruction);
  const Label otherwise = hand_back(instruction);
  const bool reads_text = instruction.has_seen(Sight::text) || (code_.is_eager && instruction.line % 2 == 0);
  const Number left = integer_operand(instruction.a, reads_text, otherwise);
  const Number right = integer_operand(instruction.b, reads_text, otherwise);
  if (instruction.opcode >= Opcode::divide) {
    write_division(instruction, left, right, otherwise);
    return true;
  }
  const Gp result = register_for(left, false);
  if (instruction.opcode == Opcode::add)
    right.holder ? code_.add(result, *right.holder) : code_.add(result, right.constant);
  if (instruction.opcode == Opcode::subtract)
    right.holder ? code_.sub(result, *right.holder) : code_.sub(result, right.constant);
  if (instruction.opcode == Opcode::multiply)
    right.holder ? code_.imul(result, *right.holder) : code_.imul(result, result, right.constant);
  check_range(result, otherwise);
  store_integer(&instruction.result->value, result);
  return true;
}

// As in the interpreter, only a number that isn't negative is divided in line, and only by a positive one.
void StatementWriter::write_division(const Instruction& instruction, const Number& left, const Number& right,
                                     const Label& otherwise) {
  const bool wants_remainder = instruction.opcode == Opcode::remainder;
  if (!wants_remainder) {
    code_.cmp(code_.at(&state_.policies.integers.exact_division, 1), 0);
    code_.jne(otherwise);
  }
  const Gp dividend = register_for(left, true);
  code_.test(dividend, dividend);
  code_.js(otherwise);
  if (!right.holder && right.constant > 0)
    return store_integer(&instruction.result->value, divide_by_constant(dividend, right.constant, wants_remainder));
  const Gp divisor = register_for(right, true);
  const Label done = code_.newLabel();
  code_.test(divisor, divisor);
  code_.jle(otherwise);
  code_.mov(rax, dividend);
  code_.mov(rdx, dividend);
  code_.or_(rdx, divisor);
  code_.shr(rdx, 32);
  code_.jnz(code_.later([=, this] {
    code_.xor_(edx, edx);
    code_.div(rdx, rax, divisor);
    code_.jmp(done);
  }));
  code_.div(edx, eax, divisor.r32());
  code_.bind(done);
  const Gp result = known_.take();
  code_.mov(result, wants_remainder ? rdx : rax);
  store_integer(&instruction.result->value, result);
}

// By multiplying with the reciprocal, rounded up, which is exact for every dividend of 63 bits.
Gp StatementWriter::divide_by_constant(const Gp& dividend, std::int64_t divisor, bool wants_remainder) {
  __extension__ using Wide = unsigned __int128;
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(divisor - 1)));
  const Gp result = known_.take();
  code_.mov(result, dividend);
  if (std::has_single_bit(static_cast<std::uint64_t>(divisor))) {
    wants_remainder ? code_.and_(result, divisor - 1) : code_.shr(result, bits);
    return result;
  }
  code_.mov(rax, static_cast<std::uint64_t>((Wide{1} << (63 + bits)) / static_cast<Wide>(divisor) + 1));
  code_.mul(rdx, rax, dividend);
  code_.shr(rdx, bits - 1);
  if (wants_remainder) code_.imul(rdx, rdx, divisor);
  wants_remainder ? code_.sub(result, rdx) : code_.mov(result, rdx);
  return result;
}

bool StatementWriter::write_comparison(const Instruction& instruction) {
  if (!is_for_integers(instruction)) return write_reals(instruction);
  const Label otherwise = hand_back(instruction);
  const bool reads_text = instruction.has_seen(Sight::text) || (code_.is_eager && instruction.line % 2 == 0);
  const Gp left = register_for(integer_operand(instruction.a, reads_text, otherwise), true);
  const Number right = integer_operand(instruction.b, reads_text, otherwise);
  right.holder ? code_.cmp(left, *right.holder) : code_.cmp(left, right.constant);
  code_.j(negateCond(signed_condition(instruction.opcode)), failure_of(instruction));
  return true;
}

void StatementWriter::load_real(const Xmm& target, const Value* place, const Label& otherwise) {
  const Label ready = code_.newLabel();
  code_.movq(target, code_.word_of(place));
  code_.cmp(code_.shape_of(place), shape_for(Type::real));
  code_.jne(code_.later([=, this] {
    code_.cmp(code_.shape_of(place), shape_for(Type::integer));
    code_.jne(otherwise);
    code_.cvtsi2sd(target, code_.word_of(place));
    code_.jmp(ready);
  }));
  code_.bind(ready);
}

// One operand may be an integer. A result that is zero, too small or too large is left to the policies.
bool StatementWriter::write_reals(const Instruction& instruction) {
  constexpr int fraction_bits = 52;
  constexpr int largest_exponent = 2046;
  const Opcode opcode = instruction.opcode;
  if (opcode == Opcode::remainder || !(instruction.has_seen(Sight::reals) || code_.is_eager)) return false;
  const Label otherwise = slow_way(instruction);
  known_.clear();
  code_.mov(rax, code_.shape_of(instruction.a));
  code_.or_(rax, code_.shape_of(instruction.b));
  code_.cmp(rax, shape_for(Type::integer));
  code_.je(otherwise);
  load_real(xmm0, instruction.a, otherwise);
  load_real(xmm1, instruction.b, otherwise);
  if (opcode >= Opcode::equal) {
    code_.ucomisd(xmm0, xmm1);
    code_.j(negateCond(real_condition(opcode)), failure_of(instruction));
    return true;
  }
  if (opcode == Opcode::add) code_.addsd(xmm0, xmm1);
  if (opcode == Opcode::subtract) code_.subsd(xmm0, xmm1);
  if (opcode == Opcode::multiply) code_.mulsd(xmm0, xmm1);
  if (opcode == Opcode::divide) code_.divsd(xmm0, xmm1);
  code_.movq(rax, xmm0);
  code_.add(rax, rax);
  code_.shr(rax, fraction_bits + 1);
  code_.dec(eax);
  code_.cmp(eax, largest_exponent);
  code_.jae(otherwise);
  code_.movq(code_.word_of(&instruction.result->value), xmm0);
  code_.mov(code_.shape_of(&instruction.result->value), shape_for(Type::real));
  return true;
}

}  // namespace snobol::engine::native
