#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {

StatementWriter::StatementWriter(Writer& code, const Region& region, const Instruction* focus,
                                 std::vector<Object*>& kept)
    : code_(code),
      state_(code.state),
      workspace_(workspace_of(code.state)),
      region_(region),
      focus_(focus),
      kept_(kept) {}

void StatementWriter::write() {
  code_.write_entry();
  for (Instruction* member : region_.members()) {
    Instruction& instruction = *member;
    begin(instruction);
    if (!write_in_line(instruction)) {
      known_.clear();
      const helpers::Finisher handler = helpers::handler_for(instruction.opcode);
      falls_through(instruction.opcode) ? write_finisher(handler, instruction)
                                        : code_.go_through(handler, &instruction);
    }
    if (falls_through(instruction.opcode) && !region_.holds(&instruction + 1)) code_.go_to(&instruction + 1);
  }
  code_.write_rest();
}

// A failure comes in just above the instruction, where it is counted. Falling in from above first takes one off.
void StatementWriter::begin(Instruction& instruction) {
  if (region_.is_failure_target(&instruction)) {
    if (region_.is_fallen_into(&instruction)) code_.dec(failures_register);
    code_.bind(failure_labels_.try_emplace(&instruction, code_.newLabel()).first->second);
    code_.inc(failures_register);
  }
  if (region_.is_join(&instruction)) known_.clear();
  if (known_.is_empty()) {
    code_.bind(label_of(&instruction));
    entrances_.emplace_back(&instruction, label_of(&instruction));
  }
  if (!instruction.starts_statement()) return;
  code_.dec(fuel_register);
  code_.js(code_.later([this, &instruction] { code_.leave_for(&instruction, Leaving::attend); }));
  if (!state_.remembers_statements || instruction.opcode == Opcode::uncounted) return;
  code_.mov(x86::rax, code_.at(&state_.this_statement));
  code_.mov(code_.at(&state_.last_statement), x86::rax);
  code_.store_address(code_.at(&state_.this_statement), instruction.statement);
}

bool StatementWriter::write_in_line(const Instruction& instruction) {
  const Opcode opcode = instruction.opcode;
  if (is_match(opcode)) return write_match(instruction);
  if (opcode >= Opcode::call && opcode <= Opcode::call_for_name) return write_call(instruction);
  if (!write_plain(instruction)) return false;
  if (instruction.result != nullptr && !code_.may_store(instruction.result)) {
    known_.clear();
    write_finisher(helpers::notify_of_result, instruction);
  }
  return true;
}

// The result is stored as if nothing watched it.
bool StatementWriter::write_plain(const Instruction& instruction) {
  const Opcode opcode = instruction.opcode;
  if (opcode >= Opcode::add && opcode <= Opcode::remainder) return write_arithmetic(instruction);
  if (opcode >= Opcode::equal && opcode <= Opcode::greater_or_equal) return write_comparison(instruction);
  if (opcode >= Opcode::load_element && opcode <= Opcode::name_element) return write_element(instruction);
  switch (opcode) {
    case Opcode::nothing: break;
    case Opcode::uncounted: code_.inc(code_.at(&state_.uncounted)); break;
    case Opcode::move: return write_move(instruction);
    case Opcode::identical:
    case Opcode::different: return write_identity(instruction);
    case Opcode::size:
    case Opcode::utf8_size: return write_size(instruction);
    case Opcode::operate: return write_operation(instruction);
    case Opcode::join_two:
    case Opcode::concatenate:
    case Opcode::splice: return write_concatenation(instruction);
    case Opcode::check_join: return write_join_check(instruction);
    case Opcode::load_indexed:
    case Opcode::name_indexed: return write_matrix_element(instruction);
    case Opcode::load_name: return write_keyword(instruction);
    case Opcode::expose_name: write_exposed_name(instruction); break;
    case Opcode::store_name: return write_store(instruction);
    case Opcode::return_value: write_return(instruction, Transfer::return_value); break;
    case Opcode::return_failure: write_return(instruction, Transfer::return_failure); break;
    case Opcode::return_name: write_return(instruction, Transfer::return_name); break;
    case Opcode::jump: code_.jmp(label_of(instruction.target)); break;
    case Opcode::fail: code_.jmp(failure_of(instruction)); break;
    case Opcode::forget_failure: code_.dec(failures_register); break;
    default: return false;
  }
  return true;
}

