#include "engine/native/writer.hpp"

namespace snobol::engine::native {
namespace {

constexpr std::array<Gp, 6> saved_by_callee = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};

// With the return address they keep the stack aligned.
constexpr std::array<Gp, 5> kept_across_helpers = {x86::rsi, x86::rdi, x86::r8, x86::r9, x86::r10};

std::int64_t distance(const void* from, const void* to) {
  return static_cast<std::int64_t>(reinterpret_cast<std::uintptr_t>(to) - reinterpret_cast<std::uintptr_t>(from));
}

}  // namespace

Writer::Writer(asmjit::CodeHolder& code, State& machine, bool eager)
    : x86::Assembler(&code), state(machine), is_eager(eager), leave_(newLabel()), dispatch_(newLabel()) {
  for (std::size_t index = 0; index < state.temporaries.size(); ++index)
    temporaries_.insert(&state.temporaries[index].value);
}

// No other value in a unit's arena is ever an operand.
bool Writer::is_constant(const Value* place) const {
  return place == &state.null_value || state.program->arena.holds(place);
}

Mem Writer::at(const void* address, std::uint32_t size) {
  const std::int64_t offset = distance(&state, address);
  if (fits_immediate(offset)) return x86::ptr(state_register, static_cast<std::int32_t>(offset), size);
  mov(x86::r11, address);
  return x86::ptr(x86::r11, 0, size);
}

Mem Writer::shape_of(const Value* place, std::uint32_t size) {
  return at(reinterpret_cast<const std::byte*>(place) + shape_offset, size);
}

void Writer::load_address(const Gp& target, const void* address, int offset) {
  if (fits_immediate(distance(&state, address) + offset)) {
    lea(target, x86::ptr(state_register, static_cast<std::int32_t>(distance(&state, address) + offset)));
  } else {
    mov(target, reinterpret_cast<std::intptr_t>(address) + offset);
  }
}

bool Writer::relies_on(Assumption& assumption) const {
  if (assumption.unsafe && !is_eager) return false;
  return assumption.made = true;
}

bool Writer::may_store(Cell* cell) const {
  return is_temporary(&cell->value) || (!cell->watch && relies_on(static_cast<Symbol*>(cell)->never_watched));
}

void Writer::copy(const Value* target, const Value* source) {
  mov(x86::rax, word_of(source));
  mov(word_of(target), x86::rax);
  mov(x86::rax, shape_of(source));
  mov(shape_of(target), x86::rax);
}

void Writer::copy(const Gp& base, int offset, const Value* source) {
  mov(x86::rax, word_of(source));
  mov(x86::qword_ptr(base, offset), x86::rax);
  mov(x86::rax, shape_of(source));
  mov(x86::qword_ptr(base, offset + shape_offset), x86::rax);
}

void Writer::copy(const Value* target, const Gp& base, int offset) {
  mov(x86::rax, x86::qword_ptr(base, offset));
  mov(word_of(target), x86::rax);
  mov(x86::rax, x86::qword_ptr(base, offset + shape_offset));
  mov(shape_of(target), x86::rax);
}

void Writer::store(const Mem& target, std::int64_t number) {
  if (fits_immediate(number)) {
    mov(target, number);
  } else {
    mov(x86::rax, number);
    mov(target, x86::rax);
  }
}

void Writer::store_address(const Mem& target, const void* address) {
  store(target, reinterpret_cast<std::intptr_t>(address));
}

void Writer::store_null(const Value* target) {
  store(word_of(target), Value().as_integer());
  mov(shape_of(target), 0);
}

void Writer::store_string(const Value* target, const Gp& bytes, const Gp& size) {
  shl(size, size_shift);
  mov(word_of(target), bytes);
  mov(shape_of(target), size);
}

Label Writer::later(std::function<void()> write) { return postponed_.emplace_back(newLabel(), std::move(write)).first; }

Mem Writer::constant(std::string_view bytes, std::uint32_t size) {
  auto found = pool_.find(bytes);
  if (found == pool_.end()) found = pool_.emplace(bytes, newLabel()).first;
  return x86::ptr(found->second, 0, size);
}

