#include "dialects/alc/macro/processor.hpp"

#include <bit>
#include <utility>

namespace snobol::alc::macro {
namespace {

constexpr unsigned execute_opcode = 0256;
constexpr Word one_in_each_half = 01'000001;

struct EffectiveAddress {
  Address address;
  Word last_word;
};

// A chain with more links than there are addresses is a ring.
EffectiveAddress resolve(Memory& memory, Word word) {
  for (Address links = 0; links <= address_space; ++links) {
    const Word index = index_of(word) == 0 ? 0 : memory.accumulator(index_of(word));
    const Address address = right(word + index);
    if ((word & indirect_bit) == 0) return {address, index_of(word) == 0 ? word : index};
    word = memory.read(address);
  }
  trap("ENDLESS INDIRECTION", "the chain of indirect addresses leads back to itself");
}

// In the order of the opcodes: never, L, E, LE, and then the opposite of each.
bool holds(unsigned opcode, Word one, Word other) {
  const bool met = ((opcode & 1) != 0 && to_signed(one) < to_signed(other)) || ((opcode & 2) != 0 && one == other);
  return met != ((opcode & 4) != 0);
}

}  // namespace

std::optional<Address> Processor::execute(Address address) {
  counter_ = right(address + 1);
  decode(memory_.read(address));
  for (Address links = 0; opcode_ == execute_opcode; ++links) {
    if (links > address_space) trap("ENDLESS INDIRECTION", "the chain of XCT instructions leads back to itself");
    decode(memory_.read(address_));
  }
  dispatch();
  return std::exchange(returned_to_snobol_, false) ? std::nullopt : std::optional(counter_);
}

void Processor::decode(Word word) {
  const EffectiveAddress effective = resolve(memory_, word);
  word_ = word;
  opcode_ = opcode_of(word);
  accumulator_ = accumulator_of(word);
  address_ = effective.address;
  address_word_ = effective.last_word;
}

void Processor::dispatch() {
  if (opcode_ >= 0133 && opcode_ <= 0137) return byte();
  if (opcode_ < 0200 || opcode_ >= 0700 || opcode_ == 0247 || opcode_ == 0257)
    return skip_if(monitor_.call(word_, address_));
  if (opcode_ < 0220) return move();
  if (opcode_ < 0240) return multiply_or_divide();
  if (opcode_ == 0243) return find_first_one();
  if (opcode_ < 0250) return shift();
  if (opcode_ < 0260) return control();
  if (opcode_ < 0270) return subroutine();
  if (opcode_ < 0274) return store(add(accumulator(), operand(), flags_));
  if (opcode_ < 0300) return store(subtract(accumulator(), operand(), flags_));
  if (opcode_ < 0400) return compare();
  if (opcode_ < 0500) return boolean();
  opcode_ < 0600 ? move_half() : test();
}

void Processor::store(Word result) {
  if (mode() >= Mode::memory) memory_.write(address_, result);
  if (mode() != Mode::memory) accumulator() = result;
}

void Processor::store(Pair result) {
  store(result.first);
  if (mode() != Mode::memory) accumulator(1) = result.second;
}

// The self mode leaves accumulator 0 alone.
void Processor::store_moved(Word result) {
  mode() == Mode::both&& accumulator_ == 0 ? memory_.write(address_, result) : store(result);
}

// MOVE, MOVS, MOVN and MOVM.
void Processor::move() {
  const unsigned operation = opcode_ >> 2 & 3;
  const Word word = moved_operand();
  const bool negates = operation == 2 || (operation == 3 && is_negative(word));
  store_moved(negates ? subtract(0, word, flags_) : operation == 1 ? swapped(word) : word);
}

// The other half is kept, or filled with zeros, ones or the sign.
void Processor::move_half() {
  const bool to_right = (opcode_ & 040) != 0;
  const bool from_right = to_right != ((opcode_ & 04) != 0);
  const unsigned filling = opcode_ >> 3 & 3;
  const Word source = moved_operand();
  const Address half = from_right ? right(source) : left(source);
  Address other = filling == 2 || (filling == 3 && (half & half_sign) != 0) ? half_mask : 0;
  if (filling == 0) {
    const Word destination = mode() >= Mode::memory ? memory_.read(address_) : accumulator();
    other = to_right ? left(destination) : right(destination);
  }
  store_moved(to_right ? halves(other, half) : halves(half, other));
}

// IMUL, MUL, IDIV and DIV. A division that can't be done stores nothing.
void Processor::multiply_or_divide() {
  const unsigned operation = opcode_ >> 2 & 3;
  if (operation == 0) return store(multiply_single(accumulator(), operand(), flags_));
  if (operation == 1) return store(multiply(accumulator(), operand(), flags_));
  const std::optional<Pair> result = operation == 2 ? divide_single(accumulator(), operand(), flags_)
                                                    : divide({accumulator(), accumulator(1)}, operand(), flags_);
  if (result) store(*result);
}

// Four bits of the opcode are the function's truth table. Memory is read only if the function depends on it.
void Processor::boolean() {
  const unsigned table = opcode_ >> 2 & 017;
  const Word ours = accumulator();
  const Word theirs = (table & 3) == table >> 2 ? 0 : operand();
  Word result = 0;
  if ((table & 1) != 0) result |= ours & theirs;
  if ((table & 2) != 0) result |= ~ours & theirs;
  if ((table & 4) != 0) result |= ours & ~theirs;
  if ((table & 010) != 0) result |= ~ours & ~theirs;
  store(result & word_mask);
}

// ASH, ROT and LSH, single and combined. The count is the address's sign and its low eight bits.
void Processor::shift() {
  const int count = static_cast<int>(address_ & 0377) - ((address_ & half_sign) != 0 ? 0400 : 0);
  const auto shifted = [&](auto value) {
    const unsigned kind = opcode_ & 3;
    return kind == 0   ? shift_arithmetic(value, count, flags_)
           : kind == 1 ? rotate(value, count)
                       : shift_logical(value, count);
  };
  if ((opcode_ & 4) == 0) {
    accumulator() = shifted(accumulator());
    return;
  }
  const Pair result = shifted(Pair{accumulator(), accumulator(1)});
  accumulator() = result.first;
  accumulator(1) = result.second;
}

void Processor::find_first_one() {
  const Word word = accumulator();
  accumulator(1) = word == 0 ? 0 : word_bits - static_cast<Word>(std::bit_width(word));
  jump_if(word != 0);
}

// CAI, CAM, JUMP, SKIP, AOJ, AOS, SOJ and SOS.
void Processor::compare() {
  const unsigned operation = opcode_ >> 3 & 7;
  const bool on_memory = (operation & 1) != 0;
  if (operation < 2) return skip_if(holds(opcode_, accumulator(), on_memory ? memory_.read(address_) : address_));
  Word word = on_memory ? memory_.read(address_) : accumulator();
  const bool counts = operation >= 4;
  if (counts) word = add(word, operation < 6 ? 1 : word_mask, flags_);
  if (counts && on_memory) memory_.write(address_, word);
  if (!on_memory || accumulator_ != 0) accumulator() = word;
  on_memory ? skip_if(holds(opcode_, word, 0)) : jump_if(holds(opcode_, word, 0));
}

// The skip depends on the masked bits as they were before they are cleared, complemented or set.
void Processor::test() {
  Word mask = (opcode_ & 010) != 0 ? memory_.read(address_) : address_;
  if ((opcode_ & 1) != 0) mask = swapped(mask);
  Word& word = accumulator();
  skip_if(holds(opcode_ & 6, word & mask, 0));
  const unsigned change = opcode_ >> 4 & 3;
  if (change == 1) word &= ~mask;
  if (change == 2) word ^= mask;
  if (change == 3) word |= mask;
}

// IBP, ILDB, LDB, IDPB and DPB. A byte ends at the left edge of its word.
void Processor::byte() {
  Word pointer = memory_.read(address_);
  if (opcode_ != 0135 && opcode_ != 0137) {
    pointer = next_byte(pointer);
    memory_.write(address_, pointer);
  }
  if (opcode_ == 0133) return;
  const Address place = resolve(memory_, pointer).address;
  const int position = position_of(pointer);
  const Word mask = ((Word{1} << size_of(pointer)) - 1) << position & word_mask;
  const Word word = memory_.read(place);
  if (opcode_ >= 0136) return memory_.write(place, (word & ~mask) | (accumulator() << position & mask));
  accumulator() = (word & mask) >> position;
}

void Processor::control() {
  switch (opcode_) {
    case 0250: {  // EXCH
      const Word word = memory_.read(address_);
      memory_.write(address_, accumulator());
      accumulator() = word;
      return;
    }
    case 0251: return transfer_block();
    case 0252:  // AOBJP
    case 0253:  // AOBJN
      accumulator() = (accumulator() + one_in_each_half) & word_mask;
      return jump_if(is_negative(accumulator()) == (opcode_ == 0253));
    case 0254: return jump_and_restore();
    default:  // JFCL, whose accumulator field picks from the first four flags.
      jump_if((flags_ & accumulator_ << 14) != 0);
      flags_ &= ~(accumulator_ << 14);
  }
}

// BLT goes upward, and moves at least one word.
void Processor::transfer_block() {
  Address from = left(accumulator());
  for (Address to = right(accumulator());; ++to) {
    memory_.write(to, memory_.read(right(from++)));
    if (to >= address_) return;
  }
}

void Processor::jump_and_restore() {
  constexpr Address restorable =
      flag::overflow | flag::carry_0 | flag::carry_1 | flag::floating_overflow | flag::no_divide;
  if ((accumulator_ & 010) != 0) monitor_.call(word_, address_);
  if ((accumulator_ & 4) != 0) trap("HALT", "EXIT ends a run normally");
  if ((accumulator_ & 2) != 0) flags_ = left(address_word_) & restorable;
  counter_ = address_;
}

void Processor::subroutine() {
  switch (opcode_) {
    case 0260:  // PUSHJ
      calls_.add({.label = {}, .accumulator = accumulator_, .place = right(accumulator() + 1)});
      push(saved_counter());
      return jump_if(true);
    case 0261:  // PUSH
      calls_.note_push(accumulator_, right(accumulator() + 1));
      return push(memory_.read(address_));
    case 0262: return memory_.write(address_, pop(accumulator_));  // POP
    case 0263:                                                     // POPJ
      returned_to_snobol_ = calls_.returns_to_snobol(accumulator_);
      if (!returned_to_snobol_) counter_ = right(pop(accumulator_));
      return;
    case 0264:  // JSR
      memory_.write(address_, saved_counter());
      counter_ = right(address_ + 1);
      return;
    case 0265:  // JSP
      accumulator() = saved_counter();
      return jump_if(true);
    case 0266:  // JSA
      memory_.write(address_, accumulator());
      accumulator() = halves(address_, counter_);
      counter_ = right(address_ + 1);
      return;
    default:  // JRA
      accumulator() = memory_.read(left(accumulator()));
      return jump_if(true);
  }
}

// A stack's pointer counts in its left half. The monitor stops a program whose count passes between -1 and 0.
void Processor::push(Word word) {
  const Word pointer = accumulator() + one_in_each_half;
  accumulator() = pointer & word_mask;
  memory_.write(right(pointer), word);
  if (pointer > word_mask)
    trap("PUSH-DOWN LIST OVERFLOW", snobol::format("the stack of accumulator {:o} is full", accumulator_));
}

Word Processor::pop(Address stack) {
  Word& pointer = memory_.accumulator(stack);
  if (pointer < one_in_each_half)
    trap("PUSH-DOWN LIST EMPTY", snobol::format("accumulator {:o} has nothing to pop", stack));
  const Word word = memory_.read(right(pointer));
  pointer -= one_in_each_half;
  return word;
}

}  // namespace snobol::alc::macro