bool StatementWriter::write_move(const Instruction& instruction) {
  const Value* target = &instruction.result->value;
  const Value* source = instruction.a;
  const std::optional<Gp> holder = known_.find(source);
  if (holder || (code_.is_constant(source) && source->is_integer())) {
    const Gp copy = known_.take();
    holder ? code_.mov(copy, *holder) : code_.mov(copy, source->as_integer());
    store_integer(target, copy);
  } else {
    assign(target, source);
    known_.forget(target);
  }
  return true;
}

void StatementWriter::assign(const Value* target, const Value* source) {
  if (const std::optional<Gp> holder = known_.find(source)) {
    code_.mov(code_.word_of(target), *holder);
    code_.mov(code_.shape_of(target), shape_for(Type::integer));
  } else if (source == &state_.null_value) {
    code_.store_null(target);
  } else {
    code_.copy(target, source);
  }
}

void StatementWriter::copy_to(const Gp& base, int offset, const Value* source) {
  const std::optional<Gp> holder = known_.find(source);
  if (!holder && !(code_.is_constant(source) && source->is_integer())) return code_.copy(base, offset, source);
  if (holder) code_.mov(x86::qword_ptr(base, offset), *holder);
  if (!holder) code_.store(x86::qword_ptr(base, offset), source->as_integer());
  code_.mov(x86::qword_ptr(base, offset + shape_offset), shape_for(Type::integer));
}

// It falls through if the finisher goes on to the next instruction.
void StatementWriter::write_finisher(helpers::Finisher finisher, const Instruction& instruction) {
  code_.call_finisher(finisher, &instruction);
  code_.test(x86::rax, x86::rax);
  if (!region_.is_join(instruction.target)) {
    code_.jnz(code_.dispatch());
    return;
  }
  code_.jnz(code_.later([this, &instruction] {
    code_.load_address(x86::rcx, instruction.target);
    code_.cmp(x86::rax, x86::rcx);
    code_.je(label_of(instruction.target));
    code_.jmp(code_.dispatch());
  }));
}

// Only for an instruction before which nothing is known.
Label StatementWriter::label_of(const Instruction* instruction) {
  const auto [entry, is_new] = labels_.try_emplace(instruction);
  if (is_new) {
    entry->second =
        region_.holds(instruction) ? code_.newLabel() : code_.later([=, this] { code_.go_to(instruction); });
  }
  return entry->second;
}

Label StatementWriter::failure_of(const Instruction& instruction) {
  const Instruction* target = instruction.target;
  const auto [entry, is_new] = failure_labels_.try_emplace(target);
  if (is_new && region_.holds(target)) entry->second = code_.newLabel();
  if (is_new && !region_.holds(target)) {
    entry->second = code_.later([=, this] {
      code_.inc(failures_register);
      code_.go_to(target);
    });
  }
  return entry->second;
}

// Whoever asks for this must forget what is known by the end of the instruction.
Label StatementWriter::slow_way(const Instruction& instruction, helpers::Finisher finisher) {
  return code_.later([=, this, &instruction] {
    code_.go_through(finisher != nullptr ? finisher : helpers::handler_for(instruction.opcode), &instruction);
  });
}

Label StatementWriter::hand_back(const Instruction& instruction) {
  return code_.later([this, &instruction] { code_.leave_for(&instruction, Leaving::interpret); });
}

}  // namespace snobol::engine::native