Label Writer::routine(const std::string& key, const std::function<void()>& write) {
  const auto found = routines_.find(key);
  return found != routines_.end() ? found->second : routines_[key] = later(write);
}

void Writer::save_counts() {
  mov(at(&state.fuel), fuel_register);
  mov(at(&state.failures), failures_register);
}

void Writer::load_counts() {
  mov(fuel_register, at(&state.fuel));
  mov(failures_register, at(&state.failures));
}

void Writer::call_finisher(helpers::Finisher finisher, const Instruction* instruction) {
  load_address(x86::rsi, instruction);
  call(caller_of(finisher));
}

// Most of these never run, so all but two instructions are shared. rbp outlives the call.
void Writer::go_through(helpers::Finisher finisher, const Instruction* instruction) {
  const auto [way, is_new] = ways_through_.try_emplace(finisher);
  if (is_new) {
    way->second = later([this, finisher] {
      lea(x86::rbp, x86::ptr(x86::rsi, sizeof(Instruction)));
      call(caller_of(finisher));
      test(x86::rax, x86::rax);
      cmovz(x86::rax, x86::rbp);
      jmp(dispatch_);
    });
  }
  load_address(x86::rsi, instruction);
  jmp(way->second);
}

Label Writer::caller_of(helpers::Finisher finisher) {
  const auto* address = reinterpret_cast<const void*>(finisher);
  const auto [caller, is_new] = callers_.try_emplace(address);
  if (is_new) {
    caller->second = later([this, address] {
      save_counts();
      mov(x86::rdi, state_register);
      push(x86::rax);  // To align the stack.
      call(asmjit::imm(address));
      pop(x86::rcx);
      load_counts();
      ret();
    });
  }
  return caller->second;
}

void Writer::call_helper_at(const void* helper) {
  const auto [caller, is_new] = callers_.try_emplace(helper);
  if (is_new) {
    caller->second = later([this, helper] {
      for (const Gp& kept : kept_across_helpers) push(kept);
      mov(at(&state.fuel), fuel_register);
      mov(x86::rdi, state_register);
      mov(x86::rsi, x86::rax);
      call(asmjit::imm(helper));
      mov(fuel_register, at(&state.fuel));
      for (auto kept = kept_across_helpers.rbegin(); kept != kept_across_helpers.rend(); ++kept) pop(*kept);
      ret();
    });
  }
  call(caller->second);
}

void Writer::write_entry() {
  for (const Gp& saved : saved_by_callee) push(saved);
  push(x86::rax);  // To align the stack.
  mov(state_register, x86::rdi);
  load_counts();
  jmp(x86::rsi);

  bind(dispatch_);
  test(x86::al, leaving_bits);
  jnz(leave_);
  mov(x86::rcx, x86::qword_ptr(x86::rax, offsetof(Instruction, entrance)));
  test(x86::rcx, x86::rcx);
  jz(leave_);
  jmp(x86::rcx);

  bind(leave_);
  save_counts();
  pop(x86::rcx);
  for (auto saved = saved_by_callee.rbegin(); saved != saved_by_callee.rend(); ++saved) pop(*saved);
  ret();
}

void Writer::leave_for(const Instruction* instruction, Leaving how) {
  load_address(x86::rax, instruction, static_cast<int>(how));
  jmp(leave_);
}

void Writer::go_to(const Instruction* instruction) {
  if (instruction->entrance != nullptr) {
    mov(x86::rax, instruction->entrance);
    jmp(x86::rax);
  } else {
    load_address(x86::rax, instruction);
    jmp(dispatch_);
  }
}

void Writer::write_rest() {
  for (; !postponed_.empty(); postponed_.pop_front()) {
    bind(postponed_.front().first);
    postponed_.front().second();
  }
  for (const auto& [bytes, label] : pool_) {
    align(asmjit::AlignMode::kData, 16);
    bind(label);
    embed(bytes.data(), bytes.size());
  }
}

}  // namespace snobol::engine::native
