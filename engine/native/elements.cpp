// The statement writer's code for arrays, tables and records.
//
// Finding an element leaves its address in rcx, and the count for its name in rdx.
#include "engine/native/statement_writer.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

constexpr int value_shift = 4;
static_assert(1 << value_shift == value_size);

Mem watched_flag(const Gp& object) { return byte_ptr(object, offsetof(Object, watched)); }

void load_object(Writer& code, const Gp& target, const Value* place, Type type, const Label& otherwise) {
  code.cmp(code.shape_of(place, 1), shape_for(type));
  code.jne(otherwise);
  code.mov(target, code.word_of(place));
}

// Where a vector keeps the address of its elements, which the standard leaves open.
std::size_t vector_data_offset() {
  const std::vector<Table::Entry> probe(1);
  std::array<const void*, 3> words{};  // Its start, its end and the end of its room.
  std::memcpy(words.data(), static_cast<const void*>(&probe), sizeof words);
  return static_cast<std::size_t>(std::find(words.begin(), words.end(), probe.data()) - words.begin()) * sizeof(void*);
}

// Turns the subscript into its distance from the lower bound of the dimension at `offset` from `base`.
void check_bounds(Writer& code, const Gp& subscript, const Gp& base, int offset, const Label& otherwise) {
  code.sub(subscript, qword_ptr(base, offset + static_cast<int>(offsetof(Dimension, lower))));
  code.cmp(subscript, qword_ptr(base, offset + static_cast<int>(offsetof(Dimension, extent))));
  code.jae(otherwise);
}

// From the array in rcx and the element's number in rdx.
void address_element(Writer& code) {
  code.add(rdx, Array::first);
  code.mov(rax, rdx);
  code.shl(rax, value_shift);
  code.add(rcx, rax);
}

}  // namespace

// The guess between a table and an array is made on what the interpreter has seen.
bool StatementWriter::write_element(const Instruction& instruction) {
  const Label otherwise = slow_way(instruction);
  const bool is_table = code_.is_eager ? instruction.line % 2 == 0 : instruction.has_seen(Sight::table);
  is_table ? find_in_table(instruction, otherwise) : find_in_vector(instruction, otherwise);
  if (instruction.opcode == Opcode::store_element) {
    copy_to(rcx, 0, instruction.c);
  } else {
    use_element(instruction, instruction.opcode == Opcode::name_element);
  }
  known_.clear();
  return true;
}

void StatementWriter::find_in_vector(const Instruction& instruction, const Label& otherwise) {
  const Number subscript = integer_operand(instruction.b, instruction.has_seen(Sight::text), otherwise);
  subscript.holder ? code_.mov(rdx, *subscript.holder) : code_.mov(rdx, subscript.constant);
  load_object(code_, rcx, instruction.a, Type::array, otherwise);
  check_bounds(code_, rdx, rcx, offsetof(Array, simple), otherwise);
  address_element(code_);
}

void StatementWriter::find_in_table(const Instruction& instruction, const Label& otherwise) {
  known_.clear();
  load_object(code_, rsi, instruction.a, Type::table, otherwise);
  code_.cmp(watched_flag(rsi), 0);
  code_.jne(otherwise);
  code_.mov(rdi, state_register);
  code_.mov(rdx, code_.word_of(instruction.b));
  code_.mov(rcx, code_.shape_of(instruction.b));
  code_.call(asmjit::imm(helpers::find_entry));
  code_.mov(rcx, rax);
  code_.test(rax, rax);
  if (instruction.opcode != Opcode::load_element || state_.policies.structures.reading_adds_key) {
    code_.jz(otherwise);
    return;
  }
  code_.mov(rdx, code_.word_of(instruction.a));
  code_.lea(rdx, ptr(rdx, offsetof(Table, absent)));
  code_.cmovz(rcx, rdx);
}

void StatementWriter::use_element(const Instruction& instruction, bool wants_name) {
  const Value* result = &instruction.result->value;
  if (!wants_name) return code_.copy(result, rcx, 0);
  code_.mov(rax, code_.word_of(instruction.a));
  code_.shl(rdx, size_shift);
  code_.or_(rdx, shape_for(Type::element_name));
  code_.mov(code_.word_of(result), rax);
  code_.mov(code_.shape_of(result), rdx);
}

