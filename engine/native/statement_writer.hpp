// Writes the code for a region's instructions, in their order.
//
// An instruction has its likeliest case in line, behind guards that change nothing. When a guard fails there are two
// ways on. `slow_way` has the interpreter's handler do the instruction and then goes to the next, so nothing may be
// known afterwards. `hand_back` leaves the rest to the interpreter, which keeps what is known for the code that
// follows, and notes what it met for the next compilation.
#pragma once

#include "engine/native/known_integers.hpp"
#include "engine/native/pattern_plan.hpp"
#include "engine/native/region.hpp"

namespace snobol::engine::native {

class StatementWriter {
 public:
  // The focus, if there is one, is a match whose operands are ready. What the code needs kept is added to `kept`.
  StatementWriter(Writer& code, const Region& region, const Instruction* focus, std::vector<Object*>& kept);

  void write();

  // Once the code is in place.
  const std::vector<std::pair<Instruction*, Label>>& entrances() const { return entrances_; }
  Label focus_label() const { return focus_label_; }

 private:
  // statement_writer.cpp
  void begin(Instruction& instruction);
  bool write_in_line(const Instruction& instruction);  // Like those below, false if it has written nothing.
  bool write_plain(const Instruction& instruction);
  bool write_move(const Instruction& instruction);
  void write_finisher(helpers::Finisher finisher, const Instruction& instruction);
  Label label_of(const Instruction* instruction);
  Label failure_of(const Instruction& instruction);
  Label slow_way(const Instruction& instruction, helpers::Finisher finisher = nullptr);
  Label hand_back(const Instruction& instruction);
  void copy_to(const Gp& base, int offset, const Value* source);
  void assign(const Value* target, const Value* source);

  // numbers.cpp
  struct Number {
    std::optional<Gp> holder;
    std::int64_t constant = 0;  // If it has no register. It fits an immediate operand.
  };
  bool is_for_integers(const Instruction& instruction) const;
  std::optional<Value> constant_number(const Value* place) const;
  Number integer_operand(const Value* place, bool reads_text, const Label& otherwise);
  Gp register_for(const Number& number, bool may_share);
  void store_integer(const Value* target, const Gp& holder);
  void check_range(const Gp& result, const Label& otherwise);
  bool write_arithmetic(const Instruction& instruction);
  void write_division(const Instruction& instruction, const Number& left, const Number& right, const Label& otherwise);
  Gp divide_by_constant(const Gp& dividend, std::int64_t divisor, bool wants_remainder);
  bool write_comparison(const Instruction& instruction);
  bool write_reals(const Instruction& instruction);
  void load_real(const x86::Xmm& target, const Value* place, const Label& otherwise);

  // strings.cpp
  void test_identical(const Value* left, const Value* right, const Label& same, const Label& different);
  bool write_identity(const Instruction& instruction);
  bool write_size(const Instruction& instruction);
  bool write_concatenation(const Instruction& instruction);
  void write_join(std::span<const Value* const> parts, const Value* result, const Label& otherwise);
  void refuse_copy_of_one(std::span<const Value* const> parts, const Label& otherwise);
  void append_part(const Value* part, bool is_first, bool has_literal, const Label& otherwise);
  bool write_join_check(const Instruction& instruction);

  // operations.cpp
  bool write_operation(const Instruction& instruction);
  void write_substring(const Instruction& instruction);
  void write_text_equality(const Instruction& instruction, bool wants_same);
  void write_text_order(const Instruction& instruction, core::Operation relation);
  void write_trim(const Instruction& instruction);
  bool write_padding(const Instruction& instruction, bool on_left);
  void write_integer_function(const Instruction& instruction, core::Operation operation);
  bool write_keyword(const Instruction& instruction);
  void write_exposed_name(const Instruction& instruction);

  // elements.cpp
  bool write_element(const Instruction& instruction);
  void find_in_vector(const Instruction& instruction, const Label& otherwise);
  void find_in_table(const Instruction& instruction, const Label& otherwise);
  bool write_matrix_element(const Instruction& instruction);
  void use_element(const Instruction& instruction, bool wants_name);
  bool write_store(const Instruction& instruction);
  bool write_field(const Instruction& instruction, const Function& field);
  bool write_construction(const Instruction& instruction, const Function& constructor);

  // calls.cpp
  bool write_call(const Instruction& instruction);
  bool write_defined_call(const Instruction& instruction, const Function& function);
  void save(std::size_t number, const Value* place);
  void push_frame(const Instruction& instruction, const Function& function, const Label& otherwise);
  Label shared_entry(const Instruction& instruction, const Function& function);
  void save_and_clear(const Instruction& instruction, const Function& function, std::size_t spared);
  void bind_arguments(const Instruction& instruction, const Function& function);
  void restore_variables(const Instruction& instruction, const Function& function);
  void write_way_back(const Instruction& instruction, const Function& function);
  void write_return(const Instruction& instruction, Transfer how);

  // matches.cpp
  bool write_match(const Instruction& instruction);
  void load_subject(const Instruction& instruction, const PatternPlan& plan, const Label& otherwise);
  void use_match(const Instruction& instruction, const Label& by_helper);

  Writer& code_;
  State& state_;
  Workspace& workspace_;
  const Region& region_;
  const Instruction* focus_;
  std::vector<Object*>& kept_;
  KnownIntegers known_;
  std::map<const Instruction*, Label> labels_;
  std::map<const Instruction*, Label> failure_labels_;
  std::vector<std::pair<Instruction*, Label>> entrances_;
  Label focus_label_;
};

}  // namespace snobol::engine::native
