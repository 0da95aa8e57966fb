// The statement writer's code for calls and returns.
//
// A call pushes the same frame and saves the same values as the interpreter's would. The frame also has the address of
// code that was written for this one call, and so knows which variables to restore; a return only jumps there.
#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

constexpr std::size_t most_bound_variables = 32;
constexpr int frame_size = sizeof(Frame);
constexpr Gp result_word = r8;
constexpr Gp result_shape = r9;

// The calls of a function with many variables share the code that saves and restores them.
bool is_in_line(const Function& function) { return function.variables.size() <= 4; }

// The word of a frame that holds its count of temporaries and its flags.
std::int64_t frame_flags(const Instruction& call) {
  static_assert(offsetof(Frame, way_back) - offsetof(Frame, live) == sizeof(std::int64_t));
  const Frame frame{.live = call.live, .plain = call.opcode != Opcode::call_for_name};
  std::int64_t word = 0;
  std::memcpy(&word, reinterpret_cast<const char*>(&frame) + offsetof(Frame, live), sizeof word);
  return word;
}

// Calls with the same key can share code.
std::string key_for(std::string_view job, const Instruction& call, const Function& function) {
  const std::array<std::int64_t, 2> facts = {reinterpret_cast<std::intptr_t>(&function), frame_flags(call)};
  return std::string(job).append(reinterpret_cast<const char*>(facts.data()), sizeof facts);
}

int place_of(std::size_t number) { return static_cast<int>(number) * value_size; }

// From the saved values at rcx.
void restore(Writer& code, const Value* place, std::size_t number) {
  code.movups(xmm0, ptr(rcx, place_of(number)));
  code.movups(code.at(place, value_size), xmm0);
}

}  // namespace

bool StatementWriter::write_call(const Instruction& instruction) {
  Symbol& name = *instruction.symbol;
  const Function* function = name.function;
  if (instruction.b != nullptr || (function != nullptr && function->form == Function::Form::builtin)) return false;
  if (!code_.relies_on(name.same_definition) || function == nullptr) return false;
  if (function->form == Function::Form::defined) return write_defined_call(instruction, *function);
  if (!code_.may_store(instruction.result)) return false;
  return function->form == Function::Form::field ? write_field(instruction, *function)
                                                 : write_construction(instruction, *function);
}

bool StatementWriter::write_defined_call(const Instruction& instruction, const Function& function) {
  const Statement* entry = function.entry->label;
  const bool is_plain =
      entry != nullptr && entry->unit == state_.program && instruction.live <= Temporaries::near_count &&
      std::cmp_less_equal(instruction.count, function.parameters) && function.variables.size() <= most_bound_variables;
  if (!is_plain || !code_.relies_on(function.entry->same_definition)) return false;
  const Label way_back = code_.newLabel();
  if (is_in_line(function)) {
    push_frame(instruction, function, slow_way(instruction));
    code_.store_address(qword_ptr(rcx, offsetof(Frame, instruction)), &instruction);
    code_.lea(rax, ptr(way_back));
    code_.mov(qword_ptr(rcx, offsetof(Frame, way_back)), rax);
    save_and_clear(instruction, function, instruction.count);
  } else {
    known_.clear();
    code_.load_address(rsi, &instruction);
    code_.lea(rdi, ptr(way_back));
    code_.call(shared_entry(instruction, function));
  }
  bind_arguments(instruction, function);
  code_.jmp(label_of(entry->entry));
  code_.bind(way_back);
  write_way_back(instruction, function);
  return true;
}

// Leaves the frame in rcx, for its instruction and its way back, and in rdx the room for what is to be saved.
void StatementWriter::push_frame(const Instruction& instruction, const Function& function, const Label& otherwise) {
  code_.cmp(code_.at(&state_.careful_calls, 1), 0);
  code_.jne(otherwise);
  code_.mov(rcx, code_.at(&state_.frames.end_field()));
  code_.cmp(rcx, code_.at(&state_.frames.capacity_end_field()));
  code_.je(otherwise);
  code_.mov(rdx, code_.at(&state_.saved.end_field()));
  code_.lea(rax, ptr(rdx, place_of(instruction.live + function.variables.size())));
  code_.cmp(rax, code_.at(&state_.saved.capacity_end_field()));
  code_.ja(otherwise);
  code_.mov(code_.at(&state_.saved.end_field()), rax);
  code_.store_address(qword_ptr(rcx, offsetof(Frame, owner)), static_cast<const Object*>(&function));
  code_.store(qword_ptr(rcx, offsetof(Frame, live)), frame_flags(instruction));
  code_.lea(rax, ptr(rcx, frame_size));
  code_.mov(code_.at(&state_.frames.end_field()), rax);
}

// It takes the call in rsi and its way back in rdi. If it can't push a frame it doesn't return, and the interpreter
// makes the call.
Label StatementWriter::shared_entry(const Instruction& instruction, const Function& function) {
  return code_.routine(key_for("enter", instruction, function), [this, &instruction, &function] {
    known_.clear();
    push_frame(instruction, function, code_.later([this] {
      code_.pop(rax);
      code_.lea(rax, ptr(rsi, static_cast<int>(Leaving::interpret)));
      code_.jmp(code_.dispatch());
    }));
    code_.mov(qword_ptr(rcx, offsetof(Frame, instruction)), rsi);
    code_.mov(qword_ptr(rcx, offsetof(Frame, way_back)), rdi);
    save_and_clear(instruction, function, 0);
    code_.ret();
  });
}