// An array's dimensions lie after its elements.
bool StatementWriter::write_matrix_element(const Instruction& instruction) {
  constexpr int first_dimension = Array::first * value_size;
  constexpr std::size_t most_subscripts = 3;  // Reading each may take two registers.
  if (instruction.count < 2 || instruction.count > most_subscripts) return false;
  const Label otherwise = slow_way(instruction);
  std::vector<Gp> subscripts;
  for (const Value* place : std::span(instruction.list, instruction.count))
    subscripts.push_back(register_for(integer_operand(place, true, otherwise), false));
  known_.clear();
  load_object(code_, rcx, instruction.a, Type::array, otherwise);
  code_.cmp(watched_flag(rcx), 0);
  code_.jne(otherwise);
  code_.cmp(dword_ptr(rcx, offsetof(Array, rank)), instruction.count);
  code_.jne(otherwise);
  code_.mov(eax, dword_ptr(rcx, offsetof(Array, count)));
  code_.shl(rax, value_shift);
  code_.add(rax, rcx);
  int dimension = first_dimension;
  for (const Gp& subscript : subscripts) {
    check_bounds(code_, subscript, rax, dimension, otherwise);
    if (dimension != first_dimension)
      code_.imul(rdx, qword_ptr(rax, dimension + static_cast<int>(offsetof(Dimension, extent))));
    dimension == first_dimension ? code_.mov(rdx, subscript) : code_.add(rdx, subscript);
    dimension += value_size;
  }
  address_element(code_);
  use_element(instruction, instruction.opcode == Opcode::name_indexed);
  return true;
}

bool StatementWriter::write_store(const Instruction& instruction) {
  if (code_.is_constant(instruction.a)) return false;
  const Label otherwise = slow_way(instruction);
  const Label found = code_.newLabel();
  known_.clear();
  load_object(code_, rdi, instruction.a, Type::element_name, otherwise);
  code_.cmp(watched_flag(rdi), 0);
  code_.jne(otherwise);
  code_.mov(rsi, code_.shape_of(instruction.a));
  code_.shr(rsi, size_shift);
  code_.cmp(byte_ptr(rdi, offsetof(Object, kind)), ObjectKind::table);
  code_.je(code_.later([=, this] {
    code_.mov(rdi, qword_ptr(rdi, offsetof(Table, entries) + vector_data_offset()));
    code_.lea(rsi, ptr(rsi, rsi, 0, 1));  // An entry is a key and then a value.
    code_.jmp(found);
  }));
  code_.bind(found);
  code_.shl(rsi, value_shift);
  code_.add(rdi, rsi);
  code_.copy(rdi, 0, instruction.b);
  return true;
}

// For the type of record that the field saw last.
bool StatementWriter::write_field(const Instruction& instruction, const Function& field) {
  if (instruction.count != 1) return false;
  const Label otherwise = slow_way(instruction);
  const Value* result = &instruction.result->value;
  known_.clear();
  load_object(code_, rcx, instruction.list[0], Type::record, otherwise);
  code_.load_address(rax, field.recent.type);
  code_.cmp(rax, qword_ptr(rcx, offsetof(Record, type)));
  code_.jne(otherwise);
  code_.cmp(watched_flag(rcx), 0);
  code_.jne(otherwise);
  if (instruction.opcode != Opcode::call_for_name) {
    code_.copy(result, rcx, static_cast<int>(field.recent.place) * value_size);
    return true;
  }
  code_.mov(code_.word_of(result), rcx);
  code_.mov(code_.shape_of(result), shape_for(Type::element_name, field.recent.place));
  return true;
}

bool StatementWriter::write_construction(const Instruction& instruction, const Function& constructor) {
  static_assert(offsetof(Object, kind) == 0 && sizeof(Object) <= offsetof(Record, serial_number));
  const auto fields = static_cast<std::uint32_t>(constructor.parameters);
  const std::size_t bytes = (Record::first + fields) * sizeof(Value);
  const std::optional<ObjectSpace::Room> room = state_.heap.objects.room_for(bytes);
  if (!room || instruction.opcode == Opcode::call_for_name) return false;
  const Label otherwise = slow_way(instruction);
  const Label allocated = code_.newLabel();
  code_.mov(rcx, code_.at(room->next));
  code_.cmp(rcx, code_.at(room->end));
  code_.je(code_.later([=, this] {
    code_.mov(rcx, code_.at(room->first_gap));
    code_.test(rcx, rcx);
    code_.jz(otherwise);
    code_.mov(rax, qword_ptr(rcx, ObjectSpace::next_gap_offset));
    code_.mov(code_.at(room->first_gap), rax);
    code_.jmp(allocated);
  }));
  code_.lea(rax, ptr(rcx, static_cast<int>(bytes)));
  code_.mov(code_.at(room->next), rax);
  code_.bind(allocated);
  code_.mov(dword_ptr(rcx), ObjectKind::record);
  code_.mov(eax, code_.at(&state_.heap.structures, 4));
  code_.inc(eax);
  code_.mov(code_.at(&state_.heap.structures, 4), eax);
  code_.mov(dword_ptr(rcx, offsetof(Record, serial_number)), eax);
  code_.load_address(rax, constructor.type);
  code_.mov(qword_ptr(rcx, offsetof(Record, type)), rax);
  for (std::uint32_t field = 0; field < fields; ++field) {
    const Value* source = field < instruction.count ? instruction.list[field] : &state_.null_value;
    copy_to(rcx, static_cast<int>(Record::first + field) * value_size, source);
  }
  code_.mov(code_.word_of(&instruction.result->value), rcx);
  code_.mov(code_.shape_of(&instruction.result->value), shape_for(Type::record));
  known_.clear();
  return true;
}

}  // namespace snobol::engine::native