// A value is moved whole. That stalls if its words were just stored apart, but nothing waits for a saved value.
void StatementWriter::save(std::size_t number, const Value* place) {
  if (known_.find(place)) return copy_to(rdx, place_of(number), place);
  code_.movups(xmm0, code_.at(place, value_size));
  code_.movups(ptr(rdx, place_of(number)), xmm0);
}

// Saves from rdx on, and makes the function's variables null, but for the first `spared` parameters.
void StatementWriter::save_and_clear(const Instruction& instruction, const Function& function, std::size_t spared) {
  const std::vector<Symbol*>& variables = function.variables;
  for (std::size_t number = 0; number < instruction.live; ++number) save(number, &state_.temporaries[number].value);
  for (std::size_t number = 0; number < variables.size(); ++number)
    save(instruction.live + number, &variables[number]->value);
  if (variables.size() > spared) code_.movups(xmm1, code_.at(&state_.null_value, value_size));
  for (std::size_t number = 0; number < variables.size(); ++number) {
    if (number - function.first_parameter >= spared)
      code_.movups(code_.at(&variables[number]->value, value_size), xmm1);
  }
}

// Of two variables with one name the later counts. An argument that has been changed is read from its saved copy.
void StatementWriter::bind_arguments(const Instruction& instruction, const Function& function) {
  const std::vector<Symbol*>& variables = function.variables;
  const std::size_t first = function.first_parameter;
  for (std::size_t number = first; number < first + instruction.count; ++number) {
    const Value* target = &variables[number]->value;
    const Value* source = instruction.list[number - first];
    std::optional<std::size_t> copy;
    bool is_overruled = false;
    for (std::size_t other = 0; other < variables.size(); ++other) {
      const bool is_intact = is_in_line(function) && other >= number && other < first + instruction.count;
      if (&variables[other]->value == source && !is_intact) copy = other;
      is_overruled |= other > number && variables[other] == variables[number];
    }
    if (is_overruled) continue;
    copy && !known_.find(source) ? code_.copy(target, rdx, place_of(instruction.live + *copy)) : assign(target, source);
  }
  known_.clear();
}

// The function's value is taken first.
void StatementWriter::restore_variables(const Instruction& instruction, const Function& function) {
  code_.mov(result_word, code_.word_of(&function.name->value));
  code_.mov(result_shape, code_.shape_of(&function.name->value));
  code_.mov(rcx, code_.at(&state_.saved.end_field()));
  code_.sub(rcx, place_of(instruction.live + function.variables.size()));
  code_.mov(code_.at(&state_.saved.end_field()), rcx);
  for (std::size_t number = function.variables.size(); number-- > 0;)
    restore(code_, &function.variables[number]->value, instruction.live + number);
  for (std::size_t number = 0; number < instruction.live; ++number)
    restore(code_, &state_.temporaries[number].value, number);
}

void StatementWriter::write_way_back(const Instruction& instruction, const Function& function) {
  if (is_in_line(function)) {
    restore_variables(instruction, function);
  } else {
    code_.call(code_.routine(key_for("restore", instruction, function), [this, &instruction, &function] {
      restore_variables(instruction, function);
      code_.ret();
    }));
  }
  if (state_.remembers_statements && instruction.statement != nullptr) {
    if (state_.policies.reporting.return_is_goto) {
      code_.mov(rax, code_.at(&state_.this_statement));
      code_.mov(code_.at(&state_.last_statement), rax);
    }
    code_.store_address(code_.at(&state_.this_statement), instruction.statement);
  } else if (state_.remembers_statements) {
    code_.load_address(rax, &instruction);
    code_.call_helper(helpers::remember_return);
  }
  const Label unusual = code_.later([=, this, &instruction] {
    code_.cmp(code_.at(&state_.last_return, 1), Transfer::return_failure);
    code_.je(failure_of(instruction));
    code_.mov(code_.word_of(&workspace_.result), result_word);
    code_.mov(code_.shape_of(&workspace_.result), result_shape);
    code_.go_through(helpers::finish_call, &instruction);
  });
  if (!code_.may_store(instruction.result)) {
    code_.jmp(unusual);
    return;
  }
  const bool wants_name = instruction.opcode == Opcode::call_for_name;
  code_.cmp(code_.at(&state_.last_return, 1), wants_name ? Transfer::return_name : Transfer::return_value);
  code_.jne(unusual);
  if (wants_name) {
    code_.lea(eax, ptr(result_shape, -static_cast<int>(Type::variable_name)));
    code_.cmp(al, static_cast<int>(Type::element_name) - static_cast<int>(Type::variable_name));
    code_.ja(unusual);
  }
  code_.mov(code_.word_of(&instruction.result->value), result_word);
  code_.mov(code_.shape_of(&instruction.result->value), result_shape);
}

void StatementWriter::write_return(const Instruction& instruction, Transfer how) {
  const Label otherwise = slow_way(instruction);
  known_.clear();
  code_.cmp(code_.at(&state_.careful_calls, 1), 0);
  code_.jne(otherwise);
  code_.mov(rcx, code_.at(&state_.frames.end_field()));
  code_.cmp(rcx, code_.at(&state_.frames.begin_field()));
  code_.je(otherwise);
  code_.sub(rcx, frame_size);
  code_.mov(rax, qword_ptr(rcx, offsetof(Frame, way_back)));
  code_.test(rax, rax);
  code_.jz(otherwise);
  code_.mov(code_.at(&state_.frames.end_field()), rcx);
  code_.mov(code_.at(&state_.last_return, 1), how);
  code_.jmp(rax);
}

}  // namespace snobol::engine::native
